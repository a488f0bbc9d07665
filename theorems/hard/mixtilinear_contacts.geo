theorem mixtilinear_contacts "The lines to where the mixtilinear incircles touch the circumcircle meet on the line OI" {
  triangle ABC
  I = incenter(ABC); k = circumcircle(ABC)
  # Each point of contact is on the line from the midpoint of an arc through the incentre.
  D = arc_midpoint(B, A, C); E = arc_midpoint(C, B, A); F = arc_midpoint(A, C, B)
  P = second_intersection(DI, k, D); Q = second_intersection(EI, k, E); R = second_intersection(FI, k, F)
  prove concurrent(AP, BQ, CR, line(center(k), I))
}
