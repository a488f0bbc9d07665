theorem parallels_meet "Two different parallels have no common point" {
  triangle ABC
  P = intersection(AB, parallel_line(C, AB))
  prove collinear(P, A, C)
  expect inconsistent
}
