theorem tangent_secant "A tangent is the geometric mean of a secant and its outer part" {
  points O, T, A, B, P
  assume congruent(OT, OA), congruent(OT, OB), perpendicular(PT, OT), collinear(P, A, B)
  prove |PT|^2 = |PA| * |PB|
}
