theorem miquel_six_circles "If five faces of a cube of points are cyclic, so is the sixth" {
  circle k
  A, B, C, D on k
  K on perpendicular_bisector(AB); L on perpendicular_bisector(BC)
  M on perpendicular_bisector(CD); N on perpendicular_bisector(DA)
  A' = second_intersection(circle(N, A), circle(K, A), A)
  B' = second_intersection(circle(K, B), circle(L, B), B)
  C' = second_intersection(circle(L, C), circle(M, C), C)
  D' = second_intersection(circle(M, D), circle(N, D), D)
  prove concyclic(A', B', C', D')
}
