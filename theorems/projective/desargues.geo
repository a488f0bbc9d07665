theorem desargues "Triangles in perspective from a point are in perspective from a line" {
  points O, A, B, C, A', B', C', X, Y, Z
  assume collinear(O, A, A'), collinear(O, B, B'), collinear(O, C, C')
  assume collinear(X, B, C), collinear(X, B', C'), collinear(Y, C, A), collinear(Y, C', A')
  assume collinear(Z, A, B), collinear(Z, A', B')
  prove collinear(X, Y, Z)
}
