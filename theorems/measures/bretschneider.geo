theorem bretschneider "The area of any quadrilateral from its sides and diagonals" {
  points A, B, C, D
  prove 16 * signed_area(ABCD)^2 = 4 * |AC|^2 * |BD|^2 - (|AB|^2 - |BC|^2 + |CD|^2 - |DA|^2)^2
}
