theorem archimedes_chords "The squares of the parts of two perpendicular chords add up to that of the diameter" {
  points O, A, B, C, D, P
  assume congruent(OA, OB), congruent(OA, OC), congruent(OA, OD)
  assume collinear(A, P, B), collinear(C, P, D), perpendicular(AB, CD)
  prove |PA|^2 + |PB|^2 + |PC|^2 + |PD|^2 = 4 * |OA|^2
}
