theorem law_of_sines "A side over the sine of the opposite angle is the diameter of the circumcircle" {
  triangle ABC
  point O
  assume congruent(OA, OB), congruent(OA, OC)
  prove |BC| = 2 * |OA| * sin(angle(BAC))
}
