theorem law_of_cosines "The third side from two sides and the angle between them" {
  triangle ABC
  prove |AB|^2 = |CA|^2 + |CB|^2 - 2 * |CA| * |CB| * cos(angle(ACB))
}
