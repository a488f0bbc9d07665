theorem emelyanov "The circles through the feet of the bisectors and of the Nagel cevians pass through the Feuerbach point" {
  triangle ABC
  I = incenter(ABC); O = circumcenter(ABC); H = orthocenter(ABC); N = midpoint(OH)
  D = foot(I, BC); E = foot(I, CA); F = foot(I, AB)
  K = midpoint(BC); L = midpoint(CA); M = midpoint(AB)
  P = intersection(AI, BC); Q = intersection(BI, CA); R = intersection(CI, AB)
  D' = reflect(D, K); E' = reflect(E, L); F' = reflect(F, M)
  U = circumcenter(PQR); V = circumcenter(D'E'F')
  X = intersection(line(reflect(O, EF), reflect(I, EF)), line(reflect(O, FD), reflect(I, FD)))
  prove congruent(IX, ID) and congruent(NX, NK) and collinear(I, N, X)
  prove congruent(UX, UP) and congruent(VX, VD')
}
