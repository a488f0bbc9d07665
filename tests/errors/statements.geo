theorem misspelt_keyword { unknowns x; asume x = 1; prove x = 1 }
theorem no_keyword { triangle ABC; collinear(A, B, C) }
theorem length_defined { points A, B; |AB| = 5 }
theorem hyphen-in-name { prove 1 = 1 }
theorem claims_in_a_list { prove 1 = 1, 2 = 2 }
theorem names_without_commas { points A B }
theorem keyword_as_a_name { points pi }
theorem four_corners { triangle A, B, C, D }
theorem misspelt_verdict { prove 1 = 2; expect refutd }
theorem expect_alone { points A; expect proved }
theorem operator_starts_a_line {
  prove 1 = 1
    and 2 = 2
}
theorem asks_nothing { triangle ABC }
points Outside
theorem never_closed { prove 1 = 1
