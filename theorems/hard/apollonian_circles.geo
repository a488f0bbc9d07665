theorem apollonian_circles "The three circles of Apollonius are coaxal, on the line of the circumcentre and the symmedian point" {
  triangle ABC
  O = circumcenter(ABC); k = circle(O, A)
  D = intersection(bisector(CAB), BC); D' = intersection(external_bisector(CAB), BC)
  E = intersection(bisector(ABC), CA); E' = intersection(external_bisector(ABC), CA)
  F = intersection(bisector(BCA), AB); F' = intersection(external_bisector(BCA), AB)
  U = midpoint(DD'); V = midpoint(EE'); W = midpoint(FF')
  P = second_intersection(circle(U, A), k, A); Q = second_intersection(circle(V, B), k, B)
  K = intersection(AP, BQ)
  S, S' = intersections(circle(U, A), circle(V, B))
  X = foot(S, BC); Y = foot(S, CA); Z = foot(S, AB)
  prove congruent(WS, WC) and collinear(O, K, S, S') and perpendicular(OK, UW)
  prove congruent(XY, YZ) and congruent(YZ, ZX)
}
