theorem gergonne_point "The lines to the incircle's points of contact meet" {
  triangle ABC
  k = incircle(ABC)
  D = touch_point(BC, k); E = touch_point(CA, k); F = touch_point(AB, k)
  prove concurrent(AD, BE, CF)
}
