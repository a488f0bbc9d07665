theorem two_tangents "The two tangents from a point are equally long" {
  circle k
  point P
  s, t = tangents(P, k)
  prove |P, touch_point(s, k)| = |P, touch_point(t, k)|
}
