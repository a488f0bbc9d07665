theorem archimedes_contact "Parallel diameters of touching circles have ends in line with the point of contact" {
  points O, W, T, A, B
  assume collinear(O, W, T), congruent(OA, OT), parallel(OA, WB), collinear(T, A, B)
  prove congruent(WB, WT)
}
