theorem intercept "A parallel to one side cuts the other two in the same ratio" {
  triangle ABC
  points D, E
  assume collinear(A, D, B), collinear(A, E, C), parallel(DE, BC)
  prove ratio(AD, DB) = ratio(AE, EC)
}
