problem median_length "The median from the three sides" {
  parameters a, b, c
  triangle ABC
  assume |BC| = a, |CA| = b, |AB| = c
  M = midpoint(BC)
  solve |AM|
}
