problem varignon "What the midpoints of a quadrilateral's sides show" {
  points A, B, C, D
  P = midpoint(AB); Q = midpoint(BC); R = midpoint(CD); S = midpoint(DA)
  discover
}
