theorem miquel_point "The circumcircles of the four triangles of a complete quadrilateral share a point" {
  points A, B, C, D
  E = intersection(AB, CD); F = intersection(AD, BC)
  M = second_intersection(circle(EAD), circle(EBC), E)
  prove concyclic(F, A, B, M) and concyclic(F, C, D, M)
}
