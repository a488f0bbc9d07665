theorem steiner_trapezoid "The line from where the legs meet to where the diagonals meet bisects the bases" {
  points A, B, C, D, P, Q, M
  assume parallel(AB, CD), collinear(A, D, P), collinear(B, C, P)
  assume collinear(A, Q, C), collinear(B, Q, D), collinear(P, Q, M), collinear(A, M, B)
  prove midpoint(M, AB)
}
