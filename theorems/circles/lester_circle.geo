theorem lester_circle "The two Fermat points, the circumcentre and the nine-point centre are concyclic" {
  triangle ABC
  F = intersection(line(A, rotate(B, C, 60°)), line(B, rotate(C, A, 60°)))
  F' = intersection(line(A, rotate(B, C, -60°)), line(B, rotate(C, A, -60°)))
  O = circumcenter(ABC); N = midpoint(O, orthocenter(ABC))
  prove concyclic(F, F', O, N)
}
