theorem ptolemy_in_any_order "Ptolemy's equation depends on the order of the points on the circle" {
  triangle ABC
  D on circle(ABC)
  prove |AC| * |BD| = |AB| * |CD| + |BC| * |DA|
  expect partial
}
