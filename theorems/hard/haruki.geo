theorem haruki "Where three circles meet pairwise, alternate chords have equal products" {
  points A, B, C, U, V, W
  assume |UB| = |UC|, |VC| = |VA|, |WA| = |WB|
  u = circle(U, B); v = circle(V, C); w = circle(W, A)
  D = second_intersection(v, w, A); E = second_intersection(w, u, B); F = second_intersection(u, v, C)
  prove |BF| * |CD| * |AE| = |CE| * |AF| * |BD|
}
