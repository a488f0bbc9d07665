theorem simson_converse "A point whose feet on the sides are collinear is on the circumcircle" {
  triangle ABC
  point P
  assume collinear(foot(P, BC), foot(P, CA), foot(P, AB))
  prove concyclic(A, B, C, P)
}
