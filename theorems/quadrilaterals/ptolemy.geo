theorem ptolemy "In a cyclic quadrilateral the product of the diagonals is the sum of the products of opposite sides" {
  points A, B, C, D
  assume concyclic(A, B, C, D), convex(A, B, C, D)
  prove |AC| * |BD| = |AB| * |CD| + |BC| * |DA|
}
