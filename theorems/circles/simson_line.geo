theorem simson_line "The feet of a point of the circumcircle on the sides are collinear" {
  triangle ABC
  points P, D, E, F
  assume concyclic(A, B, C, P), collinear(B, D, C), collinear(C, E, A), collinear(A, F, B)
  assume perpendicular(PD, BC), perpendicular(PE, CA), perpendicular(PF, AB)
  prove collinear(D, E, F)
}
