# Singular points of plane curves.

problem rational_cubic_singular_point {
  unknowns x, y
  f = 1/2*x^3 + 7*x^2*y + 26*x*y^2 + 16*x*y + 3/2*x + 28*y^3 + 28*y^2 + 7*y
  S = singular_points(f)
  show S; show degree(S)
  assume f = 0, derivative(f, x) = 0, derivative(f, y) = 0
  solve x, y
}

problem reducible_quartic_singular_points {
  unknowns x, y
  f = x^4 + x^2*y^2 - 2*x^2 - y^2 + 1
  S = singular_points(f)
  show S; show degree(S)
  assume f = 0, derivative(f, x) = 0, derivative(f, y) = 0
  solve x, y
}

problem tacnode_singular_points {
  unknowns x, y
  f = 2*x^4 - 3*x^2*y + y^4 - 2*y^3 + y^2
  S = singular_points(f)
  show S; show degree(S)
  assume f = 0, derivative(f, x) = 0, derivative(f, y) = 0
  solve x, y
}

problem cardioid_affine_singular_point {
  unknowns x, y
  f = x^4 + 2*x^2*y^2 + 8*x^2*y - 16*x^2 + y^4 + 8*y^3
  S = singular_points(f)
  show S; show degree(S)
  assume f = 0, derivative(f, x) = 0, derivative(f, y) = 0
  solve x, y
}

problem four_circles_singular_points {
  unknowns x, y
  f = x^8 + 4*x^6*y^2 - 2*x^6*y - 5*x^6 + 6*x^4*y^4 - 6*x^4*y^3 - 11*x^4*y^2 + 10*x^4*y +
    4*x^4 + 4*x^2*y^6 - 6*x^2*y^5 - 7*x^2*y^4 + 12*x^2*y^3 + 4*x^2*y^2 - 8*x^2*y + y^8 - 2*y^7 -
    y^6 + 2*y^5
  S = singular_points(f)
  show S; show degree(S)
  assume f = 0, derivative(f, x) = 0, derivative(f, y) = 0
  solve x, y
}
