problem incentre_arcs "The incentre as a corner runs round the circumcircle" {
  O = (0, 0); A = (-4, -3); B = (4, -3)
  C on circle(O, A)
  I = incenter(ABC)
  locus I
}
