theorem brocard "The centre of a cyclic quadrangle is the orthocentre of its diagonal triangle" {
  points O, A, B, C, D, P, Q, R
  assume congruent(OA, OB), congruent(OA, OC), congruent(OA, OD)
  assume collinear(A, B, P), collinear(C, D, P), collinear(A, D, Q), collinear(B, C, Q)
  assume collinear(A, C, R), collinear(B, D, R)
  prove perpendicular(OP, QR) and perpendicular(OQ, RP)
}
