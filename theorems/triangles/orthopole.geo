theorem orthopole "Perpendiculars to the sides from the feet of the vertices on a line are concurrent" {
  triangle ABC
  line l
  D = foot(A, l); E = foot(B, l); F = foot(C, l)
  prove concurrent(perpendicular_line(D, BC), perpendicular_line(E, CA), perpendicular_line(F, AB))
}
