theorem heron "The area of a triangle from its sides" {
  triangle ABC
  a = |BC|; b = |CA|; c = |AB|; s = (a + b + c) / 2
  prove area(ABC)^2 = s * (s - a) * (s - b) * (s - c)
}
