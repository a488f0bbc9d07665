problem distances_in_an_equilateral_triangle "The distances of a point from the corners of an equilateral triangle" {
  points A, B, P
  C = rotate(B, A, 60°)
  a = |PA|; b = |PB|; c = |PC|; s = |AB|
  relate a, b, c, s
}
