theorem equal_opposite_sides "Equal opposite sides make a parallelogram or an antiparallelogram" {
  triangle ABC
  point D
  assume congruent(AB, CD), congruent(BC, DA)
  prove parallel(AB, CD)
  expect partial
}
