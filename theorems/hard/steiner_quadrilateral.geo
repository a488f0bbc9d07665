theorem steiner_quadrilateral "Four lines: the circumcentres are on a circle through the Miquel point, whose Simson line is normal to the Newton line" {
  points A, B, C, D, E, F, O1, O2, O3, O4, M, H1, H2, H3, K, L, P, Q, R, W
  assume collinear(A, B, E), collinear(C, D, E), collinear(A, D, F), collinear(B, C, F)
  assume congruent(O1E, O1A), congruent(O1E, O1D), congruent(O2E, O2B), congruent(O2E, O2C)
  assume congruent(O3F, O3A), congruent(O3F, O3B), congruent(O4F, O4C), congruent(O4F, O4D)
  assume congruent(O1M, O1E), congruent(O2M, O2E), congruent(WO1, WO2), congruent(WO1, WO3)
  assume perpendicular(H1A, ED), perpendicular(H1D, EA), perpendicular(H2B, EC), perpendicular(H2C, EB)
  assume perpendicular(H3A, FB), perpendicular(H3B, FA), midpoint(K, AC), midpoint(L, BD)
  assume collinear(P, A, B), perpendicular(MP, AB), collinear(Q, B, C), perpendicular(MQ, BC)
  assume collinear(R, C, D), perpendicular(MR, CD)
  points S, T, X
  assume midpoint(S, MH1), midpoint(T, MH3), collinear(X, A, O1), collinear(X, B, O2)
  prove congruent(WO4, WO1) and congruent(WM, WO1) and collinear(H1, H2, H3) and
    collinear(P, Q, R, S, T) and perpendicular(PQ, KL) and concyclic(A, B, M, X)
}
