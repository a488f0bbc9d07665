theorem double_angle "The sides of a triangle in which one angle is twice another" {
  triangle ABC
  assume angle(ABC) = 2 * angle(ACB)
  prove |AC|^2 = |AB| * (|AB| + |BC|)
}
