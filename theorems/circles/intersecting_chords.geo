theorem intersecting_chords "Two chords cut each other into parts with equal products" {
  circle k
  A, B, C, D on k
  P = intersection(AB, CD)
  prove |PA| * |PB| = |PC| * |PD|
}
