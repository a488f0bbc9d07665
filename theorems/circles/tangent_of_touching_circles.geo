theorem tangent_of_touching_circles "The outer tangent of two touching circles is twice the geometric mean of their radii" {
  points O, P
  T on segment(OP)
  u = circle(O, T); v = circle(P, T)
  l, m = outer_tangents(u, v)
  A = touch_point(l, u); B = touch_point(l, v)
  prove |AB| = 2 * sqrt(|OT| * |PT|)
}
