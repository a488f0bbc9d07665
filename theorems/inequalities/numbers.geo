theorem means "The arithmetic mean of three numbers is at least their geometric mean" {
  parameters x, y, z
  assume x >= 0, y >= 0, z >= 0
  prove (x + y + z)^3 >= 27*x*y*z
}

theorem schur {
  parameters a, b, c
  assume a >= 0, b >= 0, c >= 0
  prove a*(a - b)*(a - c) + b*(b - a)*(b - c) + c*(c - a)*(c - b) >= 0
}

theorem nesbitt {
  parameters a, b, c
  assume a > 0, b > 0, c > 0
  prove a/(b + c) + b/(c + a) + c/(a + b) >= 3/2
}

theorem narrow_gap "It fails only within a millionth of one number" {
  parameters x
  prove (x - 12345.678)^2 > 0.000000000001
  expect refuted
}

theorem large_numbers {
  parameters x
  assume x > 10^30
  prove x + 1 > x
  prove x^2 < 10^70
  expect refuted
}

theorem root_at_the_boundary "The boundary of an assumed inequality belongs to the hypotheses" {
  parameters a
  unknowns x
  assume a >= 0, sqrt(a) * x = sqrt(a)
  prove x = 1
  expect refuted
}

theorem isolated_point "The curve has a branch with x ≥ 1, and the origin besides" {
  parameters x, y
  assume y^2 = x^2*(x - 1)
  prove x >= 1
  expect refuted
}

theorem one_real_point "A plane touches a sphere" {
  unknowns x, y, z
  assume x + y + z = 3, x^2 + y^2 + z^2 = 3
  solve x, y, z
}

theorem equality_cases {
  parameters a, b
  assume a*b = 1
  prove a^2 + b^2 >= 2
  prove (a*b)^2 >= 1
}

theorem denied_equation {
  parameters x, y
  assume sqrt(x) + sqrt(y) = 1, x > y
  prove x + y != 1/2
}
