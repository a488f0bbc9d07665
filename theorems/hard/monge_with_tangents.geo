theorem monge_with_tangents "The outer tangents of three circles meet, pair by pair, on one line" {
  circles u, v, w
  a, a' = outer_tangents(v, w); b, b' = outer_tangents(w, u); c, c' = outer_tangents(u, v)
  prove collinear(intersection(a, a'), intersection(b, b'), intersection(c, c'))
}
