theorem angle_bisector "A bisector divides the opposite side in the ratio of the adjacent sides" {
  triangle ABC
  D = intersection(bisector(BAC), BC)
  prove |BD| : |DC| = |AB| : |AC|
}
