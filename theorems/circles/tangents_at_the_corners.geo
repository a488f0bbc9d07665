theorem tangent_and_chord "A tangent meets a chord at the angle of the far segment" {
  triangle ABC
  point T
  assume tangent(AT, circle(ABC)), opposite_sides(T, C, AB)
  prove angle(TAB) = angle(ACB)
}

theorem tangents_meet_the_sides "The tangents at the corners meet the opposite sides on one line" {
  triangle ABC
  points X, Y, Z
  k = circle(ABC)
  assume tangent(AX, k), collinear(B, C, X)
  assume tangent(BY, k), collinear(C, A, Y)
  assume tangent(CZ, k), collinear(A, B, Z)
  prove collinear(X, Y, Z)
}

# On the left the line is given by two points that are not on the circle.
theorem tangent_by_other_points "Which points name a line has no bearing on whether it touches" {
  points O, R, P, T
  k = circle(O, R)
  assume on(T, k), P != T
  prove tangent(line(P, reflect(P, T)), k) implies tangent(PT, k)
  prove tangent(PT, k) implies tangent(line(P, reflect(P, T)), k)
}

theorem chords_through_the_contact "Lines through the point where two circles touch cut parallel chords" {
  points T, A, B, C, D
  assume tangent(circle(TAB), circle(TCD)), collinear(T, A, C), collinear(T, B, D)
  prove parallel(AB, CD)
}
