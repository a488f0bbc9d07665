# Curves and surfaces at a fixed distance from a given one.

problem circle_offsets "Two circles, of radii r + d and r - d" {
  parameters r, d
  unknowns x, y
  show factor(offset(x^2 + y^2 - r^2, d))
}

problem parabola_offset "A sextic, whose singular points include a node on the axis" {
  unknowns x, y
  f = offset(y - x^2, 1)
  show f
  show radical(singular_points(f) + ideal(x))
}

problem ellipsoid_offset "The surface of degree 8, without the planes that two tangents alone add" {
  unknowns x, y, z
  show offset(2*x^2 + y^2 + z^2 - 2, 1)
}
