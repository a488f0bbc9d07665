theorem reim "Lines through the common points of two circles cut off parallel chords" {
  points A, B, P, R
  assume collinear(P, A, R)
  Q on circle(ABP)
  S = second_intersection(QB, circle(ABR), B)
  prove PQ ∥ RS
}
