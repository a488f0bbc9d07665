theorem newton_incircle "The centre of an inscribed circle is in line with the midpoints of the diagonals" {
  circle k
  P, Q, R, S on k
  p = tangent_line(P, k); q = tangent_line(Q, k); r = tangent_line(R, k); s = tangent_line(S, k)
  A = intersection(s, p); B = intersection(p, q); C = intersection(q, r); D = intersection(r, s)
  prove collinear(midpoint(AC), center(k), midpoint(BD))
}
