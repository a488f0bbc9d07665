# C has three assumptions, so the points are not constructed in this order.
theorem flat_parallelogram "A whole family of figures lies on one line, where the sides may differ" {
  points A, D, B, F, E, C
  triangle ABC
  assume parallel(DE, BF), parallel(BD, EF), |DC| = |DE|
  assume |CB| = |BD|, perpendicular(CB, BD), same_side(A, C, BD)
  prove |EF| = |BC|
  expect partial
}

theorem both_intersections "A family on which two points coincide is set aside all the same" {
  points G, D, C, A, E, F, B
  triangle ABC
  assume |AD| = |AB|, |CD| = |AC|, |AE| = |AB|, |CE| = |AC|
  assume midpoint(A, EG), collinear(B, A, F), |FB| = |FA|
  prove parallel(GD, CA)
}

theorem angles_that_add_in_a_region "An assumed equation may hold throughout a region" {
  triangle ABC
  D = rotate(B, A, 90°)
  assume angle(ACD) + angle(DCB) = angle(ACB)
  prove opposite_sides(C, D, AB)
  expect refuted
}

theorem angle_with_no_arm "F is E, so the second angle exists in no figure" {
  triangle ABC
  D = B + A - C; E = midpoint(DA); F = foot(E, DA)
  assume angle(BAF) + angle(FAD) = angle(BAD)
  prove angle(FBD) = 2 * angle(FEA)
  expect refuted
}

theorem side_of_a_right_angle "The polynomial is also zero where D is A, but there AD is no line" {
  triangle ABC
  D on line(BA)
  prove perpendicular(CA, AD) implies angle(BDA) = 2 * angle(ACD)
  expect refuted
}

theorem equal_angles_on_a_side "They are equal whenever the angle at C is right" {
  triangle ABC
  D on line(AC)
  prove not directed_angle(DCB) = directed_angle(BCA)
  expect refuted
}

theorem forced_coincidence "G may not be D, so F has to be" {
  triangle ABC
  points D, F, G
  assume collinear(A, C, D), collinear(A, C, F), |AF| = |AD|, midpoint(A, FG), G != D
  prove |BF| = |BD|
}

theorem mirror_in_the_bisector "E is not B, so it is on AC, and F is then anywhere on that line" {
  triangle ABC
  D = intersection(bisector(ACB), AB)
  points E, F
  assume |CE| = |CB|, |DE| = |DB|, parallel(EA, CF), parallel(AC, EF)
  prove collinear(C, E, F)
}
