theorem apollonius_circle "The points whose distances from two points are as 2 to 1 lie on a circle" {
  points A, B, P, C, D
  assume |PA| = 2 * |PB|, C = (A + 2*B) / 3, midpoint(B, AD)
  prove perpendicular(PC, PD)
}
