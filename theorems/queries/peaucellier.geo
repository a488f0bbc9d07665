problem peaucellier "Peaucellier's linkage draws a straight line" {
  O = (0, 0); Q = (1, 0)
  P on circle(Q, O)
  points A, B, R
  assume |OA| = 3, |OB| = 3, |PA| = 2, |PB| = 2, |RA| = 2, |RB| = 2
  locus R
}
