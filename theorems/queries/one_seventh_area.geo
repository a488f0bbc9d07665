problem one_seventh_area "The cevians to the thirds of the sides enclose a seventh of the area" {
  triangle ABC
  D = (2*B + C) / 3; E = (2*C + A) / 3; F = (2*A + B) / 3
  P = intersection(AD, BE); Q = intersection(BE, CF); R = intersection(CF, AD)
  solve area(PQR) / area(ABC)
}
