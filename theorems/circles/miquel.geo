theorem miquel "The circles through each vertex and points on its two sides share a point" {
  triangle ABC
  points D, E, F, M
  assume collinear(B, D, C), collinear(C, E, A), collinear(A, F, B)
  assume concyclic(A, E, F, M), concyclic(B, F, D, M)
  prove concyclic(C, D, E, M)
}
