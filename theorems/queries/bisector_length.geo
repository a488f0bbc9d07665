problem bisector_length "An angle and its bisector in the 4-5-6 triangle" {
  triangle ABC
  assume |BC| = 6, |CA| = 5, |AB| = 4
  D = intersection(bisector(BAC), BC)
  solve |AD|, angle(BAC)
}
