problem wallace_simson "The points whose feet on the sides of a triangle are collinear" {
  A = (0, 0); B = (4, 0); C = (1, 3)
  point P
  assume collinear(foot(P, BC), foot(P, CA), foot(P, AB))
  locus P
}
