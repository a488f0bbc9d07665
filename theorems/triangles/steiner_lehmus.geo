theorem steiner_lehmus "A triangle with two equal bisectors is isosceles" {
  triangle ABC
  D = intersection(bisector(ABC), AC)
  E = intersection(bisector(ACB), AB)
  prove |AB| > |AC| implies |BD| >= |CE|
  assume |BD| = |CE|
  prove |AB| = |AC|
}
