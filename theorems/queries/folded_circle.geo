problem folded_circle "Folding a circle's rim onto an inner point creases an ellipse" {
  O = (-3, 0); F = (3, 0)
  P on circle(O, 10)
  envelope perpendicular_bisector(PF)
}
