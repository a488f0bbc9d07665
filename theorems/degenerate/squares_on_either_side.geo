theorem squares_on_either_side "Segments between squares on two sides are equal only if both face the same way" {
  triangle ABC
  points D, E
  assume perpendicular(AD, AB), congruent(AD, AB), perpendicular(AE, AC), congruent(AE, AC)
  prove congruent(CD, BE)
  expect partial
}
