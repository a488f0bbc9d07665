theorem given_angles "The angles at the centres follow from those at the corners" {
  triangle ABC
  O = circumcenter(ABC)
  I = incenter(ABC)
  assume angle(BAC) = 38°
  prove angle(BOC) = 76°
  prove angle(BIC) = 109°
  assume angle(ABC) = 61°
  prove angle(ACB) = 81°
}
