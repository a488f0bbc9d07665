theorem angles_never_wrap "The angles of a triangle add up to 180° and to nothing else" {
  triangle ABC
  prove angle(ABC) + angle(BCA) + angle(CAB) = 540°
  expect refuted
}
