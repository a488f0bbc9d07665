theorem opposite_angles "Opposite angles of a cyclic quadrilateral add up to two right angles" {
  points A, B, C, D
  assume concyclic(A, B, C, D), convex(A, B, C, D)
  prove angle(ABC) + angle(CDA) = 180°
}
