theorem reim "Lines through the common points of two circles cut off parallel chords" {
  points O, W, A, B, P, Q, R, S
  assume congruent(OA, OB), congruent(OA, OP), congruent(OA, OQ)
  assume congruent(WA, WB), congruent(WA, WR), congruent(WA, WS)
  assume collinear(P, A, R), collinear(Q, B, S)
  prove parallel(PQ, RS)
}
