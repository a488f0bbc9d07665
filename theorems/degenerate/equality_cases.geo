theorem euler_inequality_is_tight "The equilateral triangle has R = 2r" {
  triangle ABC
  prove radius(circle(ABC)) > 2 * radius(incircle(ABC))
  expect refuted
}

theorem equal_roots "The equations determine x and y cleanly except where the inequality is tight" {
  parameters p, q
  unknowns x, y
  assume x + y = p, x * y = q, x > 0, y > 0
  prove p^2 > 4 * q
  expect refuted
}

theorem touching_circles "The two circles that give P may touch" {
  triangle ABC
  point P
  assume |PA| = |AC|, |PB| = |BC| / 2
  prove |PA| + |PB| > |AB|
  expect refuted
}

theorem assumed_boundary "The boundary of an assumed inequality belongs to the figures" {
  parameters a, b
  unknowns x
  assume a >= b, (a - b) * x = a - b
  prove x = 1
  expect refuted
}
