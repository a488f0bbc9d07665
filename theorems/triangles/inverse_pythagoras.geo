theorem inverse_pythagoras "The inverse squares of the legs add up to that of the altitude" {
  points A, B, C, H
  assume perpendicular(CA, CB), collinear(A, H, B), perpendicular(CH, AB)
  prove 1 / |CA|^2 + 1 / |CB|^2 = 1 / |CH|^2
}
