theorem bisectors_of_the_base "They meet on the base just when they are one line" {
  triangle ABC
  prove not concurrent(bisector(BAC), perpendicular_bisector(BC), BC)
  expect refuted
  assume concurrent(bisector(BAC), perpendicular_bisector(BC), BC)
  prove |AB| = |AC|
}

theorem lines_through_a_point "That two of the lines cross is a condition, and is listed" {
  points A, B, C, D
  assume concurrent(AB, AC, AD)
  prove not collinear(A, B, C)
}
