theorem circumcentre "The perpendicular bisectors of the sides meet" {
  triangle ABC
  points D, E, F, O
  assume midpoint(D, BC), midpoint(E, CA), midpoint(F, AB), perpendicular(OD, BC), perpendicular(OE, CA)
  prove perpendicular(OF, AB)
}
