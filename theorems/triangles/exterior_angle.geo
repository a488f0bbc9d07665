theorem exterior_angle "An exterior angle is the sum of the two opposite interior angles" {
  triangle ABC
  point D
  assume between(B, C, D)
  prove angle(ACD) = angle(CAB) + angle(ABC)
}
