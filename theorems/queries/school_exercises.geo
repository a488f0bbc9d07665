problem exterior_angle {
  triangle ABC
  point D
  assume between(B, C, D), angle(BAC) = 47°, angle(ABC) = 66°
  solve angle(ACD)
}

problem sine_rule {
  triangle ABC
  assume angle(BAC) = 41°, angle(ABC) = 63°, |BC| = 10
  solve |AC|
}

problem cosine_rule {
  triangle ABC
  assume |AB| = 5, |AC| = 7, angle(BAC) = 41°
  solve |BC|
  solve area(ABC)
}

problem two_chords {
  points O, A
  B, C, D on circle(O, A)
  P = intersection(AB, CD)
  assume between(A, P, B), between(C, P, D), |AP| = 4, |PB| = 6, |CP| = 3
  solve |PD|
}
