theorem director_circle "Perpendicular tangents of an ellipse meet on a circle" {
  e = conic(x^2/9 + y^2/4 = 1)
  point P
  s, t = tangents(P, e)
  prove s ⊥ t implies |P, center(e)|^2 = 13
}
