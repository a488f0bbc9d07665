theorem lemoine_point "The lines from the vertices to the poles of the opposite sides meet" {
  triangle ABC
  points O, D, E, F
  assume congruent(OA, OB), congruent(OA, OC)
  assume perpendicular(DB, OB), perpendicular(DC, OC)
  assume perpendicular(EC, OC), perpendicular(EA, OA)
  assume perpendicular(FA, OA), perpendicular(FB, OB)
  prove concurrent(AD, BE, CF)
}
