theorem taylor_circle "The feet of the altitudes' feet on the other sides are concyclic" {
  triangle ABC
  D = foot(A, BC); E = foot(B, CA); F = foot(C, AB)
  prove concyclic(foot(D, AB), foot(D, CA), foot(E, BC), foot(E, AB), foot(F, CA), foot(F, BC))
}
