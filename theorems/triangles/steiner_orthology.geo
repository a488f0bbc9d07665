theorem steiner_orthology "If the perpendiculars from one triangle to another concur, so do those back" {
  triangle ABC
  triangle DEF
  point P
  assume perpendicular(AP, EF), perpendicular(BP, FD), perpendicular(CP, DE)
  prove concurrent(perpendicular_line(D, BC), perpendicular_line(E, CA), perpendicular_line(F, AB))
}
