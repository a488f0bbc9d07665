theorem fuhrmann_circle "The mirror images of the arcs' midpoints in the sides lie on a circle with the orthocentre" {
  triangle ABC
  D = reflect(reflect(arc_midpoint(B, A, C), circumcenter(ABC)), BC)
  E = reflect(reflect(arc_midpoint(C, B, A), circumcenter(ABC)), CA)
  F = reflect(reflect(arc_midpoint(A, C, B), circumcenter(ABC)), AB)
  prove concyclic(D, E, F, orthocenter(ABC))
}
