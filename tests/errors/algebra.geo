problem too_few { unknowns x; show member(x) }
problem too_many { unknowns x; show dimension(ideal(x), x) }
problem swapped { unknowns x; show member(ideal(x), x) }
problem a_point_for_a_polynomial { point A; show ideal(A) }
problem misspelt_order { unknowns x; show basis(ideal(x), revlex) }
problem misspelt_function { unknowns x; show dimention(ideal(x)) }
problem not_a_polynomial { unknowns x, y; show ideal(x - 1, y - 1/x) }
problem a_root { unknowns x; show factor(x^2 - sqrt(2)) }
problem not_a_variable { unknowns x; show derivative(x^2, 2*x) }
problem a_parameter_eliminated { parameters a; unknowns x; show elimination(ideal(x - a), a) }
problem varying_distance { unknowns x, y; show offset(x^2 - y, x) }
problem no_curve { parameters a; show offset(a, 1) }
problem map_not_square { unknowns x, y; show inverse(x + y) }
problem negative_degree { unknowns x; show hilbert_function(ideal(x), -1) }
problem ideals_subtracted { unknowns x; I = ideal(x); show I - I }
problem ideals_divided { unknowns x; I = ideal(x); show I / I }
problem ideals_ordered { unknowns x; I = ideal(x); show I < I }
problem list_as_operand { unknowns x; show ideal(factor(x)) }
problem claim_about_an_ideal { unknowns x; prove member(x, ideal(x)) }
problem figure_shown { triangle ABC; show centroid(ABC) }
problem hidden_zero_divisor { parameters a; show 1 / ((a + 1)^2 - a^2 - 2*a - 1) }
