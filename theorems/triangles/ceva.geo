theorem ceva "Concurrent cevians cut the sides in ratios whose product is 1" {
  triangle ABC
  points P, D, E, F
  assume collinear(B, D, C), collinear(C, E, A), collinear(A, F, B)
  assume collinear(A, P, D), collinear(B, P, E), collinear(C, P, F)
  prove ratio(BD, DC) * ratio(CE, EA) * ratio(AF, FB) = 1
}
