theorem poncelet_point "The nine-point circles of the triangles among four points share a point" {
  points A, B, C, D
  M = midpoint(AB)
  P = second_intersection(circle(M, midpoint(BC), midpoint(CA)), circle(M, midpoint(BD), midpoint(DA)), M)
  prove concyclic(midpoint(AC), midpoint(CD), midpoint(DA), P)
}
