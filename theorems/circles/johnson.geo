theorem johnson "Three equal circles through a point meet again on a circle of the same size" {
  points H, U, V, W, A, B, C, O
  assume congruent(HU, HV), congruent(HU, HW)
  assume congruent(VA, VH), congruent(WA, WH), congruent(WB, WH), congruent(UB, UH)
  assume congruent(UC, UH), congruent(VC, VH), congruent(OA, OB), congruent(OA, OC)
  prove congruent(OA, HU)
}
