theorem inscribed_angle "A chord is seen under one angle from all of its circle, and under twice that from the centre" {
  points O, A, B, C, D
  assume congruent(OA, OB), congruent(OA, OC), congruent(OA, OD)
  prove directed_angle(ACB) = directed_angle(ADB)
  prove directed_angle(AOB) = 2 * directed_angle(ACB)
}
