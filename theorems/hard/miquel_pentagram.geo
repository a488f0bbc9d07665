theorem miquel_pentagram "The circles round the tips of a pentagram meet again on one circle" {
  points A, B, C, D, E
  f = circle(A, B, intersection(EA, BC)); g = circle(B, C, intersection(AB, CD))
  h = circle(C, D, intersection(BC, DE)); i = circle(D, E, intersection(CD, EA))
  j = circle(E, A, intersection(DE, AB))
  K = second_intersection(j, f, A); L = second_intersection(f, g, B); M = second_intersection(g, h, C)
  N = second_intersection(h, i, D); P = second_intersection(i, j, E)
  prove concyclic(K, L, M, N, P)
}
