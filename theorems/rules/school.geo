# The laws of a working. A test writes this file from their table.

theorem SchoolStraightLine {
  triangle ABC
  point D
  assume between(B, D, C)
  prove angle(BDA) + angle(ADC) = 180°
}

theorem SchoolVertical {
  triangle AVB
  points C, D
  assume between(A, V, C), between(B, V, D)
  prove angle(AVB) = angle(CVD)
}

theorem SchoolAdjacent {
  triangle ABC
  point D
  assume between(B, D, C)
  prove angle(BAC) = angle(BAD) + angle(DAC)
}

theorem SchoolRoundAPoint {
  triangle ABC
  point V
  assume inside(V, ABC)
  prove angle(AVB) + angle(BVC) + angle(CVA) = 360°
}

theorem SchoolTriangleSum {
  triangle ABC
  prove angle(CAB) + angle(ABC) + angle(BCA) = 180°
}

theorem SchoolQuadrilateralSum {
  quadrilateral ABCD
  prove angle(DAB) + angle(ABC) + angle(BCD) + angle(CDA) = 360°
}

theorem SchoolPolygonSum {
  polygon ABCDE
  prove angle(EAB) + angle(ABC) + angle(BCD) + angle(CDE) + angle(DEA) = 540°
}

theorem SchoolExterior {
  triangle ABC
  point D
  assume between(B, C, D)
  prove angle(ACD) = angle(BAC) + angle(ABC)
}

theorem SchoolAcuteAngles {
  triangle ABC
  assume angle(ACB) = 90°
  prove angle(CAB) + angle(CBA) = 90°
}

theorem SchoolAlternate {
  triangle ABX
  point Y
  assume opposite_sides(X, Y, AB)
  prove parallel(AX, BY) iff angle(XAB) = angle(ABY)
}

theorem SchoolCoInterior {
  triangle ABX
  point Y
  assume same_side(X, Y, AB)
  prove parallel(AX, BY) iff angle(XAB) + angle(ABY) = 180°
}

theorem SchoolCorresponding {
  triangle ABX
  point Y
  assume same_side(X, Y, AB)
  Z = reflect(A, B)
  prove parallel(AX, BY) iff angle(XAB) = angle(ZBY)
}

theorem SchoolCommonDirection {
  points A, B, C, D, E, F
  assume A != B, C != D, E != F
  prove parallel(AB, EF) and parallel(CD, EF) implies parallel(AB, CD)
  prove perpendicular(AB, EF) and perpendicular(CD, EF) implies parallel(AB, CD)
}

theorem SchoolInscribed {
  cyclic quadrilateral ABCD
  prove angle(ACB) = angle(ADB)
}

theorem SchoolCyclic {
  cyclic quadrilateral ABCD
  prove angle(ABC) + angle(ADC) = 180°
}

theorem SchoolSemicircle {
  triangle ABC
  O = midpoint(AB)
  assume |OC| = |OA|
  prove angle(ACB) = 90°
}

theorem SchoolCentral {
  triangle ABC
  O = circumcenter(ABC)
  prove same_side(C, O, AB) implies angle(AOB) = 2 * angle(ACB)
  prove opposite_sides(C, O, AB) implies 360° - angle(AOB) = 2 * angle(ACB)
}

theorem SchoolTangentChord {
  triangle ABC
  O = circumcenter(ABC)
  point T
  assume perpendicular(AO, AT), opposite_sides(T, C, AB)
  prove angle(TAB) = angle(ACB)
}

theorem SchoolTwoTangents {
  points O, P, A, B
  assume |OA| = |OB|, perpendicular(AO, AP), perpendicular(BO, BP)
  prove |PA| = |PB|
}

theorem SchoolSecants {
  cyclic quadrilateral ABCD
  point P
  assume collinear(P, A, B)
  prove collinear(P, C, D) implies |PA| * |PB| = |PC| * |PD|
}

