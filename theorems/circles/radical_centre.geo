theorem radical_centre "The radical axes of three circles meet" {
  points U, V, W, A, B, C
  u = circle(U, A); v = circle(V, B); w = circle(W, C)
  prove concurrent(radical_axis(u, v), radical_axis(v, w), radical_axis(w, u))
}
