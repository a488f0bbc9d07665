theorem pappus "The cross joins of two triples of collinear points meet on a line" {
  lines l, m
  A, B, C on l; D, E, F on m
  X = intersection(AE, BD); Y = intersection(AF, CD); Z = intersection(BF, CE)
  prove collinear(X, Y, Z)
}
