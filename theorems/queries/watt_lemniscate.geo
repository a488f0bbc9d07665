problem watt_lemniscate "Watt's linkage draws a lemniscate when it is crossed, and else a circle" {
  F = (-1, 0); G = (1, 0)
  A on circle(F, sqrt(2)); B on circle(G, sqrt(2))
  assume |AB| = 2
  M = midpoint(AB)
  locus M
}
