theorem durer_heptagon "Half the side of an inscribed equilateral triangle is only nearly that of the heptagon" {
  points O, A
  B = rotate(A, O, 120°); C = rotate(A, O, 2*pi/7)
  prove |AB| / 2 = |AC|
  expect refuted
}
