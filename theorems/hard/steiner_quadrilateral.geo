theorem steiner_quadrilateral "The circumcentres of the triangles of four lines are on a circle through the Miquel point" {
  points A, B, C, D
  E = intersection(AB, CD); F = intersection(AD, BC)
  M = second_intersection(circle(EAD), circle(EBC), E)
  prove concyclic(circumcenter(EAD), circumcenter(EBC), circumcenter(FAB), circumcenter(FCD), M)
}
