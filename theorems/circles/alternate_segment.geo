theorem alternate_segment "The angle between a tangent and a chord is the angle in the other segment" {
  points O, A, B, C, T
  assume congruent(OA, OB), congruent(OA, OC), perpendicular(TA, OA)
  prove directed_angle(TAB) = directed_angle(ACB)
}
