theorem nine_point_centre "The nine-point centre is midway between the circumcentre and the orthocentre" {
  triangle ABC
  points K, L, M, O, H, N
  assume midpoint(K, BC), midpoint(L, CA), midpoint(M, AB), congruent(NK, NL), congruent(NK, NM)
  assume congruent(OA, OB), congruent(OA, OC), perpendicular(AH, BC), perpendicular(BH, CA)
  prove midpoint(N, OH) and 2 * |NK| = |OA|
}
