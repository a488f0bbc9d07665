theorem thebault_squares "The centres of squares on the sides of a parallelogram form a square" {
  parallelogram ABCD
  P = midpoint(A, rotate(A, B, 90°)); Q = midpoint(B, rotate(B, C, 90°))
  R = midpoint(C, rotate(C, D, 90°)); S = midpoint(D, rotate(D, A, 90°))
  prove square(PQRS)
}
