# Systems over a field of parameters: a robot arm, the distance to an ellipsoid, and others.

problem quartic_family_singular_ideal_generic {
  parameters a
  unknowns y, x
  I = ideal(y^2*x^2 - y^2 + x^4 - 2*a^2*x^2 + a^4, 2*y^2*x + 4*x^3 - 4*a^2*x, 2*y*x^2 - 2*y)
  show basis(I, lex)
}

problem ellipsoid_distance_critical_points_count {
  parameters a, b, c, A, B, C
  unknowns lam, z, y, x
  I = ideal(
    a^2*b^2*z^2 + a^2*c^2*y^2 + b^2*c^2*x^2 - a^2*b^2*c^2,
    lam*x + a^2*x - a^2*A,
    lam*y + b^2*y - b^2*B,
    lam*z + c^2*z - c^2*C
  )
  show degree(I)
}

problem ellipsoid_distance_critical_points_lex {
  parameters a, b, c, A, B, C
  unknowns lam, z, y, x
  I = ideal(
    a^2*b^2*z^2 + a^2*c^2*y^2 + b^2*c^2*x^2 - a^2*b^2*c^2,
    lam*x + a^2*x - a^2*A,
    lam*y + b^2*y - b^2*B,
    lam*z + c^2*z - c^2*C
  )
  show basis(I, lex)
}

problem three_joint_arm_inverse_kinematics_lex {
  parameters l1, l2, x, y, z
  unknowns c3, s3, c2, s2, c1, s1
  I = ideal(
    -l2*c3*s1 - l1*c2*s1 - x,
    l2*c3*c1 + l1*c2*c1 - y,
    l2*s3 + l1*s2 - z,
    c1^2 + s1^2 - 1,
    c2^2 + s2^2 - 1,
    c3^2 + s3^2 - 1
  )
  show basis(I, lex)
}

problem three_joint_arm_inverse_kinematics_count {
  parameters l1, l2, x, y, z
  unknowns c3, s3, c2, s2, c1, s1
  I = ideal(
    -l2*c3*s1 - l1*c2*s1 - x,
    l2*c3*c1 + l1*c2*c1 - y,
    l2*s3 + l1*s2 - z,
    c1^2 + s1^2 - 1,
    c2^2 + s2^2 - 1,
    c3^2 + s3^2 - 1
  )
  show degree(I)
}

problem symmetric_cubics_21_solutions_count {
  parameters c
  unknowns x, y, z
  I = ideal(x*y^2 + x*z^2 + c*x - 1, x^2*y + y*z^2 + c*y - 1, x^2*z + y^2*z + c*z - 1)
  show degree(I)
}

problem symmetric_cubics_21_solutions_lex {
  parameters c
  unknowns x, y, z
  I = ideal(x*y^2 + x*z^2 + c*x - 1, x^2*y + y*z^2 + c*y - 1, x^2*z + y^2*z + c*z - 1)
  show basis(I, lex)
}

problem symmetric_cubics_21_solutions_grevlex {
  parameters c
  unknowns x, y, z
  I = ideal(x*y^2 + x*z^2 + c*x - 1, x^2*y + y*z^2 + c*y - 1, x^2*z + y^2*z + c*z - 1)
  show basis(I, grevlex)
}
