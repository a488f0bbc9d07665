theorem polars_of_three_circles "A point whose polars in three circles concur faces their common point across the radical circle" {
  points U, V, W, A, B, C
  u = circle(U, A); v = circle(V, B); w = circle(W, C)
  R = intersection(radical_axis(u, v), radical_axis(v, w))
  T, T' = intersections(polar(R, u), u)
  P on circle(R, T)
  D = second_intersection(PA, u, A); E = second_intersection(PB, v, B); F = second_intersection(PC, w, C)
  D' = intersection(tangent_line(A, u), tangent_line(D, u))
  E' = intersection(tangent_line(B, v), tangent_line(E, v))
  F' = intersection(tangent_line(C, w), tangent_line(F, w))
  X = foot(D', PU); Y = foot(E', PV); Z = foot(F', PW)
  Q = intersection(D'X, E'Y)
  prove collinear(F', Z, Q) and midpoint(R, PQ) and congruent(RT', RX)
}
