theorem schiffler_point "The Euler lines of ABC and of the triangles that its incentre cuts it into meet" {
  triangle ABC
  I = incenter(ABC)
  prove concurrent(line(circumcenter(ABC), centroid(ABC)), line(circumcenter(IBC), centroid(IBC)),
    line(circumcenter(ICA), centroid(ICA)))
}
