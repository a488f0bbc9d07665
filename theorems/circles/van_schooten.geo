theorem van_schooten "From the circumcircle of an equilateral triangle, one distance is the sum of the others" {
  triangle ABC
  point P
  assume congruent(AB, BC), congruent(BC, CA), concyclic(A, B, C, P), opposite_sides(P, A, BC)
  prove |PA| = |PB| + |PC|
}
