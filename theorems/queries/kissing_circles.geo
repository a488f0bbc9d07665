problem kissing_circles "The circles that touch three circles of radii 1, 2 and 3" {
  unknowns x, y, r
  assume x^2 + y^2 = (r + 1)^2, (x - 3)^2 + y^2 = (r + 2)^2, x^2 + (y - 4)^2 = (r + 3)^2
  solve x, y, r
}
