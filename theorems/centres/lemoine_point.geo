theorem lemoine_point "The lines from the vertices to the poles of the opposite sides meet" {
  triangle ABC
  k = circumcircle(ABC)
  a = tangent_line(A, k); b = tangent_line(B, k); c = tangent_line(C, k)
  D = intersection(b, c); E = intersection(c, a); F = intersection(a, b)
  prove concurrent(AD, BE, CF)
}
