theorem pascal "Opposite sides of a hexagon in a circle meet on a line" {
  circle k
  A, B, C, D, E, F on k
  X = intersection(AB, DE); Y = intersection(BC, EF); Z = intersection(CD, FA)
  prove collinear(X, Y, Z)
}
