theorem pons_asinorum "The base angles of an isosceles triangle are equal" {
  isosceles triangle ABC
  prove angle(ABC) = angle(ACB)
}
