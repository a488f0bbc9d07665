problem gardeners_ellipse "The points whose distances from two foci add up to 10" {
  F = (-3, 0); G = (3, 0)
  point P
  assume |PF| + |PG| = 10
  locus P
}
