theorem euler_chapple "The distance between the circumcentre and the incentre" {
  triangle ABC
  O = circumcenter(ABC); I = incenter(ABC)
  R = circumradius(ABC); r = inradius(ABC)
  prove |OI|^2 = R * (R - 2*r)
}
