problem chebyshev_linkage "The coupler curve of Chebyshev's straight-line linkage" {
  F = (-2, 0); G = (2, 0)
  A on circle(F, 5); B on circle(G, 5)
  assume |AB| = 2
  M = midpoint(AB)
  locus M
}
