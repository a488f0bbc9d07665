theorem varignon "The midpoints of the sides of a quadrilateral form a parallelogram" {
  quadrilateral ABCD
  P = midpoint(AB); Q = midpoint(BC); R = midpoint(CD); S = midpoint(DA)
  prove parallelogram(PQRS)
}
