theorem blanchet "An altitude bisects the angle between the feet of two cevians that meet on it" {
  triangle ABC
  points D, P, E, F
  assume collinear(B, D, C), perpendicular(AD, BC), collinear(A, P, D)
  assume collinear(B, P, E), collinear(C, E, A), collinear(C, P, F), collinear(A, F, B)
  prove directed_angle(EDA) = directed_angle(ADF)
}
