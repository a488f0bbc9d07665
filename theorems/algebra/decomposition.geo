# Primary decomposition: the pieces in which two surfaces meet.

problem equal_cylinders_two_ellipses {
  parameters r
  unknowns x, y, z
  I = ideal(x^2 + y^2 - r^2, y^2 + z^2 - r^2)
  show primary_decomposition(I)
}

problem unequal_cylinders_irreducible {
  unknowns x, y, z
  I = ideal(x^2 + y^2 - 1, y^2 + z^2 - 2)
  show primary_decomposition(I)
}

problem twisted_cubic_and_its_mirror_image {
  unknowns z, y, x
  I = ideal(-z^2 + y^3, -y + x^2)
  show primary_decomposition(I)
}

problem cylinder_and_sphere_two_circles {
  unknowns x3, x2, x1
  I = ideal(x2^2 + x1^2 - 9, x3^2 + x2^2 + x1^2 - 25)
  show primary_decomposition(I)
}

problem cylinder_and_sphere_tangent_double_circle {
  unknowns x3, x2, x1
  I = ideal(x2^2 + x1^2 - 9, x3^2 + x2^2 + x1^2 - 9)
  show primary_decomposition(I)
}

problem cylinder_and_sphere_no_real_points {
  unknowns x3, x2, x1
  I = ideal(x2^2 + x1^2 - 25, x3^2 + x2^2 + x1^2 - 9)
  show primary_decomposition(I)
}

problem cylinder_and_sphere_conjugate_circles {
  unknowns x3, x2, x1
  I = ideal(x2^2 + x1^2 - 1, x3^2 + x2^2 + x1^2 - 4)
  show primary_decomposition(I)
}
