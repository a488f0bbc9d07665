theorem archimedes_chords "The squares of the parts of two perpendicular chords add up to that of the diameter" {
  circle k
  A, B, C, D on k
  assume AB ⊥ CD
  P = intersection(AB, CD)
  prove |PA|^2 + |PB|^2 + |PC|^2 + |PD|^2 = diameter(k)^2
}
