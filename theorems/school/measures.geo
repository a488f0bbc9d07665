problem ring "A chord of length 10 touches the inner circle of a ring" {
  circle outer
  A, B on outer
  inner = circle(center(outer), midpoint(AB))
  assume |AB| = 10
  solve area(outer) - area(inner)
}

problem sector "A sector of 40° in a circle of radius 9" {
  circle k
  A, B on k
  assume radius(k) = 9, angle(A, center(k), B) = 40°
  solve length(minor_arc(k, A, B)), sector_area(minor_arc(k, A, B))
}

problem rhombus "A rhombus with diagonals 10 and 24" {
  rhombus ABCD
  assume |AC| = 10, |BD| = 24
  solve perimeter(ABCD), area(ABCD), distance(A, BC)
}

problem similar_triangles "The missing side of a similar triangle" {
  triangle ABC
  triangle DEF
  assume ABC ~ DEF, |AB| = 6, |BC| = 8, |DE| = 9
  solve |EF|
}

problem two_secants "Two secants from a point, with parts x and 2x + 1 on one and 4 and x + 5 on the other" {
  circle k
  A, B, C, D on k
  point P
  unknowns x
  assume between(P, A, B), between(P, C, D), convex(ABDC)
  assume |PA| = x, |AB| = 2*x + 1, |PC| = 4, |CD| = x + 5
  solve x
}

problem crossing_chords "One chord is cut into 3 and 7, and the other into x and 10 − x" {
  circle k
  A, B, C, D on k
  E = intersection(segment(AB), segment(CD))
  unknowns x
  assume |AE| = x, |EB| = 10 - x, |CE| = 3, |ED| = 7
  solve x
}
