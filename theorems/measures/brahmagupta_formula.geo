theorem brahmagupta_formula "The area of a cyclic quadrilateral from its sides" {
  cyclic quadrilateral ABCD
  a = |AB|; b = |BC|; c = |CD|; d = |DA|; s = perimeter(ABCD) / 2
  prove area(ABCD)^2 = (s - a) * (s - b) * (s - c) * (s - d)
}
