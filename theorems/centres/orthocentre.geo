theorem orthocentre "The altitudes meet" {
  triangle ABC
  point H
  assume perpendicular(AH, BC), perpendicular(BH, CA)
  prove perpendicular(CH, AB)
}
