theorem two_tangents "The two tangents from a point are equally long" {
  points O, S, T, P
  assume congruent(OS, OT), perpendicular(PS, OS), perpendicular(PT, OT)
  prove congruent(PS, PT)
}
