theorem la_hire "If one point is on the polar of another, that one is on its polar" {
  circle k
  point P
  Q on polar(P, k)
  prove P on polar(Q, k)
}
