theorem japanese "The incentres of the triangles in a cyclic quadrilateral form a rectangle" {
  cyclic quadrilateral ABCD
  P = incenter(DAB); Q = incenter(ABC); R = incenter(BCD); S = incenter(CDA)
  prove rectangle(PQRS)
}
