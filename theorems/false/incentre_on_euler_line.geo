theorem incentre_on_euler_line "The incentre is off the Euler line unless the triangle is isosceles" {
  triangle ABC
  prove collinear(circumcenter(ABC), centroid(ABC), incenter(ABC))
  expect refuted
}
