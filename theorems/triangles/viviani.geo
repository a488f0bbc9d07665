theorem viviani "The distances from a point in an equilateral triangle to its sides add up to its height" {
  equilateral triangle ABC
  point P
  assume inside(P, ABC)
  prove distance(P, BC) + distance(P, CA) + distance(P, AB) = distance(C, AB)
}
