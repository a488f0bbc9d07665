theorem bottema "The midpoint between the far corners of squares on two sides does not depend on the apex" {
  triangle ABC
  E = rotate(C, A, 90°); F = rotate(C, B, -90°)
  M = midpoint(EF)
  prove congruent(MA, MB) and perpendicular(MA, MB)
}
