problem euler_distance "The distance between the circumcentre and the incentre" {
  triangle ABC
  O = circumcenter(ABC); I = incenter(ABC)
  d = |OI|; R = |OA|; r = radius(incircle(ABC))
  relate d, R, r
}
