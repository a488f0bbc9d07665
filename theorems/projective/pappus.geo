theorem pappus "The cross joins of two triples of collinear points meet on a line" {
  points A, B, C, D, E, F, X, Y, Z
  assume collinear(A, B, C), collinear(D, E, F)
  assume collinear(A, X, E), collinear(B, X, D), collinear(A, Y, F), collinear(C, Y, D)
  assume collinear(B, Z, F), collinear(C, Z, E)
  prove collinear(X, Y, Z)
}
