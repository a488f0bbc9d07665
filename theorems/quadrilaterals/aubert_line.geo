theorem aubert_line "The orthocentres of the four triangles of a complete quadrilateral are collinear" {
  points A, B, C, D
  E = intersection(AB, CD); F = intersection(AD, BC)
  prove collinear(orthocenter(EAD), orthocenter(EBC), orthocenter(FAB), orthocenter(FCD))
}
