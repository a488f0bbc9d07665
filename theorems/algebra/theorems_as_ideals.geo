# Theorems of geometry as radical membership, with and without the conditions that they need.

problem congruent_halves_all_four_distinctness_conditions {
  unknowns xA, yA, xP, yP, xB, yB, xC, yC, xQ, yQ, xD, yD, z1, z2, z3, z4, z5, z6, z7, z8
  I = ideal(
    xA*yP - xA*yB - yA*xP + yA*xB + xP*yB - yP*xB,
    xA*yA*z1*z2 - xA*yP*z1*z2 - xA*z1 - yA*xP*z1*z2 - yA*z2 + xP*yP*z1*z2 + xP*z1 + yP*z2 + 1,
    xA*yA*z3*z4 - xA*yB*z3*z4 - xA*z3 - yA*xB*z3*z4 - yA*z4 + xB*yB*z3*z4 + xB*z3 + yB*z4 + 1,
    xC*yQ - xC*yD - yC*xQ + yC*xD + xQ*yD - yQ*xD,
    xC*yC*z5*z6 - xC*yQ*z5*z6 - xC*z5 - yC*xQ*z5*z6 - yC*z6 + xQ*yQ*z5*z6 + xQ*z5 + yQ*z6 + 1,
    xC*yC*z7*z8 - xC*yD*z7*z8 - xC*z7 - yC*xD*z7*z8 - yC*z8 + xD*yD*z7*z8 + xD*z7 + yD*z8 + 1,
    xA^2 - 2*xA*xB + yA^2 - 2*yA*yB + xB^2 + yB^2 - xC^2 + 2*xC*xD - yC^2 + 2*yC*yD - xD^2 -
      yD^2,
    xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + 2*xP*xB + 2*yP*yB - xB^2 - yB^2,
    xC^2 - 2*xC*xQ + yC^2 - 2*yC*yQ + 2*xQ*xD + 2*yQ*yD - xD^2 - yD^2
  )
  f = xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + xP^2 + yP^2 - xC^2 + 2*xC*xQ - yC^2 + 2*yC*yQ - xQ^2 -
    yQ^2
  show radical_member(f, I)
}

problem congruent_halves_distinct_endpoints_only {
  unknowns xA, yA, xP, yP, xB, yB, xC, yC, xQ, yQ, xD, yD, z3, z4, z7, z8
  I = ideal(
    xA*yP - xA*yB - yA*xP + yA*xB + xP*yB - yP*xB,
    xA*yA*z3*z4 - xA*yB*z3*z4 - xA*z3 - yA*xB*z3*z4 - yA*z4 + xB*yB*z3*z4 + xB*z3 + yB*z4 + 1,
    xC*yQ - xC*yD - yC*xQ + yC*xD + xQ*yD - yQ*xD,
    xC*yC*z7*z8 - xC*yD*z7*z8 - xC*z7 - yC*xD*z7*z8 - yC*z8 + xD*yD*z7*z8 + xD*z7 + yD*z8 + 1,
    xA^2 - 2*xA*xB + yA^2 - 2*yA*yB + xB^2 + yB^2 - xC^2 + 2*xC*xD - yC^2 + 2*yC*yD - xD^2 -
      yD^2,
    xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + 2*xP*xB + 2*yP*yB - xB^2 - yB^2,
    xC^2 - 2*xC*xQ + yC^2 - 2*yC*yQ + 2*xQ*xD + 2*yQ*yD - xD^2 - yD^2
  )
  f = xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + xP^2 + yP^2 - xC^2 + 2*xC*xQ - yC^2 + 2*yC*yQ - xQ^2 -
    yQ^2
  show radical_member(f, I)
}

problem congruent_halves_without_distinctness {
  unknowns xA, yA, xP, yP, xB, yB, xC, yC, xQ, yQ, xD, yD
  I = ideal(
    xA*yP - xA*yB - yA*xP + yA*xB + xP*yB - yP*xB,
    xC*yQ - xC*yD - yC*xQ + yC*xD + xQ*yD - yQ*xD,
    xA^2 - 2*xA*xB + yA^2 - 2*yA*yB + xB^2 + yB^2 - xC^2 + 2*xC*xD - yC^2 + 2*yC*yD - xD^2 -
      yD^2,
    xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + 2*xP*xB + 2*yP*yB - xB^2 - yB^2,
    xC^2 - 2*xC*xQ + yC^2 - 2*yC*yQ + 2*xQ*xD + 2*yQ*yD - xD^2 - yD^2
  )
  f = xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + xP^2 + yP^2 - xC^2 + 2*xC*xQ - yC^2 + 2*yC*yQ - xQ^2 -
    yQ^2
  show radical_member(f, I)
}

