theorem british_flag "The squared distances to opposite corners of a rectangle have equal sums" {
  rectangle ABCD
  point P
  prove |PA|^2 + |PC|^2 = |PB|^2 + |PD|^2
}
