theorem bevan_point "The circumcentre is midway between the incentre and the centre of the excentres' circle" {
  triangle ABC
  V = circumcenter(excenter(ABC), excenter(BCA), excenter(CAB))
  prove midpoint(circumcenter(ABC), V, incenter(ABC))
}
