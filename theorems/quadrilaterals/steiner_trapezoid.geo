theorem steiner_trapezoid "The line from where the legs meet to where the diagonals meet bisects the bases" {
  trapezoid ABCD
  P = intersection(AD, BC); Q = intersection(AC, BD)
  prove collinear(P, Q, midpoint(AB), midpoint(CD))
}
