theorem pascal "Opposite sides of a hexagon in a circle meet on a line" {
  points O, A, B, C, D, E, F, X, Y, Z
  assume congruent(OA, OB), congruent(OA, OC), congruent(OA, OD), congruent(OA, OE), congruent(OA, OF)
  assume collinear(A, B, X), collinear(D, E, X), collinear(B, C, Y), collinear(E, F, Y)
  assume collinear(C, D, Z), collinear(F, A, Z)
  prove collinear(X, Y, Z)
}
