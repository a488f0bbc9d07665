problem point_in_a_square "A point at distances 1, 2 and 3 from three corners of a square" {
  square ABCD
  point P
  assume inside(P, ABCD), |PA| = 1, |PB| = 2, |PC| = 3
  solve angle(APB), |AB|
}
