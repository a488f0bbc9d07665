theorem rhombus_diagonals "The diagonals of a rhombus are perpendicular" {
  points A, B, C, D
  assume congruent(AB, BC), congruent(BC, CD), congruent(CD, DA)
  prove perpendicular(AC, BD)
}
