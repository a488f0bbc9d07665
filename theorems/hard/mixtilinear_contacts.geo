theorem mixtilinear_contacts "The lines to where the mixtilinear incircles touch the circumcircle meet on the line OI" {
  triangle ABC
  O = circumcenter(ABC); I = incenter(ABC); k = circle(O, A)
  A1 = intersection(perpendicular_line(I, AI), AB); A2 = reflect(A1, I)
  B1 = intersection(perpendicular_line(I, BI), BC); B2 = reflect(B1, I)
  C1 = intersection(perpendicular_line(I, CI), CA); C2 = reflect(C1, I)
  U = intersection(AI, perpendicular_line(A1, AB))
  V = intersection(BI, perpendicular_line(B1, BC))
  W = intersection(CI, perpendicular_line(C1, CA))
  D = second_intersection(AI, k, A); E = second_intersection(BI, k, B); F = second_intersection(CI, k, C)
  P = second_intersection(FA1, k, F); Q = second_intersection(DB1, k, D); R = second_intersection(EC1, k, E)
  X = intersection(AP, BQ)
  S = intersection(radical_axis(circle(U, A2), circle(V, B2)), radical_axis(circle(V, B2), circle(W, C2)))
  prove collinear(O, U, P) and congruent(UP, UA2)
  prove collinear(C, X, R) and collinear(O, I, X, S)
}
