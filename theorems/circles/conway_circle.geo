theorem conway_circle "Extending the sides at each vertex by the opposite side gives points equally far from the incentre" {
  triangle ABC
  a = |BC|; b = |CA|; c = |AB|
  P = A + (A - B) * a / c; Q = A + (A - C) * a / b; R = B + (B - A) * b / c; S = C + (C - B) * c / a
  I = incenter(ABC)
  prove congruent(IP, IQ) and congruent(IP, IR) and congruent(IP, IS)
}
