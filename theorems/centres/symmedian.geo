theorem symmedian "The line to the pole of a side is the median's mirror image in the bisector" {
  triangle ABC
  k = circumcircle(ABC)
  T = intersection(tangent_line(B, k), tangent_line(C, k))
  prove T on reflect(line(A, midpoint(BC)), bisector(BAC))
}
