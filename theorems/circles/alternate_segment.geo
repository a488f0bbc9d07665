theorem alternate_segment "The angle between a tangent and a chord is the angle in the other segment" {
  circle k
  A, B, C on k
  T on tangent_line(A, k)
  prove directed_angle(TAB) = directed_angle(ACB)
}
