theorem pentagon "The angles of a convex pentagon add up to 540°" {
  points A, B, C, D, E
  assume convex(ABCDE)
  prove angle(EAB) + angle(ABC) + angle(BCD) + angle(CDE) + angle(DEA) = 540°
}

theorem equal_opposite_angles "A convex quadrilateral with equal opposite angles is a parallelogram" {
  points A, B, C, D
  assume convex(ABCD), angle(DAB) = angle(BCD), angle(ABC) = angle(CDA)
  prove parallel(AB, CD) and parallel(BC, DA)
}

theorem sixty_or_more {
  triangle ABC
  prove angle(ABC) >= 60° or angle(BCA) >= 60° or angle(CAB) >= 60°
}

theorem too_much_angle {
  triangle ABC
  assume angle(ABC) = 100°, angle(ACB) = 81°
  prove angle(BAC) = 1°
  expect inconsistent
}
