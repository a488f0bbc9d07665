theorem apollonian_circles "The three circles of Apollonius share two points, which are in line with the circumcentre" {
  triangle ABC
  u = diameter_circle(intersection(bisector(CAB), BC), intersection(external_bisector(CAB), BC))
  v = diameter_circle(intersection(bisector(ABC), CA), intersection(external_bisector(ABC), CA))
  w = diameter_circle(intersection(bisector(BCA), AB), intersection(external_bisector(BCA), AB))
  S, S' = intersections(u, v)
  prove S on w and S' on w and collinear(S, S', circumcenter(ABC))
}
