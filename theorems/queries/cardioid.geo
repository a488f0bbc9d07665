problem cardioid "The pedal of a circle about one of its points" {
  O = (1, 0); A = (0, 0)
  T on circle(O, A)
  P = foot(A, tangent_line(T, circle(O, A)))
  locus P
}
