theorem euler_chapple "The distance between the circumcentre and the incentre" {
  triangle ABC
  O = circumcenter(ABC); I = incenter(ABC)
  R = |OA|; r = radius(incircle(ABC))
  prove |OI|^2 = R * (R - 2*r)
}