theorem SchoolPtolemy {
  cyclic quadrilateral ABCD
  prove |AC| * |BD| = |AB| * |CD| + |BC| * |DA|
}

theorem SchoolTangentSecant {
  triangle ABC
  O = circumcenter(ABC)
  point P
  assume perpendicular(CO, CP), collinear(P, A, B)
  prove |PC|^2 = |PA| * |PB|
}

theorem SchoolBetween {
  points A, B, C
  assume between(A, B, C)
  prove |AC| = |AB| + |BC|
}

theorem SchoolBaseAngles {
  isosceles triangle ABC
  prove angle(ABC) = angle(ACB)
}

theorem SchoolApex {
  isosceles triangle ABC
  prove angle(BAC) + 2 * angle(ABC) = 180°
}

theorem SchoolEquilateral {
  equilateral triangle ABC
  prove angle(BAC) = 60°
}

theorem SchoolLegs {
  triangle ABC
  assume angle(ABC) = angle(ACB)
  prove |AB| = |AC|
}

theorem SchoolAxis {
  triangle ABC
  point D
  assume between(B, D, C), |AB| = |AC|
  prove |BD| = |DC| iff perpendicular(AD, BC)
  prove |BD| = |DC| iff angle(BAD) = angle(DAC)
}

theorem SchoolPerpendicularBisector {
  triangle ABC
  point D
  assume between(B, D, C), |BD| = |DC|, angle(ADB) = 90°
  prove |AB| = |AC|
}

theorem SchoolBisector {
  triangle ABC
  point D
  assume between(B, D, C), angle(BAD) = angle(DAC)
  prove |BD| / |DC| = |AB| / |AC|
}

theorem SchoolMidline {
  triangle ABC
  M = midpoint(AB)
  N = midpoint(AC)
  prove |BC| = 2 * |MN| and parallel(MN, BC)
}

theorem SchoolCosines {
  triangle ABC
  prove |BC|^2 = |AB|^2 + |CA|^2 - 2 * |AB| * |CA| * cos(angle(BAC))
}

theorem SchoolSines {
  triangle ABC
  prove |CA| / sin(angle(ABC)) = |AB| / sin(angle(BCA))
}

theorem SchoolPythagoras {
  triangle ABC
  assume angle(ACB) = 90°
  prove |AB|^2 = |CA|^2 + |CB|^2
}

theorem SchoolRightAngle {
  triangle ABC
  assume |AB|^2 = |CA|^2 + |CB|^2
  prove angle(ACB) = 90°
}

theorem SchoolTrigonometry {
  triangle ABC
  assume angle(ACB) = 90°
  prove sin(angle(CAB)) = |CB| / |AB|
  prove cos(angle(CAB)) = |CA| / |AB|
  prove tan(angle(CAB)) = |CB| / |CA|
}

theorem SchoolHypotenuse {
  triangle ABC
  assume angle(ACB) = 90°
  D = midpoint(AB)
  prove |CD| = |AD|
}

theorem SchoolAltitude {
  triangle ABC
  assume angle(ACB) = 90°
  D = foot(C, AB)
  prove |CD|^2 = |AD| * |DB|
  prove |CA|^2 = |AD| * |AB|
}

theorem SchoolMatchingAngles {
  triangle ABC
  triangle DEF
  assume ABC ~ DEF
  prove angle(ABC) = angle(DEF)
}

theorem SchoolMatchingSides {
  triangle ABC
  triangle DEF
  assume ABC ≅ DEF
  prove |AB| = |DE|
}

theorem SchoolProportion {
  triangle ABC
  triangle DEF
  assume ABC ~ DEF
  prove |AB| / |DE| = |BC| / |EF|
}

theorem SchoolTwoAngles {
  triangle ABC
  triangle DEF
  assume angle(ABC) = angle(DEF), angle(BCA) = angle(EFD)
  prove ABC ~ DEF
}

