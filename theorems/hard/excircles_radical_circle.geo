theorem excircles_radical_circle "The radical centre of the excircles is the Spieker centre, and their polars of the vertices meet on the altitudes" {
  triangle ABC
  U = excenter(ABC); V = excenter(BCA); W = excenter(CAB)
  U1 = foot(U, BC); U2 = foot(U, CA); U3 = foot(U, AB)
  V1 = foot(V, BC); V2 = foot(V, CA); V3 = foot(V, AB)
  W1 = foot(W, BC); W2 = foot(W, CA); W3 = foot(W, AB)
  P = intersection(V1V3, W1W2); Q = intersection(W1W2, U2U3); R = intersection(U2U3, V1V3)
  K = midpoint(BC); L = midpoint(CA); M = midpoint(AB); H = orthocenter(ABC); I = incenter(ABC)
  S = intersection(radical_axis(circle(U, U1), circle(V, V2)), radical_axis(circle(V, V2), circle(W, W3)))
  N = intersection(AU1, BV2)
  prove perpendicular(AP, BC) and congruent(HP, HQ) and congruent(HQ, HR)
  prove midpoint(S, IN) and S = incenter(KLM)
}
