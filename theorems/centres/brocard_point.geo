theorem brocard_point "A point that makes the same angle with two sides in turn makes it with the third" {
  triangle ABC
  W = second_intersection(circle(intersection(perpendicular_bisector(AB), perpendicular_line(B, BC)), B),
    circle(intersection(perpendicular_bisector(BC), perpendicular_line(C, CA)), B), B)
  prove directed_angle(BAW) = directed_angle(CBW) and directed_angle(CBW) = directed_angle(ACW)
}
