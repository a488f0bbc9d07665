theorem product_without_a_sign { unknowns x; prove 2x = 1 }
theorem decimal_comma { unknowns x; assume x = 1,5; prove x > 1 }
theorem decimal_comma_in_a_point { A = (1,5, 2) }
theorem decimal_comma_in_a_call { unknowns x; show ideal(x - 0,5) }
theorem exponent_notation { prove 1e3 = 1000 }
theorem chain_of_unequals { points A, B, C; prove A != B != C }
theorem chain_in_a_definition { a = b = 1 }
theorem open_bracket {
  prove collinear(A, B, C
  expect refuted
}
theorem open_bar { points A, B; prove |AB = 5 }
theorem extra_bracket { prove 1 = 1) }
theorem no_right_side { prove 1 = }
theorem ampersand { prove 1 = 1 & 2 = 2 }
theorem capital_and { prove 1 = 1 AND 2 = 2 }
theorem measured_angle { triangle ABC; prove ∡ABC = 0 }
theorem open_title "No closing quote { prove 1 = 1 }
