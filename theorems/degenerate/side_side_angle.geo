theorem side_side_angle "Two sides and an angle that is not between them leave two triangles" {
  triangle ABC
  point D
  assume collinear(A, B, D), congruent(CD, CB)
  prove congruent(ABC, ADC)
  expect refuted
}
