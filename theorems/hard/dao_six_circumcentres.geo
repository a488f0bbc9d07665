theorem dao_six_circumcentres "The circumcentres of opposite ears of a cyclic hexagon are joined by concurrent lines" {
  circle k
  A1, A2, A3, A4, A5, A6 on k
  B1 = intersection(A6A1, A2A3); B2 = intersection(A1A2, A3A4); B3 = intersection(A2A3, A4A5)
  B4 = intersection(A3A4, A5A6); B5 = intersection(A4A5, A6A1); B6 = intersection(A5A6, A1A2)
  C1 = circumcenter(A1A2B1); C2 = circumcenter(A2A3B2); C3 = circumcenter(A3A4B3)
  C4 = circumcenter(A4A5B4); C5 = circumcenter(A5A6B5); C6 = circumcenter(A6A1B6)
  prove concurrent(C1C4, C2C5, C3C6)
}
