theorem parallelogram_law "The squares of a parallelogram's diagonals add up to those of its sides" {
  parallelogram ABCD
  prove |AC|^2 + |BD|^2 = 2 * |AB|^2 + 2 * |BC|^2
}
