theorem miquel_pentagram "The circles round the tips of a pentagram meet again on one circle" {
  points A, B, C, D, E
  F = intersection(EA, BC); G = intersection(AB, CD); H = intersection(BC, DE)
  I = intersection(CD, EA); J = intersection(DE, AB)
  O1 = circumcenter(ABF); O2 = circumcenter(BCG); O3 = circumcenter(CDH)
  O4 = circumcenter(DEI); O5 = circumcenter(EAJ)
  K = second_intersection(circle(O5, A), circle(O1, A), A)
  L = second_intersection(circle(O1, B), circle(O2, B), B)
  M = second_intersection(circle(O2, C), circle(O3, C), C)
  N = second_intersection(circle(O3, D), circle(O4, D), D)
  P = second_intersection(circle(O4, E), circle(O5, E), E)
  W = circumcenter(KLM)
  prove congruent(WK, WN) and congruent(WK, WP)
}
