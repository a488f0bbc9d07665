theorem pythagoras_converse "A triangle whose sides satisfy Pythagoras' equation has a right angle" {
  triangle ABC
  assume |AB|^2 = |CA|^2 + |CB|^2
  prove perpendicular(CA, CB)
}
