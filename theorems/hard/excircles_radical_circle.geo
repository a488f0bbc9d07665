theorem excircles_radical_circle "The radical centre of the excircles is the Spieker centre" {
  triangle ABC
  u = excircle(ABC); v = excircle(BCA); w = excircle(CAB)
  S = incenter(midpoint(BC), midpoint(CA), midpoint(AB))
  prove S on radical_axis(u, v) and S on radical_axis(v, w)
}
