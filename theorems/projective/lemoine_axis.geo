theorem lemoine_axis "The tangents to the circumcircle at the vertices meet the opposite sides on a line" {
  triangle ABC
  k = circle(ABC)
  X = intersection(tangent_line(A, k), BC)
  Y = intersection(tangent_line(B, k), CA)
  Z = intersection(tangent_line(C, k), AB)
  prove collinear(X, Y, Z)
}
