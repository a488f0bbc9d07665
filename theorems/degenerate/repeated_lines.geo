theorem bisectors_of_the_base "They meet on the base just when they are one line" {
  triangle ABC
  assume concurrent(bisector(BAC), perpendicular_bisector(BC), BC)
  prove |AB| = |AC|
}

theorem lines_through_a_point "D may be on AB, where the first two lines are one" {
  triangle ABC
  point D
  assume concurrent(AB, AD, CD)
  prove collinear(A, C, D)
  expect partial
}

theorem lines_that_never_cross "The assumption makes the first two lines one" {
  triangle ABC
  point D
  assume concurrent(AB, AD, BC)
  prove concurrent(AB, AD, BC)
}

theorem a_line_named_twice "The first two lines are one, and the third meets it" {
  triangle ABC
  prove not concurrent(AB, BA, AC)
  expect refuted
}
