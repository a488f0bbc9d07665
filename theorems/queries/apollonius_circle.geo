problem apollonius_circle "The points twice as far from A as from B" {
  A = (0, 0); B = (3, 0)
  point P
  assume |PA| = 2 * |PB|
  locus P
}
