theorem ellipse_reflects "A tangent of an ellipse makes equal angles with the lines to the foci" {
  triangle FGP
  t = tangent_line(P, ellipse(F, G, P))
  prove directed_angle(FP, t) = directed_angle(t, PG)
}
