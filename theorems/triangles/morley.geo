theorem morley "Adjacent trisectors meet in the corners of an equilateral triangle" {
  triangle ABC
  ab, ac = trisectors(BAC); bc, ba = trisectors(CBA); ca, cb = trisectors(ACB)
  P = intersection(bc, cb); Q = intersection(ca, ac); R = intersection(ab, ba)
  prove equilateral(PQR)
}
