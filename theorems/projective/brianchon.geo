theorem brianchon "The main diagonals of a hexagon round a circle meet" {
  circle k
  P, Q, R, S, T, U on k
  p = tangent_line(P, k); q = tangent_line(Q, k); r = tangent_line(R, k)
  s = tangent_line(S, k); t = tangent_line(T, k); u = tangent_line(U, k)
  A = intersection(p, q); B = intersection(q, r); C = intersection(r, s)
  D = intersection(s, t); E = intersection(t, u); F = intersection(u, p)
  prove concurrent(AD, BE, CF)
}
