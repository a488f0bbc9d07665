theorem emelyanov "The circle through the feet of the bisectors passes through the Feuerbach point" {
  triangle ABC
  I = incenter(ABC)
  F = touch_point(incircle(ABC), circle(midpoint(BC), midpoint(CA), midpoint(AB)))
  prove F on circle(intersection(AI, BC), intersection(BI, CA), intersection(CI, AB))
}
