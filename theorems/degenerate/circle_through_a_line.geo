theorem circle_through_a_line "No circle passes through three collinear points" {
  points A, B
  O = circumcenter(A, B, midpoint(AB))
  prove congruent(OA, OB)
  expect inconsistent
}
