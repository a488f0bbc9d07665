theorem trisected_chord "Trisecting a side does not trisect the opposite angle" {
  triangle ABC
  P = (2*B + C) / 3; Q = (B + 2*C) / 3
  prove angle(BAP) = angle(PAQ)
  expect refuted
}
