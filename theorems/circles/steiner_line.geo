theorem steiner_line "The mirror images of a point of the circumcircle in the sides are in line with the orthocentre" {
  triangle ABC
  P on circle(ABC)
  prove collinear(reflect(P, BC), reflect(P, CA), reflect(P, AB), orthocenter(ABC))
}
