theorem butterfly "Chords through the midpoint of a chord have wings that cut it symmetrically" {
  circle k
  P, Q, A, C on k
  M = midpoint(PQ)
  B = second_intersection(AM, k, A); D = second_intersection(CM, k, C)
  X = intersection(AD, PQ); Y = intersection(BC, PQ)
  prove midpoint(M, XY)
}
