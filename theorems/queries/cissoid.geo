problem cissoid "The cissoid of Diocles" {
  O = (0, 0); M = (1, 0); U = (2, 0); V = (2, 1)
  Q on circle(M, O)
  R = intersection(OQ, UV)
  P = O + R - Q
  locus P
}
