theorem brocard "The centre of a cyclic quadrangle is the orthocentre of its diagonal triangle" {
  circle k
  A, B, C, D on k
  P = intersection(AB, CD); Q = intersection(AD, BC); R = intersection(AC, BD)
  prove center(k) = orthocenter(PQR)
}
