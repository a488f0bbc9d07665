problem cyclic_diagonal "The sides and a diagonal of a convex cyclic quadrilateral" {
  triangle ABC
  D on circle(ABC)
  assume convex(A, B, C, D)
  a = |AB|; b = |BC|; c = |CD|; d = |DA|; p = |AC|
  relate p, a, b, c, d
}
