theorem fermat_point "The lines to the apexes of equilateral triangles on the sides meet, and are equally long" {
  triangle ABC
  D = rotate(B, C, 60°); E = rotate(C, A, 60°); F = rotate(A, B, 60°)
  prove concurrent(AD, BE, CF) and congruent(AD, BE)
}
