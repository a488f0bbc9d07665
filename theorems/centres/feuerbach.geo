theorem feuerbach "The nine-point circle touches the incircle and the excircles" {
  triangle ABC
  nine_point = circle(midpoint(BC), midpoint(CA), midpoint(AB))
  prove tangent(nine_point, incircle(ABC))
  prove tangent_outside(nine_point, excircle(ABC))
}
