theorem thales "The angle in a semicircle is a right angle" {
  points A, B, O, C
  assume midpoint(O, AB), congruent(OC, OA)
  prove perpendicular(CA, CB)
}
