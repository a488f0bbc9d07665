theorem cross_ratio "Projection from a point keeps the cross-ratio" {
  points O, A, B, C, D, P, Q, R, S
  assume collinear(A, B, C, D), collinear(P, Q, R, S)
  assume collinear(O, A, P), collinear(O, B, Q), collinear(O, C, R), collinear(O, D, S)
  prove ratio(AC, BC) * ratio(BD, AD) = ratio(PR, QR) * ratio(QS, PS)
}
