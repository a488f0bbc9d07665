theorem pascal_off_the_circle "Pascal's line needs the sixth point on the conic" {
  points O, A, F
  B on circle(O, A); C on circle(O, A); D on circle(O, A); E on circle(O, A)
  prove collinear(intersection(AB, DE), intersection(BC, EF), intersection(CD, FA))
  expect refuted
}
