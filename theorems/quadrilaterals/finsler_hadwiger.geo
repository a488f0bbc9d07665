theorem finsler_hadwiger "Two squares with a common corner give a third, of their centres and two midpoints" {
  points A, B, E
  D = rotate(B, A, 90°); G = rotate(E, A, 90°)
  P = midpoint(BD); Q = midpoint(DE); R = midpoint(EG); S = midpoint(GB)
  prove square(PQRS)
}
