theorem inscribed_angle "A chord is seen under one angle from all of its circle, and under twice that from the centre" {
  circle k
  O = center(k)
  A, B, C, D on k
  prove directed_angle(ACB) = directed_angle(ADB)
  prove directed_angle(AOB) = 2 * directed_angle(ACB)
}
