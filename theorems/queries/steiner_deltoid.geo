problem steiner_deltoid "The Simson lines of a triangle touch a deltoid" {
  A = (0, 0); B = (4, 0); C = (1, 3)
  P on circle(ABC)
  U = foot(P, AB); V = foot(P, AC)
  envelope line(UV)
}
