theorem euler_quadrilateral "The squares of the sides exceed those of the diagonals by four times that of the gap between their midpoints" {
  points A, B, C, D, M, N
  assume midpoint(M, AC), midpoint(N, BD)
  prove |AB|^2 + |BC|^2 + |CD|^2 + |DA|^2 = |AC|^2 + |BD|^2 + 4 * |MN|^2
}
