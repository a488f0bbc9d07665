theorem medians_are_not_altitudes "A median is not perpendicular to its side in general" {
  triangle ABC
  M = midpoint(BC)
  prove perpendicular(AM, BC)
  expect refuted
}
