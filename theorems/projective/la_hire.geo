theorem la_hire "If one point is on the polar of another, that one is on its polar" {
  points O, R, P
  k = circle(O, R)
  Q on polar(P, k)
  prove on(P, polar(Q, k))
}
