theorem euler_pedal "The area of a pedal triangle is proportional to the power of its point" {
  triangle ABC
  point P
  k = circle(ABC)
  prove 4 * radius(k)^2 * signed_area(foot(P, BC), foot(P, CA), foot(P, AB)) = -power(P, k) * signed_area(ABC)
}
