problem golden_section "The diagonal of a regular pentagon over its side" {
  points O, A
  B = rotate(A, O, 72°); C = rotate(B, O, 72°)
  solve |AC| / |AB|
}
