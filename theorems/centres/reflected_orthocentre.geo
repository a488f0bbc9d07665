theorem reflected_orthocentre "The mirror image of the orthocentre in a side is on the circumcircle" {
  triangle ABC
  points H, D, K
  assume perpendicular(AH, BC), perpendicular(BH, CA)
  assume collinear(B, D, C), collinear(A, H, D), midpoint(D, HK)
  prove concyclic(A, B, C, K)
}
