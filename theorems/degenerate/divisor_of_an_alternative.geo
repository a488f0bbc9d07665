strict theorem divisor_of_an_alternative "A divisor under `or`, or in an earlier claim, may be zero" {
  parameters x, y
  A = (0, 0); B = (1, 0)
  assume collinear(A, B, (1/x, y)) or y > 0
  prove collinear(A, B, (2/x, y + 1))
  expect refuted
  assume y > 0, y + 1 > 0
  prove x != 0
  expect refuted
}
