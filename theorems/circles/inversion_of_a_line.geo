theorem inversion_of_a_line "Inversion takes a line to a circle through the centre" {
  points O, R, A, B
  C on line(AB)
  k = circle(O, R)
  prove concyclic(invert(A, k), invert(B, k), invert(C, k), O)
}
