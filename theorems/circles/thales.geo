theorem thales "The angle in a semicircle is a right angle" {
  points A, B
  C on diameter_circle(AB)
  prove angle(ACB) = 90°
}
