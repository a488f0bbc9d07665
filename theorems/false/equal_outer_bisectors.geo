theorem equal_outer_bisectors "Two equal outer bisectors do not make a triangle isosceles" {
  triangle ABC
  D = intersection(external_bisector(ABC), AC)
  E = intersection(external_bisector(ACB), AB)
  assume |BD| = |CE|
  prove |AB| = |AC| expect partial
}
