problem orthocentre_in_general "The orthocentre in coordinates" {
  parameters a, b, c
  A = (0, 0); B = (a, 0); C = (b, c)
  solve orthocenter(ABC)
}
