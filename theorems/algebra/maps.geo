# Inverses of polynomial maps.

problem ship_hull_surface_point_preimage {
  unknowns s, t
  assume s*t = 2, s*t^2 = 2, s^2 = 4
  solve s, t
}

problem polynomial_automorphism_inverse {
  unknowns x, y, z
  show inverse(
    x^4 + 2*x^3*y + 2*x^3*z + x^2*y^2 + 2*x^2*y*z + x^2*z^2 + x*y + x + y^2 + y*z,
    x^3 + x^2*y + x^2*z + y,
    x + y + z
  )
}