problem congruent_halves_first_segment_may_collapse {
  unknowns xA, yA, xP, yP, xB, yB, xC, yC, xQ, yQ, xD, yD, z1, z2, z5, z6, z7, z8
  I = ideal(
    xA*yP - xA*yB - yA*xP + yA*xB + xP*yB - yP*xB,
    xA*yA*z1*z2 - xA*yP*z1*z2 - xA*z1 - yA*xP*z1*z2 - yA*z2 + xP*yP*z1*z2 + xP*z1 + yP*z2 + 1,
    xC*yQ - xC*yD - yC*xQ + yC*xD + xQ*yD - yQ*xD,
    xC*yC*z5*z6 - xC*yQ*z5*z6 - xC*z5 - yC*xQ*z5*z6 - yC*z6 + xQ*yQ*z5*z6 + xQ*z5 + yQ*z6 + 1,
    xC*yC*z7*z8 - xC*yD*z7*z8 - xC*z7 - yC*xD*z7*z8 - yC*z8 + xD*yD*z7*z8 + xD*z7 + yD*z8 + 1,
    xA^2 - 2*xA*xB + yA^2 - 2*yA*yB + xB^2 + yB^2 - xC^2 + 2*xC*xD - yC^2 + 2*yC*yD - xD^2 -
      yD^2,
    xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + 2*xP*xB + 2*yP*yB - xB^2 - yB^2,
    xC^2 - 2*xC*xQ + yC^2 - 2*yC*yQ + 2*xQ*xD + 2*yQ*yD - xD^2 - yD^2
  )
  f = xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + xP^2 + yP^2 - xC^2 + 2*xC*xQ - yC^2 + 2*yC*yQ - xQ^2 -
    yQ^2
  show radical_member(f, I)
}

problem congruent_halves_second_segment_may_collapse {
  unknowns xA, yA, xP, yP, xB, yB, xC, yC, xQ, yQ, xD, yD, z1, z2, z3, z4, z5, z6
  I = ideal(
    xA*yP - xA*yB - yA*xP + yA*xB + xP*yB - yP*xB,
    xA*yA*z1*z2 - xA*yP*z1*z2 - xA*z1 - yA*xP*z1*z2 - yA*z2 + xP*yP*z1*z2 + xP*z1 + yP*z2 + 1,
    xA*yA*z3*z4 - xA*yB*z3*z4 - xA*z3 - yA*xB*z3*z4 - yA*z4 + xB*yB*z3*z4 + xB*z3 + yB*z4 + 1,
    xC*yQ - xC*yD - yC*xQ + yC*xD + xQ*yD - yQ*xD,
    xC*yC*z5*z6 - xC*yQ*z5*z6 - xC*z5 - yC*xQ*z5*z6 - yC*z6 + xQ*yQ*z5*z6 + xQ*z5 + yQ*z6 + 1,
    xA^2 - 2*xA*xB + yA^2 - 2*yA*yB + xB^2 + yB^2 - xC^2 + 2*xC*xD - yC^2 + 2*yC*yD - xD^2 -
      yD^2,
    xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + 2*xP*xB + 2*yP*yB - xB^2 - yB^2,
    xC^2 - 2*xC*xQ + yC^2 - 2*yC*yQ + 2*xQ*xD + 2*yQ*yD - xD^2 - yD^2
  )
  f = xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + xP^2 + yP^2 - xC^2 + 2*xC*xQ - yC^2 + 2*yC*yQ - xQ^2 -
    yQ^2
  show radical_member(f, I)
}

problem congruent_halves_nonzero_length_only {
  unknowns xA, yA, xP, yP, xB, yB, xC, yC, xQ, yQ, xD, yD, z1
  I = ideal(
    xA*yP - xA*yB - yA*xP + yA*xB + xP*yB - yP*xB,
    xC*yQ - xC*yD - yC*xQ + yC*xD + xQ*yD - yQ*xD,
    xA^2 - 2*xA*xB + yA^2 - 2*yA*yB + xB^2 + yB^2 - xC^2 + 2*xC*xD - yC^2 + 2*yC*yD - xD^2 -
      yD^2,
    xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + 2*xP*xB + 2*yP*yB - xB^2 - yB^2,
    xC^2 - 2*xC*xQ + yC^2 - 2*yC*yQ + 2*xQ*xD + 2*yQ*yD - xD^2 - yD^2,
    xA^2*z1 - 2*xA*xB*z1 + yA^2*z1 - 2*yA*yB*z1 + xB^2*z1 + yB^2*z1 - 1
  )
  f = xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + xP^2 + yP^2 - xC^2 + 2*xC*xQ - yC^2 + 2*yC*yQ - xQ^2 -
    yQ^2
  show radical_member(f, I)
}

