theorem hagge_circle "Cevians through a point, reflected from the circumcircle in the sides, give a circle through the orthocentre" {
  triangle ABC
  point P
  O = circumcenter(ABC); H = orthocenter(ABC); N = midpoint(OH); k = circle(O, A)
  D = second_intersection(AP, k, A); E = second_intersection(BP, k, B); F = second_intersection(CP, k, C)
  D' = reflect(D, BC); E' = reflect(E, CA); F' = reflect(F, AB)
  W = circumcenter(D'E'H)
  X = second_intersection(AH, circle(W, H), H); Y = second_intersection(BH, circle(W, H), H)
  P1 = reflect(P, BC); P2 = reflect(P, CA); P3 = reflect(P, AB)
  Q = circumcenter(P1P2P3)
  U = circumcenter(BHC); V = circumcenter(CHA)
  prove congruent(WF', WH) and midpoint(N, QW)
  prove collinear(X, P, D') and collinear(Y, P, E') and congruent(UD', UH) and congruent(VE', VH)
}
