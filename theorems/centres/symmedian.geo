theorem symmedian "The line to the pole of a side is the median's mirror image in the bisector" {
  triangle ABC
  points O, T, M
  assume congruent(OA, OB), congruent(OA, OC), midpoint(M, BC)
  assume perpendicular(TB, OB), perpendicular(TC, OC)
  prove directed_angle(BAT) = directed_angle(MAC)
}
