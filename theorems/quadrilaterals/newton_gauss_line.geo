theorem newton_gauss_line "The midpoints of the diagonals of a complete quadrilateral are collinear" {
  points A, B, C, D, E, F, L, M, N
  assume collinear(A, B, E), collinear(C, D, E), collinear(A, D, F), collinear(B, C, F)
  assume midpoint(L, AC), midpoint(M, BD), midpoint(N, EF)
  prove collinear(L, M, N)
}
