theorem gergonne_euler "The parts of three concurrent cevians next to the sides add up to a whole" {
  triangle ABC
  point P
  D = intersection(AP, BC); E = intersection(BP, CA); F = intersection(CP, AB)
  prove ratio(PD, AD) + ratio(PE, BE) + ratio(PF, CF) = 1
}
