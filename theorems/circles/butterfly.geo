theorem butterfly "Chords through the midpoint of a chord have wings that cut it symmetrically" {
  points O, A, B, C, D, M, X, Y
  assume congruent(OA, OB), congruent(OA, OC), congruent(OA, OD), collinear(A, M, B), collinear(C, M, D)
  assume perpendicular(OM, MX), collinear(A, X, D), collinear(X, M, Y), collinear(C, Y, B)
  prove midpoint(M, XY)
}
