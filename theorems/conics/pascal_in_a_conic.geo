theorem pascal_in_a_conic "Opposite sides of a hexagon in a conic meet on a line" {
  points A, B, C, D, E
  F on conic(A, B, C, D, E)
  prove collinear(intersection(AB, DE), intersection(BC, EF), intersection(CD, FA))
}
