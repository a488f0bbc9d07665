theorem brahmagupta "With perpendicular diagonals, the perpendicular to a side from their crossing bisects the opposite side" {
  cyclic quadrilateral ABCD
  assume AC ⊥ BD
  P = intersection(AC, BD)
  prove midpoint(AD) on perpendicular_line(P, BC)
}
