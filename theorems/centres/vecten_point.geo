theorem vecten_point "The lines to the centres of squares on the sides meet" {
  triangle ABC
  D = midpoint(B, rotate(B, C, 90°)); E = midpoint(C, rotate(C, A, 90°)); F = midpoint(A, rotate(A, B, 90°))
  prove concurrent(AD, BE, CF)
}
