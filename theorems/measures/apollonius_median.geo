theorem apollonius_median "The length of a median from the sides" {
  points A, B, C, M
  assume midpoint(M, BC)
  prove |AB|^2 + |AC|^2 = 2 * |AM|^2 + 2 * |BM|^2
}
