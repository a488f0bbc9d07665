# Reduced Gröbner bases. The first unknown is the largest.

problem two_circles_lex {
  unknowns y, x
  I = ideal(y^2 + x^2 - 2*x - 1, y^2 + x^2 + 2*x - 1)
  show basis(I, lex)
}

problem two_plane_cubics_lex {
  unknowns y, x
  I = ideal(2*y*x^2 - x + 1, 3*y^2*x - 2*y^2 + x)
  show basis(I, lex)
}

problem two_plane_cubics_grlex {
  unknowns y, x
  I = ideal(2*y*x^2 - x + 1, 3*y^2*x - 2*y^2 + x)
  show basis(I, grlex)
}

problem three_cylinders_lex {
  unknowns z, y, x
  I = ideal(y^2 + x^2 - 1, z^2 + x^2 - 1, z^2 + y^2 - 1)
  show basis(I, lex)
}

problem octahedron_and_paraboloid_lex {
  unknowns z, y, x
  I = ideal(
    z^2 + 2*z*y + 2*z*x + y^2 + 2*y*x + x^2 - 1,
    z^2 - 2*z*y - 2*z*x + y^2 + 2*y*x + x^2 - 1,
    z^2 - 2*z*y + 2*z*x + y^2 - 2*y*x + x^2 - 1,
    z^2 + 2*z*y - 2*z*x + y^2 - 2*y*x + x^2 - 1,
    z^2 + y^2 - x - 1
  )
  show basis(I, lex)
}

problem rational_cubic_singular_ideal_lex {
  unknowns x, y
  I = ideal(
    1/2*x^3 + 7*x^2*y + 26*x*y^2 + 16*x*y + 3/2*x + 28*y^3 + 28*y^2 + 7*y,
    3/2*x^2 + 14*x*y + 26*y^2 + 16*y + 3/2,
    7*x^2 + 52*x*y + 16*x + 84*y^2 + 56*y + 7
  )
  show basis(I, lex)
}

problem reducible_quartic_singular_ideal_lex {
  unknowns y, x
  I = ideal(y^2*x^2 - y^2 + x^4 - 2*x^2 + 1, 2*y^2*x + 4*x^3 - 4*x, 2*y*x^2 - 2*y)
  show basis(I, lex)
}

problem quartic_family_singular_ideal_at_zero {
  unknowns y, x
  I = ideal(y^2*x^2 - y^2 + x^4, 2*y^2*x + 4*x^3, 2*y*x^2 - 2*y)
  show basis(I, lex)
}

problem ship_hull_surface_graph_lex {
  unknowns s, t, x, y, z
  I = ideal(-s*t + x, -s*t^2 + y, -s^2 + z)
  show basis(I, lex)
}

problem cubic_and_parabola_grlex {
  unknowns y, x
  I = ideal(x^3 + 2*y*x - x + 1, y^2 + x - 3)
  show basis(I, grlex)
}

problem cubic_and_parabola_lex {
  unknowns y, x
  I = ideal(2*y*x + x^3 - x + 1, y^2 + x - 3)
  show basis(I, lex)
}

problem parabola_graph_grlex {
  unknowns t, y, x
  I = ideal(-t + x, -t^2 + y)
  show basis(I, grlex)
}

problem quartic_and_cubic_single_point_grlex {
  unknowns y, x
  I = ideal(y^2*x^2 + y - 1, y*x^2 + x)
  show basis(I, grlex)
}

problem two_quartics_nine_points_grlex {
  unknowns x, y
  I = ideal(x^3*y - 2*y^2 - 1, x^2*y^2 + x + y)
  show basis(I, grlex)
}

problem two_quartics_nine_points_lex {
  unknowns x, y
  I = ideal(x^3*y - 2*y^2 - 1, x^2*y^2 + x + y)
  show basis(I, lex)
}

problem three_cubics_fourteen_points_lex {
  unknowns z, y, x
  I = ideal(4*z - 4*y^2*x - 16*x^2 - 1, 2*z*y^2 + 4*x + 1, 2*z*x^2 + 2*y^2 + x)
  show basis(I, lex)
}

problem three_cubics_ten_points_lex {
  unknowns z, y, x
  I = ideal(4*z*x - 4*y^2*x - 16*x^2 - 1, 2*z*y^2 + 4*x + 1, 2*z*x^2 + 2*y^2 + x)
  show basis(I, lex)
}

problem hyperbola_and_point_lex_x3_x2_x1 {
  unknowns x3, x2, x1
  I = ideal(x3*x1 + x2*x1 + x1^2, x3*x2 + x1 + 1, x3*x2*x1 + x2*x1)
  show basis(I, lex)
}

problem hyperbola_and_point_lex_x3_x1_x2 {
  unknowns x3, x1, x2
  I = ideal(x3*x1 + x1^2 + x1*x2, x3*x2 + x1 + 1, x3*x1*x2 + x1*x2)
  show basis(I, lex)
}

problem hyperbola_and_point_lex_x2_x3_x1 {
  unknowns x2, x3, x1
  I = ideal(x2*x1 + x3*x1 + x1^2, x2*x3 + x1 + 1, x2*x3*x1 + x2*x1)
  show basis(I, lex)
}

problem hyperbola_and_point_lex_x2_x1_x3 {
  unknowns x2, x1, x3
  I = ideal(x2*x1 + x1^2 + x1*x3, x2*x3 + x1 + 1, x2*x1*x3 + x2*x1)
  show basis(I, lex)
}

