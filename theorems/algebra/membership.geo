# Normal forms, membership and syzygies.

problem circle_and_hyperbola_normal_form {
  unknowns y, x
  I = ideal(y^2 + x^2 - 1, y*x - x^2 + 1)
  f = 2*y^3 - y^2*x + x^2
  show reduce(f, I, lex)
}

problem two_circles_normal_form {
  unknowns y, x
  I = ideal(y^2 + x^2 - 2*x - 1, y^2 + x^2 + 2*x - 1)
  f = -y + x
  show reduce(f, I, lex)
}

problem two_circles_diagonal_not_member {
  unknowns y, x
  I = ideal(y^2 + x^2 - 2*x - 1, y^2 + x^2 + 2*x - 1)
  f = -y + x
  show member(f, I)
}

problem two_plane_cubics_s_polynomial_member {
  unknowns y, x
  I = ideal(2*y*x^2 - x + 1, 3*y^2*x - 2*y^2 + x)
  f = 4*y^2*x - 3*y*x + 3*y - 2*x^2
  show member(f, I)
}

problem two_plane_cubics_s_polynomial_normal_form {
  unknowns y, x
  I = ideal(2*y*x^2 - x + 1, 3*y^2*x - 2*y^2 + x)
  f = 4*y^2*x - 3*y*x + 3*y - 2*x^2
  show reduce(f, I, lex)
}

problem cubic_and_parabola_normal_form_of_power_5 {
  unknowns y, x
  I = ideal(x^3 + 2*y*x - x + 1, y^2 + x - 3)
  f = x^5
  show reduce(f, I, grlex)
}

problem cubic_and_parabola_normal_form_of_power_6 {
  unknowns y, x
  I = ideal(x^3 + 2*y*x - x + 1, y^2 + x - 3)
  f = x^6
  show reduce(f, I, grlex)
}

problem three_cubics_implied_quintic {
  unknowns z, y, x
  I = ideal(4*z - 4*y^2*x - 16*x^2 - 1, 2*z*y^2 + 4*x + 1, 2*z*x^2 + 2*y^2 + x)
  f = 4*y^4*x + 16*y^2*x^2 + y^2 + 8*x + 2
  show member(f, I)
}

problem three_cubics_syzygies {
  unknowns x, y, z
  show syzygies(-4*x^2 - x*y^2 + x*z - 1/4, 2*x + y^2*z + 1/2, x^2*z + 1/2*x + y^2)
}

problem circle_and_missing_line_normal_form {
  unknowns x, y
  I = ideal(y - 2, x^2 + y^2 - 1)
  f = x^3 + y^3
  show reduce(f, I, lex)
}

problem univariate_quintic_remainder {
  unknowns x
  I = ideal(x^2 + x - 2)
  f = 3*x^5 - 4*x^3 + x^2 - 2
  show reduce(f, I, lex)
}

problem member_hidden_by_division_order {
  unknowns x, y
  I = ideal(-2*x + y^2, x^2*y + 3*x*y)
  f = x^2*y^2 - x^2*y + 6*x^2 - 3*x*y
  show member(f, I)
}

problem cube_root_of_two_tower_normal_form {
  unknowns x, y
  I = ideal(x^3 - 2, x^2*y - 2*y^2 + x)
  f = 2*y^6 + y^5 - 3*x^2
  show reduce(f, I, grevlex)
}
