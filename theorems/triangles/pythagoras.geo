theorem pythagoras "The square on the hypotenuse is the sum of the squares on the legs" {
  points A, B, C
  assume perpendicular(CA, CB)
  prove |AB|^2 = |CA|^2 + |CB|^2
}
