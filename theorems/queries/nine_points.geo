problem nine_points "What the midpoints, the feet and three centres of a triangle show" {
  triangle ABC
  K = midpoint(BC); L = midpoint(CA); M = midpoint(AB)
  D = foot(A, BC); E = foot(B, CA); F = foot(C, AB)
  H = orthocenter(ABC); G = centroid(ABC); O = circumcenter(ABC)
  discover
}