problem hyperbola_and_point_lex_x1_x3_x2 {
  unknowns x1, x3, x2
  I = ideal(x1^2 + x1*x3 + x1*x2, x1 + x3*x2 + 1, x1*x3*x2 + x1*x2)
  show basis(I, lex)
}

problem hyperbola_and_point_lex_x1_x2_x3 {
  unknowns x1, x2, x3
  I = ideal(x1^2 + x1*x2 + x1*x3, x1 + x2*x3 + 1, x1*x2*x3 + x1*x2)
  show basis(I, lex)
}

problem four_circles_singular_ideal_lex {
  unknowns x, y
  I = ideal(
    x^8 + 4*x^6*y^2 - 2*x^6*y - 5*x^6 + 6*x^4*y^4 - 6*x^4*y^3 - 11*x^4*y^2 + 10*x^4*y + 4*x^4 +
      4*x^2*y^6 - 6*x^2*y^5 - 7*x^2*y^4 + 12*x^2*y^3 + 4*x^2*y^2 - 8*x^2*y + y^8 - 2*y^7 - y^6 +
      2*y^5,
    8*x^7 + 24*x^5*y^2 - 12*x^5*y - 30*x^5 + 24*x^3*y^4 - 24*x^3*y^3 - 44*x^3*y^2 + 40*x^3*y +
      16*x^3 + 8*x*y^6 - 12*x*y^5 - 14*x*y^4 + 24*x*y^3 + 8*x*y^2 - 16*x*y,
    8*x^6*y - 2*x^6 + 24*x^4*y^3 - 18*x^4*y^2 - 22*x^4*y + 10*x^4 + 24*x^2*y^5 - 30*x^2*y^4 -
      28*x^2*y^3 + 36*x^2*y^2 + 8*x^2*y - 8*x^2 + 8*y^7 - 14*y^6 - 6*y^5 + 10*y^4
  )
  show basis(I, lex)
}

problem two_lines_lex {
  unknowns x, y
  I = ideal(4*x + 7*y - 1, 2*x + 5*y - 5)
  show basis(I, lex)
}

problem parabola_and_hyperbola_no_real_points_lex {
  unknowns x, y
  I = ideal(x - y^2 + 1, x^2 - y^2 + 2)
  show basis(I, lex)
}

problem parabola_and_hyperbola_four_real_points_lex {
  unknowns x, y
  I = ideal(x - y^2 + 2, x^2 - y^2 - 1)
  show basis(I, lex)
}

problem axes_and_conjugate_lines_lex {
  unknowns x, y
  I = ideal(x*y, y^2 + 1)
  show basis(I, lex)
}

problem circle_and_missing_line_lex {
  unknowns x, y
  I = ideal(y - 2, x^2 + y^2 - 1)
  show basis(I, lex)
}

problem polynomial_cubic_curve_graph_lex {
  unknowns t, x, y
  I = ideal(-t^3 + 3*t^2 - 2*t + x, -t^3 + 6*t^2 - 11*t + y + 6)
  show basis(I, lex)
}

problem three_joint_arm_target_in_coordinate_plane_lex {
  unknowns c3, s3, c2, s2, c1, s1
  I = ideal(
    -c3*s1 - c2*s1,
    c3*c1 + c2*c1 - 1,
    s3 + s2 - 1,
    c1^2 + s1^2 - 1,
    c2^2 + s2^2 - 1,
    c3^2 + s3^2 - 1
  )
  show basis(I, lex)
}

problem polynomial_automorphism_graph_lex {
  unknowns x, y, z, X, Y, Z
  I = ideal(
    -x^4 - 2*x^3*y - 2*x^3*z - x^2*y^2 - 2*x^2*y*z - x^2*z^2 - x*y - x - y^2 - y*z + X,
    -x^3 - x^2*y - x^2*z - y + Y,
    -x - y - z + Z
  )
  show basis(I, lex)
}

problem three_symmetric_quadrics_lex {
  unknowns x, y, z
  I = ideal(x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1)
  show basis(I, lex)
}

problem cube_root_of_two_tower_grevlex {
  unknowns x, y
  I = ideal(x^3 - 2, x^2*y - 2*y^2 + x)
  show basis(I, grevlex)
}

problem cube_root_of_two_tower_lex {
  unknowns x, y
  I = ideal(x^3 - 2, x^2*y + x - 2*y^2)
  show basis(I, lex)
}

problem three_dense_quadrics_lex {
  unknowns x, y, z
  I = ideal(
    -761*x^2 + 202*x*y + 526*x*z - 252*x - 312*y^2 + 705*y*z - 996*y - 919*z^2 + 804*z + 343,
    915*x^2 - 174*x*y + 544*x*z - 566*x + 893*y^2 - 58*y*z - 335*y - 175*z^2 + 443*z - 869,
    -465*x^2 - 768*x*y - 380*x*z - 743*x - 880*y^2 + 527*y*z - 213*y + 98*z^2 + 642*z - 494
  )
  show basis(I, lex)
}

problem three_dense_quadrics_grevlex {
  unknowns x, y, z
  I = ideal(
    -761*x^2 + 202*x*y - 312*y^2 + 526*x*z + 705*y*z - 919*z^2 - 252*x - 996*y + 804*z + 343,
    915*x^2 - 174*x*y + 893*y^2 + 544*x*z - 58*y*z - 175*z^2 - 566*x - 335*y + 443*z - 869,
    -465*x^2 - 768*x*y - 880*y^2 - 380*x*z + 527*y*z + 98*z^2 - 743*x - 213*y + 642*z - 494
  )
  show basis(I, grevlex)
}
