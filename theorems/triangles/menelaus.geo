theorem menelaus "A transversal cuts the sides in ratios whose product is -1" {
  triangle ABC
  points D, E, F
  assume collinear(B, D, C), collinear(C, E, A), collinear(A, F, B), collinear(D, E, F)
  prove ratio(BD, DC) * ratio(CE, EA) * ratio(AF, FB) = -1
}
