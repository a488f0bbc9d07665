theorem nagel_line "The lines to the excircles' points of contact meet on the line of the incentre and the centroid" {
  triangle ABC
  D = touch_point(BC, excircle(ABC)); E = touch_point(CA, excircle(BCA)); F = touch_point(AB, excircle(CAB))
  N = intersection(AD, BE)
  prove collinear(C, N, F) and collinear(incenter(ABC), centroid(ABC), N)
}
