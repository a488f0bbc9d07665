theorem inversion_of_a_line "Inversion takes a line to a circle through the centre" {
  circle k
  line l
  P on l
  w = invert(l, k)
  prove invert(P, k) on w and center(k) on w
}
