theorem mittenpunkt "The lines from the excentres through the midpoints of the sides meet" {
  triangle ABC
  D = excenter(ABC); E = excenter(BCA); F = excenter(CAB)
  prove concurrent(line(D, midpoint(BC)), line(E, midpoint(CA)), line(F, midpoint(AB)))
}
