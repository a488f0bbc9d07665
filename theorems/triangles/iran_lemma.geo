theorem iran_lemma "A bisector, a midline and a chord of contact meet at the foot of a vertex" {
  triangle ABC
  I = incenter(ABC)
  E = foot(I, CA); F = foot(I, AB); K = foot(C, BI)
  prove collinear(E, F, K) and collinear(midpoint(BC), midpoint(CA), K)
}
