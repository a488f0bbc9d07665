theorem law_of_sines "A side over the sine of the opposite angle is the diameter of the circumcircle" {
  triangle ABC
  prove |BC| / sin(angle(BAC)) = 2 * circumradius(ABC)
}
