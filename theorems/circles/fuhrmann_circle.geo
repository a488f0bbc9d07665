theorem fuhrmann_circle "The mirror images of the arcs' midpoints in the sides lie on a circle with the orthocentre" {
  triangle ABC
  I = incenter(ABC); k = circle(ABC)
  D = reflect(second_intersection(AI, k, A), BC)
  E = reflect(second_intersection(BI, k, B), CA)
  F = reflect(second_intersection(CI, k, C), AB)
  prove concyclic(D, E, F, orthocenter(ABC))
}
