theorem anne "From a point of the Newton line, the triangles on opposite sides have equal sums of areas" {
  points A, B, C, D, M, N, P
  assume midpoint(M, AC), midpoint(N, BD), collinear(M, N, P)
  prove signed_area(PAB) + signed_area(PCD) = signed_area(PBC) + signed_area(PDA)
}
