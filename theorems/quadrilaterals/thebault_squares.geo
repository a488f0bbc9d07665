theorem thebault_squares "The centres of squares on the sides of a parallelogram form a square" {
  triangle ABC
  D = A + C - B
  P = midpoint(A, rotate(A, B, 90°)); Q = midpoint(B, rotate(B, C, 90°)); R = midpoint(C, rotate(C, D, 90°))
  prove congruent(PQ, QR) and perpendicular(PQ, QR)
}
