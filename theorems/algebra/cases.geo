# Systems whose basis depends on the values of their parameters.

problem one_linear_equation "x = 1/(m - 2), unless m = 2" {
  parameters m
  unknowns x
  show cases(ideal((m - 2)*x - 1))
}

problem two_lines "They meet, coincide at m = 1, and are parallel at m = -1" {
  parameters m
  unknowns x, y
  show cases(ideal(m*x + y - 1, x + m*y - 1))
}

problem double_root_of_a_cubic "There is one where the discriminant vanishes" {
  parameters p, q
  unknowns x
  f = x^3 + p*x + q
  show cases(ideal(f, derivative(f, x)))
  show resultant(f, derivative(f, x), x)
}

problem two_joint_arm "With equal links, the base is reached at every angle of the first joint" {
  parameters a, b
  unknowns c2, s2, c1, s1
  I = ideal(c1 + c2 - a, s1 + s2 - b, c1^2 + s1^2 - 1, c2^2 + s2^2 - 1)
  show cases(I, lex)
}

problem singular_conics "The conic is a pair of lines through its centre for one value of c" {
  parameters c
  unknowns x, y
  show cases(singular_points(x^2 - y^2 + 2*x + c))
}
