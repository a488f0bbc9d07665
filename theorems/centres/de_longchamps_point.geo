theorem de_longchamps_point "The orthocentre of the anticomplementary triangle is the image of H in O" {
  triangle ABC
  points D, E, F, O, H, L
  assume midpoint(A, EF), midpoint(B, FD), midpoint(C, DE), perpendicular(DL, EF), perpendicular(EL, FD)
  assume congruent(OA, OB), congruent(OA, OC), perpendicular(AH, BC), perpendicular(BH, CA)
  prove midpoint(O, HL)
}
