theorem harmonic_conjugate "A complete quadrangle divides a diagonal harmonically" {
  triangle ABC
  points P, D, E, F, G
  assume collinear(B, D, C), collinear(C, E, A), collinear(A, F, B)
  assume collinear(A, P, D), collinear(B, P, E), collinear(C, P, F), collinear(E, F, G), collinear(B, C, G)
  prove ratio(BD, DC) = -ratio(BG, GC)
}