theorem SchoolTwoSides {
  triangle ABC
  triangle DEF
  assume |AB| / |DE| = |BC| / |EF|, angle(ABC) = angle(DEF)
  prove ABC ~ DEF
}

theorem SchoolThreeSides {
  triangle ABC
  triangle DEF
  assume |AB| / |DE| = |BC| / |EF| = |CA| / |FD|
  prove ABC ~ DEF
}

theorem SchoolSas {
  triangle ABC
  triangle DEF
  assume |AB| = |DE|, angle(ABC) = angle(DEF), |BC| = |EF|
  prove ABC ≅ DEF
}

theorem SchoolAsa {
  triangle ABC
  triangle DEF
  assume angle(ABC) = angle(DEF), |BC| = |EF|, angle(BCA) = angle(EFD)
  prove ABC ≅ DEF
}

theorem SchoolAas {
  triangle ABC
  triangle DEF
  assume angle(ABC) = angle(DEF), angle(BCA) = angle(EFD), |AB| = |DE|
  prove ABC ≅ DEF
}

theorem SchoolRhs {
  triangle ABC
  triangle DEF
  assume angle(ABC) = 90°, angle(DEF) = 90°, |CA| = |FD|, |AB| = |DE|
  prove ABC ≅ DEF
}

theorem SchoolSss {
  triangle ABC
  triangle DEF
  assume |AB| = |DE|, |BC| = |EF|, |CA| = |FD|
  prove ABC ≅ DEF
}

theorem SchoolIntercept {
  triangle PAB
  D on PA
  C on PB
  assume parallel(AB, DC)
  prove |PA| * |BC| = |AD| * |PB|
  prove |PA| * |DC| = |PD| * |AB|
}

theorem SchoolParallels {
  trapezoid ABCD
  points E, F
  assume between(A, E, D), between(B, F, C), parallel(EF, AB)
  prove |AE| / |ED| = |BF| / |FC|
}

theorem SchoolTrapezoidMidline {
  trapezoid ABCD
  E = midpoint(AD)
  F = midpoint(BC)
  prove |EF| = (|AB| + |DC|) / 2
}

theorem SchoolOppositeSides {
  parallelogram ABCD
  prove |AB| = |DC|
}

theorem SchoolOppositeAngles {
  parallelogram ABCD
  prove angle(DAB) = angle(BCD)
}

theorem SchoolDiagonals {
  parallelogram ABCD
  P = intersection(AC, BD)
  prove |AP| = |PC|
}

theorem SchoolRectangleDiagonals {
  rectangle ABCD
  prove |AC| = |BD|
}

theorem SchoolHeight {
  triangle ABC
  prove area(ABC) = |BC| * |A, foot(A, BC)| / 2
}

theorem SchoolSineArea {
  triangle ABC
  prove area(ABC) = |AB| * |AC| * sin(angle(BAC)) / 2
}

theorem SchoolAreas {
  triangle ABC
  point D
  assume between(B, D, C)
  prove area(ABC) = area(ABD) + area(ACD)
}

theorem SchoolOneHeight {
  triangle ABC
  point D
  assume between(B, D, C)
  prove area(ABD) / area(ABC) = |BD| / |BC|
}

theorem SchoolOneBase {
  triangle ABC
  point D
  assume parallel(AD, BC)
  prove area(ABC) = area(DBC)
}

theorem SchoolSimilarAreas {
  triangle ABC
  triangle DEF
  assume ABC ~ DEF
  prove area(ABC) / area(DEF) = (|AB| / |DE|)^2
}

theorem SchoolParallelogramArea {
  parallelogram ABCD
  prove area(ABCD) = |AB| * |D, foot(D, AB)|
}

theorem SchoolTrapezoidArea {
  trapezoid ABCD
  prove area(ABCD) = (|AB| + |CD|) * |D, foot(D, AB)| / 2
}

theorem SchoolOrthodiagonal {
  quadrilateral ABCD
  assume perpendicular(AC, BD)
  prove area(ABCD) = |AC| * |BD| / 2
}
