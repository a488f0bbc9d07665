theorem orthic {
  triangle ABC
  D = foot(A, BC); E = foot(B, CA); F = foot(C, AB)
  prove directed_angle(FDA) = directed_angle(ADE)
}

theorem simson {
  triangle ABC
  P on circle(ABC)
  D = foot(P, BC); E = foot(P, CA); F = foot(P, AB)
  prove collinear(D, E, F)
}

theorem euler_line {
  triangle ABC
  prove collinear(circumcenter(ABC), centroid(ABC), orthocenter(ABC))
}

theorem butterfly {
  points O, A
  B, C, D on circle(O, A)
  M = intersection(AC, BD)
  chord = perpendicular_line(M, OM)
  X = intersection(chord, AB); Y = intersection(chord, CD)
  prove |MX| = |MY|
}

theorem two_equilateral_triangles {
  triangle ABC
  points D, E
  assume |AD| = |AB|, |BD| = |AB|, |AE| = |AC|, |CE| = |AC|
  prove congruent(BE, CD)
  expect partial
}

theorem angle_at_the_incentre {
  triangle ABC
  I = incenter(ABC)
  prove angle(BIC) = 90° + angle(BAC) / 2
}

theorem exterior_angle {
  triangle ABC
  point D
  assume between(B, C, D), |AB| = |AC|, angle(BAC) = 40°
  solve angle(ACD)
}

theorem altitude {
  triangle ABC
  assume perpendicular(CA, CB), |CA| = 15, |CB| = 20
  H = foot(C, AB)
  solve |AH|
}

theorem angles_in_x {
  unknowns x
  triangle ABC
  assume angle(ABC) = (2*x + 10)°, angle(BCA) = (3*x)°, angle(CAB) = 70°
  solve x
}
