theorem orthopole "Perpendiculars to the sides from the feet of the vertices on a line are concurrent" {
  triangle ABC
  points P, Q
  D = foot(A, PQ); E = foot(B, PQ); F = foot(C, PQ)
  prove concurrent(perpendicular_line(D, BC), perpendicular_line(E, CA), perpendicular_line(F, AB))
}
