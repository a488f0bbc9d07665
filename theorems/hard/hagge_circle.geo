theorem hagge_circle "Cevians through a point, reflected from the circumcircle in the sides, give a circle through the orthocentre" {
  triangle ABC
  point P
  k = circumcircle(ABC)
  D = reflect(second_intersection(AP, k, A), BC)
  E = reflect(second_intersection(BP, k, B), CA)
  F = reflect(second_intersection(CP, k, C), AB)
  prove orthocenter(ABC) on circle(DEF)
}
