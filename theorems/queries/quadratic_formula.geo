problem quadratic_formula "The roots of the general quadratic" {
  parameters a, b, c
  unknowns x
  assume a*x^2 + b*x + c = 0
  solve x
}
