theorem rectangular_hyperbola "A rectangular hyperbola round a triangle holds its orthocentre" {
  h = conic(x*y = 1)
  A, B, C on h
  prove orthocenter(ABC) on h
}
