theorem three_circles_closing "Chords through the common points of three concurrent circles close up" {
  points M, D, E, F
  A on circle(MEF)
  B = second_intersection(AF, circle(MFD), F)
  C = second_intersection(BD, circle(MDE), D)
  prove collinear(C, E, A)
}
