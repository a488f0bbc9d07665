problem astroid "A sliding ladder touches an astroid" {
  unknowns p, q
  A = (p, 0); B = (0, q)
  assume |AB| = 1
  envelope line(AB)
}
