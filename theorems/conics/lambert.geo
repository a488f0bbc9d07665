theorem lambert "The circle round three tangents of a parabola passes through the focus" {
  point F
  line d
  p = parabola(F, d)
  P, Q, R on p
  a = tangent_line(P, p); b = tangent_line(Q, p); c = tangent_line(R, p)
  prove F on circle(intersection(a, b), intersection(b, c), intersection(c, a))
}
