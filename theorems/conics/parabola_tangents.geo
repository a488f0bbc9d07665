theorem parabola_tangents "Tangents of a parabola at the ends of a focal chord meet on the directrix, at a right angle" {
  point F
  line d
  p = parabola(F, d)
  A on p
  B = second_intersection(AF, p, A)
  a = tangent_line(A, p); b = tangent_line(B, p)
  prove a ⊥ b and intersection(a, b) on d
}
