problem three_angles "The angles of a triangle are (2x + 10)°, (3x − 20)° and (x + 40)°" {
  triangle ABC
  unknowns x
  assume angle(BAC) = (2*x + 10)°, angle(ABC) = (3*x - 20)°, angle(ACB) = (x + 40)°
  solve x
}

problem in_proportion "The angles of a triangle are as 2 to 3 to 4" {
  triangle ABC
  assume angle(BAC) : angle(ABC) : angle(ACB) = 2 : 3 : 4
  solve angle(ACB)
}

problem pentagon_and_square "A square stands on a side of a regular pentagon, inside it" {
  regular pentagon ABCDE
  square ABFG
  assume same_side(F, C, AB)
  solve angle(FBC)
}

problem tangent_and_chord "The angle between two tangents, from the one in the far segment" {
  triangle ABC
  k = circumcircle(ABC)
  T = intersection(tangent_line(A, k), tangent_line(B, k))
  assume angle(ACB) = 62°
  solve angle(ATB)
}

problem angles_then_sides "The angles are as 2 to 3 to 4, and the longest side is 6" {
  triangle ABC
  assume angle(BAC) : angle(ABC) : angle(ACB) = 2 : 3 : 4, |AB| = 6
  solve |BC|
}
