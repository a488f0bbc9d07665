# Elimination, and implicit equations of parametric curves and surfaces.

problem ship_hull_surface_implicit {
  unknowns s, t, x, y, z
  assume -s*t + x = 0, -s*t^2 + y = 0, -s^2 + z = 0
  eliminate s, t
}

problem ship_hull_surface_covering_parametrization_implicit {
  unknowns u, v, x, y, z
  assume -u*v + x = 0, -v^2 + y = 0, -u^4 + z = 0
  eliminate u, v
}

problem ellipsoid_offset_with_extraneous_y {
  unknowns u3, u2, u1, z, y, x
  assume u3^2 - 2*u3*z + u2^2 - 2*u2*y + u1^2 - 2*u1*x + z^2 + y^2 + x^2 - 1 = 0
  assume u3^2 + u2^2 + 2*u1^2 - 2 = 0
  assume u2*u1 + u2*x - 2*u1*y = 0
  assume u3*y - u2*z = 0
  eliminate u3, u2, u1
}

problem ellipsoid_offset_with_extraneous_x {
  unknowns u3, u2, u1, z, y, x
  assume u3^2 - 2*u3*z + u2^2 - 2*u2*y + u1^2 - 2*u1*x + z^2 + y^2 + x^2 - 1 = 0
  assume u3^2 + u2^2 + 2*u1^2 - 2 = 0
  assume u2*u1 + u2*x - 2*u1*y = 0
  assume u3*u1 + u3*x - 2*u1*z = 0
  eliminate u3, u2, u1
}

problem ellipsoid_offset_all_three_tangents {
  unknowns u3, u2, u1, z, y, x
  assume u3^2 - 2*u3*z + u2^2 - 2*u2*y + u1^2 - 2*u1*x + z^2 + y^2 + x^2 - 1 = 0
  assume u3^2 + u2^2 + 2*u1^2 - 2 = 0
  assume u2*u1 + u2*x - 2*u1*y = 0
  assume u3*y - u2*z = 0
  assume u3*u1 + u3*x - 2*u1*z = 0
  eliminate u3, u2, u1
}

problem parabola_implicit {
  unknowns t, y, x
  assume -t + x = 0, -t^2 + y = 0
  eliminate t
}

problem tacnode_implicit {
  unknowns t, y, x
  assume 2*t^4*x - 16*t^3*x - t^3 + 40*t^2*x + 6*t^2 - 32*t*x - 9*t + 9*x + 2 = 0
  assume 2*t^4*y - 16*t^3*y + 40*t^2*y - t^2 - 32*t*y + 4*t + 9*y - 4 = 0
  eliminate t
}

problem cardioid_implicit {
  unknowns t, z, y, x
  assume 256*t^4*x + 1024*t^3 + 32*t^2*x + x = 0
  assume 256*t^4*y + 2048*t^4 + 32*t^2*y - 128*t^2 + y = 0
  assume 256*t^4*z + 32*t^2*z + z - 1 = 0
  eliminate t, z
}

problem unit_circle_implicit {
  unknowns s, x, y
  assume s^2*x + s^2 + x - 1 = 0, s^2*y - 2*s + y = 0
  eliminate s
}

problem polynomial_cubic_curve_implicit {
  unknowns t, x, y
  assume -t^3 + 3*t^2 - 2*t + x = 0, -t^3 + 6*t^2 - 11*t + y + 6 = 0
  eliminate t
}

problem three_symmetric_quadrics_eliminant {
  unknowns x, y, z
  assume x^2 + y + z - 1 = 0, x + y^2 + z - 1 = 0, x + y + z^2 - 1 = 0
  eliminate x, y
}
