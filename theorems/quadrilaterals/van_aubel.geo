theorem van_aubel "The centres of squares on opposite sides are joined by equal and perpendicular segments" {
  points A, B, C, D
  P = midpoint(A, rotate(A, B, 90°)); Q = midpoint(B, rotate(B, C, 90°))
  R = midpoint(C, rotate(C, D, 90°)); S = midpoint(D, rotate(D, A, 90°))
  prove congruent(PR, QS) and perpendicular(PR, QS)
}
