theorem pappus_affine "If two pairs of opposite sides of a hexagon on two lines are parallel, so is the third" {
  points A, B, C, D, E, F
  assume collinear(A, B, C), collinear(D, E, F), parallel(AE, BD), parallel(BF, CE)
  prove parallel(AF, CD)
}
