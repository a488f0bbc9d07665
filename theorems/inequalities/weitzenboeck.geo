theorem weitzenboeck "The squares on the sides add up to at least 4√3 times the area" {
  triangle ABC
  prove |AB|^2 + |BC|^2 + |CA|^2 >= 4 * sqrt(3) * area(ABC)
  prove |AB|^2 + |BC|^2 + |CA|^2 >= 6.928204 * area(ABC)
  expect refuted
}
