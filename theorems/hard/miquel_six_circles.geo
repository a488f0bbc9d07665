theorem miquel_six_circles "If five faces of a cube of points are cyclic, so is the sixth" {
  points O, A, B, C, D, K, L, M, N, A', B', C', D', W
  assume congruent(OA, OB), congruent(OA, OC), congruent(OA, OD)
  assume congruent(KA, KB), congruent(KA, KA'), congruent(KA, KB')
  assume congruent(LB, LC), congruent(LB, LB'), congruent(LB, LC')
  assume congruent(MC, MD), congruent(MC, MC'), congruent(MC, MD')
  assume congruent(ND, NA), congruent(ND, ND'), congruent(ND, NA')
  assume congruent(WA', WB'), congruent(WA', WC')
  points E, F, G, H, X, Y
  assume midpoint(E, AA'), midpoint(F, BB'), midpoint(G, CC'), midpoint(H, DD')
  assume collinear(X, A, A'), collinear(X, B, B'), collinear(Y, A, B), collinear(Y, A', B')
  prove congruent(WA', WD')
  prove collinear(N, E, K) and collinear(K, F, L) and collinear(L, G, M) and collinear(M, H, N)
  prove |XA| * |XA'| = |XB| * |XB'| and |YA| * |YB| = |YA'| * |YB'|
}
