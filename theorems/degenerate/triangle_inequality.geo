theorem triangle_inequality "No triangle has sides 1, 2 and 5" {
  triangle ABC
  assume |AB| = 1, |BC| = 2, |CA| = 5
  prove perpendicular(AB, BC)
  expect inconsistent
}
