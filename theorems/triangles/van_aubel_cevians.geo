theorem van_aubel_cevians "The ratio on one cevian is the sum of the ratios on the adjacent sides" {
  triangle ABC
  point P
  D = intersection(AP, BC); E = intersection(BP, CA); F = intersection(CP, AB)
  prove ratio(AP, PD) = ratio(AE, EC) + ratio(AF, FB)
}
