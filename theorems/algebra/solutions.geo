# Systems with finitely many solutions. `degree` counts them with multiplicity.

problem three_cylinders_points {
  unknowns z, y, x
  f1 = y^2 + x^2 - 1
  f2 = z^2 + x^2 - 1
  f3 = z^2 + y^2 - 1
  show degree(ideal(f1, f2, f3))
  assume f1 = 0, f2 = 0, f3 = 0
  solve z, y, x
}

problem octahedron_and_paraboloid_points {
  unknowns z, y, x
  f1 = z^2 + 2*z*y + 2*z*x + y^2 + 2*y*x + x^2 - 1
  f2 = z^2 - 2*z*y - 2*z*x + y^2 + 2*y*x + x^2 - 1
  f3 = z^2 - 2*z*y + 2*z*x + y^2 - 2*y*x + x^2 - 1
  f4 = z^2 + 2*z*y - 2*z*x + y^2 - 2*y*x + x^2 - 1
  f5 = z^2 + y^2 - x - 1
  show degree(ideal(f1, f2, f3, f4, f5))
  assume f1 = 0, f2 = 0, f3 = 0, f4 = 0, f5 = 0
  solve z, y, x
}

problem two_quartics_nine_points_count {
  unknowns x, y
  I = ideal(x^3*y - 2*y^2 - 1, x^2*y^2 + x + y)
  show degree(I)
}

problem three_cubics_ten_points {
  unknowns z, y, x
  f1 = 4*z*x - 4*y^2*x - 16*x^2 - 1
  f2 = 2*z*y^2 + 4*x + 1
  f3 = 2*z*x^2 + 2*y^2 + x
  show degree(ideal(f1, f2, f3))
  assume f1 = 0, f2 = 0, f3 = 0
  solve z, y, x
}

problem ellipsoid_distance_critical_points_numeric {
  unknowns lam, z, y, x
  f1 = 36*z^2 + 100*y^2 + 225*x^2 - 900
  f2 = lam*x + 4*x - 28
  f3 = lam*y + 9*y - 99
  f4 = lam*z + 25*z - 325
  show degree(ideal(f1, f2, f3, f4))
  assume f1 = 0, f2 = 0, f3 = 0, f4 = 0
  solve lam, z, y, x
}

problem quartic_superellipsoid_distance_critical_points_count {
  unknowns lam, z, y, x
  I = ideal(
    1/625*z^4 + 1/81*y^4 + 1/16*x^4 - 1,
    1/8*lam*x^3 + x - 7,
    2/81*lam*y^3 + y - 11,
    2/625*lam*z^3 + z - 13
  )
  show degree(I)
}

problem two_lines_point {
  unknowns x, y
  f1 = 4*x + 7*y - 1
  f2 = 2*x + 5*y - 5
  show degree(ideal(f1, f2))
  assume f1 = 0, f2 = 0
  solve x, y
}

problem parabola_and_hyperbola_no_real_points {
  unknowns x, y
  f1 = x - y^2 + 1
  f2 = x^2 - y^2 + 2
  show degree(ideal(f1, f2))
  assume f1 = 0, f2 = 0
  solve x, y
}

problem parabola_and_hyperbola_four_real_points {
  unknowns x, y
  f1 = x - y^2 + 2
  f2 = x^2 - y^2 - 1
  show degree(ideal(f1, f2))
  assume f1 = 0, f2 = 0
  solve x, y
}

problem three_symmetric_quadrics_points {
  unknowns x, y, z
  f1 = x^2 + y + z - 1
  f2 = x + y^2 + z - 1
  f3 = x + y + z^2 - 1
  show degree(ideal(f1, f2, f3))
  assume f1 = 0, f2 = 0, f3 = 0
  solve x, y, z
}

problem quintic_with_double_complex_roots {
  unknowns x
  f1 = 256*x^5 - 1024*x^4 + 992*x^3 - 752*x^2 + 265*x - 75
  show degree(ideal(f1))
  assume f1 = 0
  solve x
}

problem three_dense_quadrics_points {
  unknowns x, y, z
  f1 = -761*x^2 + 202*x*y + 526*x*z - 252*x - 312*y^2 + 705*y*z - 996*y - 919*z^2 + 804*z + 343
  f2 = 915*x^2 - 174*x*y + 544*x*z - 566*x + 893*y^2 - 58*y*z - 335*y - 175*z^2 + 443*z - 869
  f3 = -465*x^2 - 768*x*y - 380*x*z - 743*x - 880*y^2 + 527*y*z - 213*y + 98*z^2 + 642*z - 494
  show degree(ideal(f1, f2, f3))
  assume f1 = 0, f2 = 0, f3 = 0
  solve x, y, z
}
