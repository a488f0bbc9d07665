theorem rhombus_diagonals "The diagonals of a rhombus are perpendicular" {
  rhombus ABCD
  prove AC ⊥ BD
}
