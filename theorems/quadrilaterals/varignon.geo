theorem varignon "The midpoints of the sides of a quadrilateral form a parallelogram" {
  points A, B, C, D, P, Q, R, S
  assume midpoint(P, AB), midpoint(Q, BC), midpoint(R, CD), midpoint(S, DA)
  prove parallel(PQ, SR) and parallel(QR, PS)
}
