problem point_in_a_square "A point at distances 1, 2 and 3 from three corners of a square" {
  points A, B
  C = rotate(A, B, -90°); D = A + C - B
  point P
  assume |PA| = 1, |PB| = 2, |PC| = 3, inside(P, ABC)
  solve angle(APB), |AB|
}
