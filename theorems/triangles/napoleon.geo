theorem napoleon "The centres of equilateral triangles on the sides form an equilateral triangle" {
  triangle ABC
  P = centroid(B, C, rotate(C, B, 60°))
  Q = centroid(C, A, rotate(A, C, 60°))
  R = centroid(A, B, rotate(B, A, 60°))
  prove equilateral(PQR)
}
