theorem thomsen "A path of parallels to the sides of a triangle closes after six steps" {
  triangle ABC
  points P, Q, R, S, T, U
  assume collinear(B, P, C), collinear(A, Q, B), collinear(C, R, A)
  assume collinear(B, S, C), collinear(A, T, B), collinear(C, U, A)
  assume parallel(PQ, CA), parallel(QR, BC), parallel(RS, AB), parallel(ST, CA), parallel(TU, BC)
  prove parallel(UP, AB)
}
