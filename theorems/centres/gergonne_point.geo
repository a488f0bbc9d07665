theorem gergonne_point "The lines to the incircle's points of contact meet" {
  triangle ABC
  I = incenter(ABC)
  D = foot(I, BC); E = foot(I, CA); F = foot(I, AB)
  prove concurrent(AD, BE, CF)
}
