theorem droz_farny "Perpendicular lines through the orthocentre cut segments with collinear midpoints from the sides" {
  triangle ABC
  H = orthocenter(ABC)
  point P
  l = line(HP); m = perpendicular_line(H, l)
  X = midpoint(intersection(l, BC), intersection(m, BC))
  Y = midpoint(intersection(l, CA), intersection(m, CA))
  Z = midpoint(intersection(l, AB), intersection(m, AB))
  prove collinear(X, Y, Z)
}
