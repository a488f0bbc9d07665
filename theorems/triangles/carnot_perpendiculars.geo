theorem carnot_perpendiculars "The feet of a point cut the sides into two sets with equal sums of squares" {
  triangle ABC
  points P, D, E, F
  assume collinear(B, D, C), collinear(C, E, A), collinear(A, F, B)
  assume perpendicular(PD, BC), perpendicular(PE, CA), perpendicular(PF, AB)
  prove |BD|^2 + |CE|^2 + |AF|^2 = |DC|^2 + |EA|^2 + |FB|^2
}
