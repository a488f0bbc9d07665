theorem trilinear_polar "The sides of a cevian triangle meet the opposite sides on a line" {
  triangle ABC
  point P
  D = intersection(AP, BC); E = intersection(BP, CA); F = intersection(CP, AB)
  prove collinear(intersection(EF, BC), intersection(FD, CA), intersection(DE, AB))
}
