theorem euler_inequality "The circumradius is at least twice the inradius" {
  triangle ABC
  prove radius(circle(ABC)) >= 2 * radius(incircle(ABC))
}
