problem ambiguous_case "Two sides and an opposite angle give two triangles" {
  triangle ABC
  assume |AB| = 8, |BC| = 5, angle(BAC) = 30°
  solve |AC|
}
