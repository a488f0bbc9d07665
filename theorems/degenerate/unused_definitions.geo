theorem unused_quotient "Where y exists, it is a that has to be zero" {
  parameters a
  unknowns x
  y = 1 / x
  assume a * x = 0
  prove x = 0
  expect refuted
}

theorem unused_root "The claim rests on the condition of a definition that it does not mention" {
  parameters a, b
  h = sqrt(a - b)
  prove a >= b
}
