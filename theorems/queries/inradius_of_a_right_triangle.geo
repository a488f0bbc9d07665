problem inradius_of_a_right_triangle "The inradius of a right triangle from its legs" {
  triangle ABC
  assume perpendicular(CA, CB)
  r = radius(incircle(ABC)); a = |BC|; b = |CA|
  relate r, a, b
}
