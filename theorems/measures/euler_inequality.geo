theorem euler_inequality "The circumradius is at least twice the inradius" {
  triangle ABC
  prove circumradius(ABC) >= 2 * inradius(ABC)
}
