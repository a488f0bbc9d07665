theorem pedal_circle "Isogonal conjugates have their feet on one circle" {
  triangle ABC
  point P
  Q = circumcenter(reflect(P, BC), reflect(P, CA), reflect(P, AB))
  prove concyclic(foot(P, BC), foot(P, CA), foot(P, AB), foot(Q, BC), foot(Q, CA))
}
