strict theorem varignon_always "Varignon's diagonals bisect each other even when points coincide" {
  points A, B, C, D
  prove midpoint(midpoint(AB), midpoint(CD)) = midpoint(midpoint(BC), midpoint(DA))
}
