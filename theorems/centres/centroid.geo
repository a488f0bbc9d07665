theorem centroid "The medians meet, two thirds of the way along each" {
  triangle ABC
  points D, E, F, G
  assume midpoint(D, BC), midpoint(E, CA), midpoint(F, AB), collinear(A, G, D), collinear(B, G, E)
  prove collinear(C, G, F) and ratio(AG, GD) = 2
}
