theorem orthic_triangle "The altitudes bisect the angles of the triangle of their feet" {
  triangle ABC
  points D, E, F
  assume collinear(B, D, C), collinear(C, E, A), collinear(A, F, B)
  assume perpendicular(AD, BC), perpendicular(BE, CA), perpendicular(CF, AB)
  prove directed_angle(EDA) = directed_angle(ADF)
}
