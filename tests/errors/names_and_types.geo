theorem misspelt_builtin { triangle ABC; prove collinaer(A, B, C) }
theorem misspelt_name { triangle ABC; centre = centroid(ABC); prove on(centr, AB) }
theorem undeclared_point { triangle ABC; prove collinear(A, B, D) }
theorem defined_twice { triangle ABC; M = midpoint(AB); M = midpoint(AC); prove on(M, AB) }
theorem pair_defined { points A, B; AB = 5; prove A != B }
theorem pairs_as_operands { triangle ABC; assume AB = AC; prove A != B }
theorem ambiguous_list { points A, B, C, AB, BC; prove collinear(ABC, A) }
theorem too_few_arguments { points A, B; prove collinear(A, B) }
theorem circle_for_a_line { triangle ABC; prove parallel(AB, circle(ABC)) }
theorem number_as_a_claim { points A, B; prove |AB| }
theorem sine_of_a_directed_angle { triangle ABC; prove sin(directed_angle(ABC)) = 1 }
theorem tangent_off_the_circle { points O, A, P; prove on(A, tangent_line(P, circle(O, A))) }
theorem huge_exponent { unknowns x; prove x^1000000000 = 1 }
theorem huge_constant { prove 9^9999^9999 = 1 }
