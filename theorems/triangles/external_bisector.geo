theorem external_bisector "So does an external bisector, from outside" {
  triangle ABC
  D = intersection(external_bisector(BAC), BC)
  prove |BD| : |DC| = |AB| : |AC|
}
