theorem pons_asinorum "The base angles of an isosceles triangle are equal" {
  triangle ABC
  assume congruent(AB, AC)
  prove angle(ABC) = angle(ACB)
}
