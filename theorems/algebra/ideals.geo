# Small ideals on which each function can be followed by hand.

problem line_with_a_thick_point {
  unknowns x, y
  I = ideal(x^2, x*y)
  show primary_decomposition(I)
  show minimal_primes(I); show radical(I)
  show quotient(I, x); show saturate(I, ideal(x, y))
  show member(x, I); show radical_member(x, I)
  show I = x * ideal(x, y); show I + ideal(y^2) = ideal(x, y)^2
}

problem line_and_point "The line x = 0 and the point (1, 0)" {
  unknowns x, y
  show minimal_primes(ideal(x*(x - 1), x*y))
}

problem twisted_cubic {
  unknowns x, y, z
  I = ideal(y - x^2, z - x^3)
  show dimension(I); show independent_set(I); show degree(I); show hilbert_polynomial(I)
  show elimination(I, x)
  show cofactors(z - x*y, I); show cofactors(x, I)
  show syzygies(x*z - y^2, y - x^2, z - x*y)
}

problem generators_as_written "Zeros and fractions keep their places among the cofactors" {
  unknowns x, y
  I = ideal(0, x/3 - y, 0, y - 2)
  show basis(I, lex); show cofactors(x - 6, I)
  show 5*x + 2*y - 4*x
}

problem whole_ring_and_zero_ideal {
  unknowns x, y
  show dimension(ideal(x, x - 1)); show degree(ideal(1)); show primary_decomposition(ideal(1))
  show dimension(ideal(0)); show radical(ideal(0)); show quotient(ideal(x), ideal(0))
}

problem factors_and_divisors {
  parameters a
  unknowns x, y
  show factor(a^2*x^4/2 - a^2*y^4/2); show factor((x - a)^2 * (1 - x))
  show gcd(x^3 - y^3, x^2 - y^2); show gcd(12, 18)
  show derivative(x/(x + y), y); show 2*gcd(x^2 - 1, x - 1)^2 - 1
}

problem maps_with_and_without_inverse {
  parameters a
  unknowns x, y
  show inverse(a*y, x + y^2); show inverse(x^3, y)
}
