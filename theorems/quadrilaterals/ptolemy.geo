theorem ptolemy "In a cyclic quadrilateral the product of the diagonals is the sum of the products of opposite sides" {
  cyclic quadrilateral ABCD
  prove |AC| * |BD| = |AB| * |CD| + |BC| * |DA|
}
