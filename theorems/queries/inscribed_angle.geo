problem inscribed_angle "The angles under which a chord as long as the radius is seen" {
  points O, A
  B on circle(O, A); P on circle(O, A)
  assume |AB| = |OA|
  solve angle(APB)
}
