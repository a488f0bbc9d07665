theorem monge_with_tangents "The common tangents of three circles meet, pair by pair, on lines" {
  points U, V, W, A, B, C
  u = circle(U, A); v = circle(V, B); w = circle(W, C)
  a, a' = outer_tangents(v, w); b, b' = outer_tangents(w, u); c, c' = outer_tangents(u, v)
  A1 = foot(V, a); A2 = foot(W, a); A3 = foot(V, a'); A4 = foot(W, a')
  B1 = foot(W, b); B2 = foot(U, b); B3 = foot(W, b'); B4 = foot(U, b')
  C1 = foot(U, c); C2 = foot(V, c); C3 = foot(U, c'); C4 = foot(V, c')
  X = intersection(A1A2, A3A4); Y = intersection(B1B2, B3B4); Z = intersection(C1C2, C3C4)
  Y' = intersection(B1B4, B2B3); Z' = intersection(C1C4, C2C3)
  prove collinear(X, Y, Z) and collinear(U, Y', W) and collinear(U, Z', V)
}
