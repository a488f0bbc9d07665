problem crossed_ladders "Ladders of lengths 40 and 30 cross at a height of 10" {
  unknowns w, p, q
  A = (0, 0); B = (w, 0); C = (w, p); D = (0, q)
  assume w > 0, p > 0, q > 0, |AC| = 40, |BD| = 30
  X = intersection(AC, BD)
  assume X.y = 10
  solve w
}