problem congruent_halves_hypotheses_dimension {
  unknowns xA, yA, xP, yP, xB, yB, xC, yC, xQ, yQ, xD, yD, z1, z2, z3, z4, z5, z6, z7, z8
  I = ideal(
    xA*yP - xA*yB - yA*xP + yA*xB + xP*yB - yP*xB,
    xA*yA*z1*z2 - xA*yP*z1*z2 - xA*z1 - yA*xP*z1*z2 - yA*z2 + xP*yP*z1*z2 + xP*z1 + yP*z2 + 1,
    xA*yA*z3*z4 - xA*yB*z3*z4 - xA*z3 - yA*xB*z3*z4 - yA*z4 + xB*yB*z3*z4 + xB*z3 + yB*z4 + 1,
    xC*yQ - xC*yD - yC*xQ + yC*xD + xQ*yD - yQ*xD,
    xC*yC*z5*z6 - xC*yQ*z5*z6 - xC*z5 - yC*xQ*z5*z6 - yC*z6 + xQ*yQ*z5*z6 + xQ*z5 + yQ*z6 + 1,
    xC*yC*z7*z8 - xC*yD*z7*z8 - xC*z7 - yC*xD*z7*z8 - yC*z8 + xD*yD*z7*z8 + xD*z7 + yD*z8 + 1,
    xA^2 - 2*xA*xB + yA^2 - 2*yA*yB + xB^2 + yB^2 - xC^2 + 2*xC*xD - yC^2 + 2*yC*yD - xD^2 -
      yD^2,
    xA^2 - 2*xA*xP + yA^2 - 2*yA*yP + 2*xP*xB + 2*yP*yB - xB^2 - yB^2,
    xC^2 - 2*xC*xQ + yC^2 - 2*yC*yQ + 2*xQ*xD + 2*yQ*yD - xD^2 - yD^2
  )
  show dimension(I)
}

problem apollonius_circle_unconditional {
  unknowns y10, y9, y8, y7, y6, y5, y4, y3, y2, y1
  I = ideal(
    2*y3 - y1,
    2*y4 - y1,
    2*y5 - y2,
    2*y6 - y2,
    2*y8*y5 + 2*y7*y4 - 2*y7*y3 - y5^2 - y4^2 + y3^2,
    2*y8*y6 - 2*y7*y3 - y6^2 + y3^2,
    y10*y1 + y9*y2 - y2*y1,
    y10*y2 - y9*y1
  )
  f = -y10^2 + 2*y10*y8 - y9^2 + 2*y9*y7 - 2*y7*y3 + y3^2
  show radical_member(f, I)
}

problem apollonius_circle_first_leg_nonzero {
  unknowns w, y10, y9, y8, y7, y6, y5, y4, y3, y2, y1
  I = ideal(
    2*y3 - y1,
    2*y4 - y1,
    2*y5 - y2,
    2*y6 - y2,
    2*y8*y5 + 2*y7*y4 - 2*y7*y3 - y5^2 - y4^2 + y3^2,
    2*y8*y6 - 2*y7*y3 - y6^2 + y3^2,
    y10*y1 + y9*y2 - y2*y1,
    y10*y2 - y9*y1,
    w*y1 - 1
  )
  f = -y10^2 + 2*y10*y8 - y9^2 + 2*y9*y7 - 2*y7*y3 + y3^2
  show radical_member(f, I)
}

problem apollonius_circle_second_leg_nonzero {
  unknowns w, y10, y9, y8, y7, y6, y5, y4, y3, y2, y1
  I = ideal(
    2*y3 - y1,
    2*y4 - y1,
    2*y5 - y2,
    2*y6 - y2,
    2*y8*y5 + 2*y7*y4 - 2*y7*y3 - y5^2 - y4^2 + y3^2,
    2*y8*y6 - 2*y7*y3 - y6^2 + y3^2,
    y10*y1 + y9*y2 - y2*y1,
    y10*y2 - y9*y1,
    w*y2 - 1
  )
  f = -y10^2 + 2*y10*y8 - y9^2 + 2*y9*y7 - 2*y7*y3 + y3^2
  show radical_member(f, I)
}

problem apollonius_circle_some_leg_nonzero {
  unknowns w1, w2, y10, y9, y8, y7, y6, y5, y4, y3, y2, y1
  I = ideal(
    2*y3 - y1,
    2*y4 - y1,
    2*y5 - y2,
    2*y6 - y2,
    2*y8*y5 + 2*y7*y4 - 2*y7*y3 - y5^2 - y4^2 + y3^2,
    2*y8*y6 - 2*y7*y3 - y6^2 + y3^2,
    y10*y1 + y9*y2 - y2*y1,
    y10*y2 - y9*y1,
    w1*y1 + w2*y2 - 1
  )
  f = -y10^2 + 2*y10*y8 - y9^2 + 2*y9*y7 - 2*y7*y3 + y3^2
  show radical_member(f, I)
}

problem apollonius_circle_generic_legs {
  parameters y1, y2
  unknowns y10, y9, y8, y7, y6, y5, y4, y3
  I = ideal(
    2*y3 - y1,
    2*y4 - y1,
    2*y5 - y2,
    2*y6 - y2,
    2*y8*y5 + 2*y7*y4 - 2*y7*y3 - y5^2 - y4^2 + y3^2,
    2*y8*y6 - 2*y7*y3 - y6^2 + y3^2,
    y1*y10 + y2*y9 - y1*y2,
    y2*y10 - y1*y9
  )
  f = -y10^2 + 2*y10*y8 - y9^2 + 2*y9*y7 - 2*y7*y3 + y3^2
  show radical_member(f, I)
}
