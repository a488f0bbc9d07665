theorem three_circles_closing "Chords through the common points of three concurrent circles close up, in similar triangles" {
  points M, U, V, W
  u = circle(U, M); v = circle(V, M); w = circle(W, M)
  D = second_intersection(v, w, M); E = second_intersection(w, u, M); F = second_intersection(u, v, M)
  A on u; A' on u
  B = second_intersection(AF, v, F); C = second_intersection(BD, w, D)
  B' = second_intersection(A'F, v, F); C' = second_intersection(B'D, w, D)
  O = circumcenter(ABC); H = orthocenter(ABC); O' = circumcenter(A'B'C'); H' = orthocenter(A'B'C')
  P = foot(M, BC); Q = foot(M, CA); R = foot(M, AB)
  K = circumcenter(PQR); X = intersection(OO', HH'); Y = intersection(OH, O'H')
  prove collinear(C, E, A) and concyclic(M, X, O, H) and concyclic(M, Y, O, O')
  prove congruent(K, P, K, foot(reflect(M, K), BC))
}
