theorem geometric_mean "The altitude to the hypotenuse is the geometric mean of its parts" {
  points A, B, C, H
  assume perpendicular(CA, CB), collinear(A, H, B), perpendicular(CH, AB)
  prove |CH|^2 = |AH| * |HB|
}
