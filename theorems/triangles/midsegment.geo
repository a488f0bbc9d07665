theorem midsegment "The segment between two midpoints is parallel to the third side and half as long" {
  points A, B, C, M, N
  assume midpoint(M, AB), midpoint(N, AC)
  prove parallel(MN, BC) and 2 * |MN| = |BC|
}
