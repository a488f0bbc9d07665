theorem equal_diagonals "Equal diagonals do not make a rectangle" {
  points A, B, C, D
  assume congruent(AC, BD)
  prove perpendicular(AB, BC)
  expect refuted
}
