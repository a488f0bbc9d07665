theorem japanese "The incentres of the triangles in a cyclic quadrilateral form a rectangle" {
  triangle ABC
  D on circle(ABC)
  assume convex(A, B, C, D)
  P = incenter(DAB); Q = incenter(ABC); R = incenter(BCD)
  prove perpendicular(PQ, QR)
}
