problem cubic_discriminant "When a cubic has a double root" {
  parameters p, q
  unknowns x
  assume x^3 + p*x + q = 0, 3*x^2 + p = 0
  eliminate x
}
