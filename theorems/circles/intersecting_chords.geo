theorem intersecting_chords "Two chords cut each other into parts with equal products" {
  points O, A, B, C, D, P
  assume congruent(OA, OB), congruent(OA, OC), congruent(OA, OD), collinear(A, P, B), collinear(C, P, D)
  prove |PA| * |PB| = |PC| * |PD|
}
