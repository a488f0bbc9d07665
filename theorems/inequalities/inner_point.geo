theorem inner_point "Euclid I.21: from an inner point the way is shorter, and the angle is wider" {
  triangle ABC
  point P
  assume inside(P, ABC)
  prove |PB| + |PC| < |AB| + |AC|
  prove angle(BPC) > angle(BAC)
}
