theorem stewart "The length of a cevian from the sides and the parts that it cuts" {
  triangle ABC
  D on segment(BC)
  prove |AB|^2 * |DC| + |AC|^2 * |BD| = |BC| * (|AD|^2 + |BD| * |DC|)
}
