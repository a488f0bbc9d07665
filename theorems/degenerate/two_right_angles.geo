theorem two_right_angles "No triangle has two right angles" {
  triangle ABC
  assume perpendicular(AB, AC), perpendicular(BA, BC)
  prove congruent(CA, CB)
  expect inconsistent
}
