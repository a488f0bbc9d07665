# Intersections, quotients, dimension and Hilbert functions.

problem tacnode_union_two_points {
  unknowns y, x
  I = ideal(y^4 - 2*y^3 + y^2 - 3*y*x^2 + 2*x^4)
  J = ideal(x, y^2 - 4)
  show basis(intersection(I, J), lex)
}

problem tacnode_and_two_points_remove_one {
  unknowns y, x
  I = ideal(
    y^4*x - 2*y^3*x + y^2*x - 3*y*x^3 + 2*x^5,
    y^6 - 2*y^5 - 3*y^4 - 3*y^3*x^2 + 8*y^3 + 2*y^2*x^4 - 4*y^2 + 12*y*x^2 - 8*x^4
  )
  J = ideal(x, y^2 - 2*y)
  show basis(quotient(I, J), lex)
}

problem tacnode_and_one_point_remove_it {
  unknowns y, x
  I = ideal(
    y^4*x - 2*y^3*x + y^2*x - 3*y*x^3 + 2*x^5,
    y^5 - 3*y^3 - 3*y^2*x^2 + 2*y^2 + 2*y*x^4 - 6*y*x^2 + 4*x^4
  )
  J = ideal(x, y^2 + 2*y)
  show basis(quotient(I, J), lex)
}

problem hyperbola_and_point_dimension {
  unknowns x1, x2, x3
  I = ideal(x1^2 + x1*x2 + x1*x3, x1 + x2*x3 + 1, x1*x2*x3 + x1*x2)
  show dimension(I)
}

problem double_plane_hilbert {
  unknowns x, y, z
  I = ideal(x^2)
  show hilbert_polynomial(I)
  show hilbert_function(I, 0); show hilbert_function(I, 1); show hilbert_function(I, 2)
  show hilbert_function(I, 3); show hilbert_function(I, 4); show hilbert_function(I, 5)
}

problem line_with_embedded_point_hilbert {
  unknowns x1, x2
  I = ideal(x1^3, x1*x2)
  show hilbert_polynomial(I)
  show hilbert_function(I, 0); show hilbert_function(I, 1); show hilbert_function(I, 2)
  show hilbert_function(I, 3); show hilbert_function(I, 4); show hilbert_function(I, 5)
}

problem line_with_embedded_point_dimension {
  unknowns x1, x2
  I = ideal(x1^3, x1*x2)
  show dimension(I)
}
