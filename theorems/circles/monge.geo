theorem monge "The outer centres of similitude of three circles are collinear" {
  triangle ABC
  parameters a, b, c
  # The circles have centres A, B, C and radii a, b, c.
  P = (b*A - a*B) / (b - a); Q = (c*B - b*C) / (c - b); R = (a*C - c*A) / (a - c)
  prove collinear(P, Q, R)
}
