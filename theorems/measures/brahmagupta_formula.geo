theorem brahmagupta_formula "The area of a cyclic quadrilateral from its sides" {
  points A, B, C, D
  assume concyclic(A, B, C, D), convex(A, B, C, D)
  a = |AB|; b = |BC|; c = |CD|; d = |DA|; s = (a + b + c + d) / 2
  prove area(ABCD)^2 = (s - a) * (s - b) * (s - c) * (s - d)
}
