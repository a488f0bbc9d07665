theorem on_its_own_line "The conclusion repeats the premise, and needs its line to exist" {
  points A, B, C
  prove collinear(A, B, C) implies on(C, AB)
  prove collinear(A, B, C) implies parallel(AB, AC)
  prove |AB| = |AC| implies on(C, circle(A, B))
}

strict theorem on_its_own_line_always "Where A is B there is no line" {
  points A, B, C
  prove not collinear(A, B, C) or on(C, AB)
  expect refuted
}

theorem circle_that_is_not_there "C is not on the unit circle for being on a circle that does not exist" {
  A = (-1, 0); B = (1, 0); C = (3, 0); D = (3, 1)
  prove not on(D, circle(ABC))
  prove tangent(CD, circle((0, 0), 1))
  expect refuted
}
