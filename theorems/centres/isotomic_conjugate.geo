theorem isotomic_conjugate "Reflecting the feet of concurrent cevians in the midpoints keeps them concurrent" {
  triangle ABC
  point P
  D = reflect(intersection(AP, BC), midpoint(BC))
  E = reflect(intersection(BP, CA), midpoint(CA))
  F = reflect(intersection(CP, AB), midpoint(AB))
  prove concurrent(AD, BE, CF)
}
