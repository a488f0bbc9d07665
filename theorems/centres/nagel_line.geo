theorem nagel_line "The lines to the excircles' points of contact meet on the line of the incentre and the centroid" {
  triangle ABC
  D = foot(excenter(ABC), BC); E = foot(excenter(BCA), CA); F = foot(excenter(CAB), AB)
  N = intersection(AD, BE)
  prove collinear(C, N, F) and collinear(incenter(ABC), centroid(ABC), N)
}
