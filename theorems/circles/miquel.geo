theorem miquel "The circles through each vertex and points on its two sides share a point" {
  triangle ABC
  D on BC; E on CA; F on AB
  M = second_intersection(circle(AEF), circle(BFD), F)
  prove M on circle(CDE)
}
