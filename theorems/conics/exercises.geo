problem focal_triangle "The foci of an ellipse are seen from a point of it under 60°" {
  e = conic(x^2/25 + y^2/9 = 1)
  F, G = foci(e)
  P on e
  assume angle(FPG) = 60°
  solve area(FPG)
}

problem tangents_with_a_slope "The tangents of an ellipse that have the slope 2" {
  unknowns c
  assume tangent(line(y = 2*x + c), conic(x^2/4 + y^2/9 = 1))
  solve c
}

problem focal_chord "The chord of y² = 4x through its focus at 45°" {
  p = conic(y^2 = 4*x)
  A, B = intersections(angle_line(focus(p), line(y = 0), 45°), p)
  solve |AB|, distance(vertex(p), directrix(p)), eccentricity(p)
}
