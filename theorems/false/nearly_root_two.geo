theorem nearly_root_two "Thirty correct digits do not make an equation" {
  points A, B
  C = rotate(B, A, 90°)
  prove |BC| = 1.414213562373095048801688724209 * |AB|
  expect refuted
}
