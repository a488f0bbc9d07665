theorem simson_line "The feet of a point of the circumcircle on the sides are collinear" {
  triangle ABC
  P on circumcircle(ABC)
  D = foot(P, BC); E = foot(P, CA); F = foot(P, AB)
  prove collinear(D, E, F)
}
