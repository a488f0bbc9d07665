theorem routh "Cevians to the points of trisection enclose a seventh of the triangle" {
  triangle ABC
  D = (2*B + C) / 3; E = (2*C + A) / 3; F = (2*A + B) / 3
  P = intersection(AD, BE); Q = intersection(BE, CF); R = intersection(CF, AD)
  prove 7 * area(PQR) = area(ABC)
}
