theorem haruki "Three circles that meet pairwise: their common chords concur, and alternate gaps have equal products" {
  points A, B, C, U, V, W
  assume congruent(UB, UC), congruent(VC, VA), congruent(WA, WB)
  u = circle(U, B); v = circle(V, C); w = circle(W, A)
  D = second_intersection(v, w, A); E = second_intersection(w, u, B); F = second_intersection(u, v, C)
  R = intersection(AD, BE)
  P on u
  P' = second_intersection(RP, u, P)
  Q on v
  Q' = second_intersection(RQ, v, Q)
  K = circumcenter(PP'Q); L = circumcenter(ABC); N = circumcenter(DEF)
  G = foot(U, BF); H = foot(V, CD); I = foot(W, AE)
  G' = foot(U, CE); H' = foot(V, AF); I' = foot(W, BD)
  prove |BG| * |CH| * |AI| = |CG'| * |AH'| * |BI'|
  prove collinear(C, R, F) and congruent(KP, KQ') and collinear(L, R, N)
}
