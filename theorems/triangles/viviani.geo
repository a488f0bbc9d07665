theorem viviani "The distances from a point in an equilateral triangle to its sides add up to its height" {
  points A, B
  C = rotate(B, A, 60°)
  point P
  assume inside(P, ABC)
  D = foot(P, BC); E = foot(P, CA); F = foot(P, AB); H = foot(C, AB)
  prove |PD| + |PE| + |PF| = |CH|
}
