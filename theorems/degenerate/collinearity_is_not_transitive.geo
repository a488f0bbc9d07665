strict theorem collinearity_is_not_transitive "Two points must differ to fix a line" {
  points A, B, C, D
  assume collinear(A, B, C), collinear(A, B, D)
  prove collinear(A, C, D)
  expect refuted
  prove A = B or collinear(A, C, D)
}
