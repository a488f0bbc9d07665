problem law_of_cosines "The law of cosines" {
  triangle ABC
  a = |BC|; b = |CA|; c = |AB|; gamma = angle(ACB)
  relate c, a, b, gamma
}
