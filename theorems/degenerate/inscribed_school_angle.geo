theorem inscribed_school_angle "School angles on a chord are equal only from the same arc" {
  triangle ABC
  D on circle(ABC)
  prove angle(ACB) = angle(ADB)
  expect partial
}
