theorem equal_base_angles "Both angles are zero anywhere between A and B" {
  points A, B, P
  assume angle(PAB) = angle(PBA)
  prove |PA| = |PB|
  expect partial
}
