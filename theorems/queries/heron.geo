problem heron "Heron's formula" {
  triangle ABC
  a = |BC|; b = |CA|; c = |AB|; s = area(ABC)
  relate s, a, b, c
}
