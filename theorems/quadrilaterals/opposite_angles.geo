theorem opposite_angles "Opposite angles of a cyclic quadrilateral add up to two right angles" {
  cyclic quadrilateral ABCD
  prove angle(ABC) + angle(CDA) = 180°
}
