problem trammel "The trammel of Archimedes draws an ellipse" {
  parameters a, b
  unknowns p, q
  A = (p, 0); B = (0, q)
  assume p^2 + q^2 = (a + b)^2
  P = (a*A + b*B) / (a + b)
  locus P
}
