theorem spieker_centre "The incentre of the medial triangle is on the Nagel line" {
  triangle ABC
  S = incenter(midpoint(BC), midpoint(CA), midpoint(AB))
  I = incenter(ABC); G = centroid(ABC)
  prove S = (3*G - I) / 2
}
