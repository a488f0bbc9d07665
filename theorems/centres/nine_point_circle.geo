theorem nine_point_circle "The midpoints of the sides, the feet of the altitudes and the Euler points are concyclic" {
  triangle ABC
  points K, L, M, H, D, X
  assume midpoint(K, BC), midpoint(L, CA), midpoint(M, AB)
  assume perpendicular(AH, BC), perpendicular(BH, CA)
  assume collinear(B, D, C), collinear(A, H, D), midpoint(X, AH)
  prove concyclic(K, L, M, D, X)
}
