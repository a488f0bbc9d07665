theorem brahmagupta "With perpendicular diagonals, the perpendicular to a side from their crossing bisects the opposite side" {
  points A, B, C, D, P, M
  assume concyclic(A, B, C, D), perpendicular(AC, BD), collinear(A, P, C), collinear(B, P, D)
  assume perpendicular(PM, BC), collinear(A, M, D)
  prove midpoint(M, AD)
}
