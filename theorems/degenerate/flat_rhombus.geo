strict theorem flat_rhombus "Without conditions, a rhombus may fold so that its diagonals do not bisect each other" {
  points A, B, C, D
  assume congruent(AB, BC), congruent(BC, CD), congruent(CD, DA)
  prove midpoint(AC) = midpoint(BD)
  expect refuted
}
