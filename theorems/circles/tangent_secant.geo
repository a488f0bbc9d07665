theorem tangent_secant "A tangent is the geometric mean of a secant and its outer part" {
  circle k
  T, A, B on k
  P = intersection(tangent_line(T, k), AB)
  prove |PT|^2 = |PA| * |PB|
}
