theorem british_flag "The squared distances to opposite corners of a rectangle have equal sums" {
  points A, B, C, D, P
  assume perpendicular(AB, BC), perpendicular(BC, CD), perpendicular(CD, DA)
  prove |PA|^2 + |PC|^2 = |PB|^2 + |PD|^2
}
