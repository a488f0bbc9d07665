# The rules of `--explain`. A test writes this file from their table.

strict theorem OneLine {
  points A, B, C
  assume A != B, A != C, B != C
  assume collinear(B, A, C)
  prove collinear(A, B, C)
}

strict theorem Halfway {
  points M, A, B
  assume M != A, M != B, A != B
  assume collinear(M, A, B), |MA| = |MB|
  prove M = midpoint(AB)
}

strict theorem HalfTheWay {
  points M, A, B
  assume M != A, M != B, A != B
  assume collinear(M, A, B), |AB| = 2 * |MA|
  assume ratio(MA, MB) < 0
  prove M = midpoint(AB)
}

strict theorem BaseAngles {
  points O, A, B
  assume O != A, O != B, A != B
  assume |OA| = |OB|
  assume not collinear(O, A, B)
  prove directed_angle(OAB) = directed_angle(ABO)
}

strict theorem EqualLegs {
  points O, A, B
  assume O != A, O != B, A != B
  assume directed_angle(OAB) = directed_angle(ABO)
  assume not collinear(O, A, B)
  prove |OA| = |OB|
}

strict theorem Equidistant {
  points P, Q, A, B
  assume P != Q, P != A, P != B, Q != A, Q != B, A != B
  assume |PA| = |PB|, |QA| = |QB|
  prove perpendicular(PQ, AB)
}

strict theorem OnPerpendicularBisector {
  points P, Q, A, B
  assume P != Q, P != A, P != B, Q != A, Q != B, A != B
  assume |PA| = |PB|, perpendicular(PQ, AB)
  prove |QA| = |QB|
}

strict theorem Altitudes {
  points A, B, C, H
  assume A != B, A != C, A != H, B != C, B != H, C != H
  assume perpendicular(AH, BC), perpendicular(BH, CA)
  prove perpendicular(CH, AB)
}

strict theorem SameAngle {
  points A, B, C, D
  assume A != B, A != C, A != D, B != C, B != D, C != D
  assume directed_angle(ACB) = directed_angle(ADB)
  assume not collinear(A, B, C)
  prove concyclic(A, B, C, D)
}

strict theorem TwoRightAngles {
  points A, B, C, D
  assume A != B, A != C, A != D, B != C, B != D, C != D
  assume perpendicular(CA, CB), perpendicular(DA, DB)
  assume not collinear(A, B, C)
  prove concyclic(A, B, C, D)
}

strict theorem SameRadius {
  points O, A, B, C, D
  assume O != A, O != B, O != C, O != D, A != B, A != C, A != D, B != C, B != D
  assume C != D
  assume |OA| = |OB|, |OA| = |OC|, |OA| = |OD|
  assume not collinear(A, B, C)
  prove concyclic(A, B, C, D)
}

strict theorem Radius {
  points O, A, B, C, D
  assume O != A, O != B, O != C, O != D, A != B, A != C, A != D, B != C, B != D
  assume C != D
  assume concyclic(A, B, C, D), |OA| = |OB|, |OA| = |OC|
  prove |OA| = |OD|
}

strict theorem TwoChords {
  points O, A, B, C, D
  assume O != A, O != B, O != C, O != D, A != B, A != C, A != D, B != C, B != D
  assume C != D
  assume concyclic(A, B, C, D), |OA| = |OB|, |OC| = |OD|
  assume not parallel(AB, CD)
  prove |OA| = |OC|
}

strict theorem CentralAngle {
  points O, A, B, C
  assume O != A, O != B, O != C, A != C, B != C
  assume |OA| = |OB|, |OA| = |OC|
  assume not collinear(O, A, B)
  prove directed_angle(AOB) = 2 * directed_angle(ACB)
}

strict theorem RadiusAndChord {
  points O, A, B, C
  assume O != A, O != B, O != C, A != B, A != C, B != C
  assume |OA| = |OB|, |OA| = |OC|
  assume not collinear(O, A, B)
  prove directed_angle(OAB) + directed_angle(BCA) = 90°
}

strict theorem Circumcentre {
  points O, A, B, C
  assume O != A, O != B, O != C, A != B, A != C, B != C
  assume |OA| = |OB|, directed_angle(OAB) + directed_angle(BCA) = 90°
  assume not collinear(A, B, C)
  prove |OA| = |OC|
}

strict theorem Thales {
  points O, A, B, C
  assume O != A, O != B, O != C, A != B, A != C, B != C
  assume O = midpoint(AB), |OA| = |OC|
  prove perpendicular(CA, CB)
}

strict theorem Hypotenuse {
  points O, A, B, C
  assume O != A, O != B, O != C, A != B, A != C, B != C
  assume O = midpoint(AB), perpendicular(CA, CB)
  prove |OA| = |OC|
}

strict theorem TangentAndChord {
  points O, A, B, C, T
  assume O != A, O != B, O != C, A != B, A != C, A != T, B != C
  assume |OA| = |OB|, |OA| = |OC|, perpendicular(AO, AT)
  prove directed_angle(TAB) = directed_angle(ACB)
}

strict theorem EqualChords {
  points A, B, C, D
  assume A != B, A != C, A != D, B != C, B != D, C != D
  assume concyclic(A, B, C, D), |AB| = |CD|
  assume not parallel(AC, BD)
  prove parallel(AD, BC)
}

strict theorem ParallelChords {
  points A, B, C, D
  assume A != B, A != C, A != D, B != C, B != D, C != D
  assume concyclic(A, B, C, D), parallel(AD, BC)
  prove |AB| = |CD|
}

strict theorem ChordsOfEqualAngles {
  points A, B, C, D, E
  assume A != B, A != C, A != D, A != E, B != C, B != D, B != E, C != D, C != E
  assume D != E
  assume concyclic(A, B, C, D), concyclic(A, B, C, E), directed_angle(ACB) = directed_angle(DAE)
  prove |AB| = |DE|
}

strict theorem ChordsOfEqualAnglesMirrored {
  points A, B, C, D, E
  assume A != B, A != C, A != D, A != E, B != C, B != D, B != E, C != D, C != E
  assume D != E
  assume concyclic(A, B, C, D), concyclic(A, B, C, E), directed_angle(ACB) = directed_angle(EAD)
  prove |AB| = |DE|
}

strict theorem Power {
  points P, A, B, C, D
  assume P != A, P != B, P != C, P != D, A != B, A != C, A != D, B != C, B != D
  assume C != D
  assume concyclic(A, B, C, D), collinear(P, A, B), collinear(P, C, D)
  prove |PA| * |PB| = |PC| * |PD|
}

strict theorem EqualPowers {
  points P, A, B, C, D
  assume P != A, P != B, P != C, P != D, A != B, A != C, A != D, B != C, B != D
  assume C != D
  assume collinear(P, A, B), collinear(P, C, D), |PA| * |PB| = |PC| * |PD|
  assume not collinear(A, B, C), ratio(PA, PB) * ratio(PC, PD) > 0
  prove concyclic(A, B, C, D)
}

theorem RadicalCentre {
  points P, A, B, C, D, E, F
  assume P != A, P != B, P != C, P != D, P != E, P != F, A != B, A != C, A != D
  assume A != E, A != F, B != C, B != D, B != E, B != F, C != D, C != E, C != F
  assume D != E, D != F, E != F
  assume concyclic(A, B, C, D), concyclic(A, B, E, F), concyclic(C, D, E, F), collinear(P, A, B), collinear(P, C, D)
  assume not concyclic(A, B, C, E), not collinear(P, A, C)
  prove collinear(P, E, F)
}

strict theorem OnRadicalAxis {
  points P, O, A, B, Q, C, D
  assume P != O, P != A, P != B, P != Q, P != C, P != D, O != A, O != B, A != B
  assume Q != C, Q != D, C != D
  assume collinear(P, A, B), collinear(P, C, D), |OA| = |OB|, |QC| = |QD|, |PA| * |PB| = |PC| * |PD|
  assume ratio(PA, PB) * ratio(PC, PD) > 0
  prove |PO|^2 + |QC|^2 = |PQ|^2 + |OA|^2
}

strict theorem PowersOnAxis {
  points P, O, A, B, Q, C, D
  assume P != O, P != A, P != B, P != Q, P != C, P != D, O != A, O != B, A != B
  assume Q != C, Q != D, C != D
  assume collinear(P, A, B), collinear(P, C, D), |OA| = |OB|, |QC| = |QD|, |PO|^2 + |QC|^2 = |PQ|^2 + |OA|^2
  prove |PA| * |PB| = |PC| * |PD|
}

strict theorem PowerAsSquare {
  points P, O, A, B, T
  assume P != O, P != A, P != B, P != T, O != A, O != B, A != B
  assume collinear(P, A, B), |OA| = |OB|, |PA| * |PB| = |PT|^2
  assume ratio(PA, PB) > 0
  prove |PO|^2 = |OA|^2 + |PT|^2
}

strict theorem SquareAsPower {
  points P, O, A, B, T
  assume P != O, P != A, P != B, P != T, O != A, O != B, A != B
  assume collinear(P, A, B), |OA| = |OB|, |PO|^2 = |OA|^2 + |PT|^2
  prove |PA| * |PB| = |PT|^2
}

strict theorem SimilarByAngles {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume directed_angle(ABC) = directed_angle(DEF), directed_angle(BCA) = directed_angle(EFD)
  assume not collinear(A, B, C)
  prove similar(ABC, DEF) and directed_angle(ABC) = directed_angle(DEF) and directed_angle(BCA) = directed_angle(EFD)
}

strict theorem SimilarByAnglesMirrored {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume directed_angle(ABC) = directed_angle(FED), directed_angle(BCA) = directed_angle(DFE)
  assume not collinear(A, B, C)
  prove similar(ABC, DEF) and directed_angle(ABC) = directed_angle(FED) and directed_angle(BCA) = directed_angle(DFE)
}

strict theorem SimilarByAngle {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume |BA| / |BC| = |ED| / |EF|, directed_angle(ABC) = directed_angle(DEF)
  assume not collinear(A, B, C), signed_area(ABC) * signed_area(DEF) > 0
  prove similar(ABC, DEF) and directed_angle(ABC) = directed_angle(DEF) and directed_angle(BCA) = directed_angle(EFD)
}

strict theorem SimilarByAngleMirrored {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume |BA| / |BC| = |ED| / |EF|, directed_angle(ABC) = directed_angle(FED)
  assume not collinear(A, B, C), signed_area(ABC) * signed_area(DEF) < 0
  prove similar(ABC, DEF) and directed_angle(ABC) = directed_angle(FED) and directed_angle(BCA) = directed_angle(DFE)
}

strict theorem SimilarBySides {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume |AB| / |DE| = |BC| / |EF|, |AB| / |DE| = |CA| / |FD|
  assume not collinear(A, B, C), signed_area(ABC) * signed_area(DEF) > 0
  prove similar(ABC, DEF) and directed_angle(ABC) = directed_angle(DEF) and directed_angle(BCA) = directed_angle(EFD)
}

strict theorem SimilarBySidesMirrored {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume |AB| / |DE| = |BC| / |EF|, |AB| / |DE| = |CA| / |FD|
  assume not collinear(A, B, C), signed_area(ABC) * signed_area(DEF) < 0
  prove similar(ABC, DEF) and directed_angle(ABC) = directed_angle(FED) and directed_angle(BCA) = directed_angle(DFE)
}

strict theorem SimilarByHypotenuse {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume perpendicular(BA, BC), perpendicular(ED, EF), |AB| / |AC| = |DE| / |DF|
  assume signed_area(ABC) * signed_area(DEF) > 0
  prove similar(ABC, DEF) and directed_angle(ABC) = directed_angle(DEF) and directed_angle(BCA) = directed_angle(EFD)
}

strict theorem SimilarByHypotenuseMirrored {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume perpendicular(BA, BC), perpendicular(ED, EF), |AB| / |AC| = |DE| / |DF|
  assume signed_area(ABC) * signed_area(DEF) < 0
  prove similar(ABC, DEF) and directed_angle(ABC) = directed_angle(FED) and directed_angle(BCA) = directed_angle(DFE)
}

strict theorem CongruentByAngles {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume directed_angle(ABC) = directed_angle(DEF), directed_angle(BCA) = directed_angle(EFD), |BC| = |EF|
  assume not collinear(A, B, C)
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(DEF) and directed_angle(BCA) = directed_angle(EFD)
}

strict theorem CongruentByAnglesMirrored {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume directed_angle(ABC) = directed_angle(FED), directed_angle(BCA) = directed_angle(DFE), |BC| = |EF|
  assume not collinear(A, B, C)
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(FED) and directed_angle(BCA) = directed_angle(DFE)
}

strict theorem CongruentByFarSide {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume directed_angle(ABC) = directed_angle(DEF), directed_angle(BCA) = directed_angle(EFD), |CA| = |FD|
  assume not collinear(A, B, C)
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(DEF) and directed_angle(BCA) = directed_angle(EFD)
}

strict theorem CongruentByFarSideMirrored {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume directed_angle(ABC) = directed_angle(FED), directed_angle(BCA) = directed_angle(DFE), |CA| = |FD|
  assume not collinear(A, B, C)
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(FED) and directed_angle(BCA) = directed_angle(DFE)
}

strict theorem CongruentByAngle {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume |BA| = |ED|, directed_angle(ABC) = directed_angle(DEF), |BC| = |EF|
  assume not collinear(A, B, C), signed_area(ABC) * signed_area(DEF) > 0
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(DEF) and directed_angle(BCA) = directed_angle(EFD)
}

strict theorem CongruentByAngleMirrored {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume |BA| = |ED|, directed_angle(ABC) = directed_angle(FED), |BC| = |EF|
  assume not collinear(A, B, C), signed_area(ABC) * signed_area(DEF) < 0
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(FED) and directed_angle(BCA) = directed_angle(DFE)
}

strict theorem CongruentBySides {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume |AB| = |DE|, |BC| = |EF|, |CA| = |FD|
  assume not collinear(A, B, C), signed_area(ABC) * signed_area(DEF) > 0
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(DEF) and directed_angle(BCA) = directed_angle(EFD)
}

strict theorem CongruentBySidesMirrored {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume |AB| = |DE|, |BC| = |EF|, |CA| = |FD|
  assume not collinear(A, B, C), signed_area(ABC) * signed_area(DEF) < 0
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(FED) and directed_angle(BCA) = directed_angle(DFE)
}

strict theorem Kite {
  points P, Q, A, B
  assume P != Q, P != A, P != B, Q != A, Q != B
  assume |PA| = |PB|, |QA| = |QB|
  assume not collinear(P, Q, A), A != B
  prove congruent(PQA, PQB) and directed_angle(PQA) = directed_angle(BQP) and directed_angle(QAP) = directed_angle(PBQ)
}

strict theorem CongruentByHypotenuse {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume perpendicular(BA, BC), perpendicular(ED, EF), |AC| = |DF|, |AB| = |DE|
  assume signed_area(ABC) * signed_area(DEF) > 0
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(DEF) and directed_angle(BCA) = directed_angle(EFD)
}

strict theorem CongruentByHypotenuseMirrored {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume perpendicular(BA, BC), perpendicular(ED, EF), |AC| = |DF|, |AB| = |DE|
  assume signed_area(ABC) * signed_area(DEF) < 0
  prove congruent(ABC, DEF) and directed_angle(ABC) = directed_angle(FED) and directed_angle(BCA) = directed_angle(DFE)
}

strict theorem Midline {
  points A, B, C, M, N
  assume A != B, A != C, A != M, A != N, B != C, B != M, C != N, M != N
  assume M = midpoint(AB), N = midpoint(AC)
  assume not collinear(A, B, C)
  prove parallel(MN, BC)
}

strict theorem HalfTheBase {
  points A, B, C, M, N
  assume A != B, A != C, A != M, A != N, B != C, B != M, C != N, M != N
  assume M = midpoint(AB), N = midpoint(AC)
  assume not collinear(A, B, C)
  prove |BC| = 2 * |MN|
}

strict theorem ThroughMidpoint {
  points A, B, C, M, N
  assume A != B, A != C, A != M, A != N, B != C, B != M, C != N, M != N
  assume M = midpoint(AB), collinear(N, A, C), parallel(MN, BC)
  assume not collinear(A, B, C)
  prove N = midpoint(AC)
}

strict theorem Centroid {
  points A, B, C, M, N, G
  assume A != C, A != M, A != N, A != G, B != C, B != M, B != N, B != G, C != M
  assume C != N, M != G, N != G
  assume M = midpoint(BC), N = midpoint(CA), collinear(A, G, M), collinear(B, G, N)
  assume not collinear(A, B, C)
  prove |AG| = 2 * |GM|
}

strict theorem Diagonals {
  points M, A, B, C, D
  assume M != A, M != B, M != C, M != D, A != B, A != C, B != D, C != D
  assume M = midpoint(AC), M = midpoint(BD)
  assume not collinear(A, B, C)
  prove parallel(AB, CD)
}

strict theorem OppositeSides {
  points A, B, C, D
  assume A != B, A != D, B != C, C != D
  assume parallel(AB, CD), parallel(AD, BC)
  assume not collinear(A, B, C)
  prove |AB| = |CD|
}

strict theorem Intercepts {
  points A, B, C, E, F
  assume A != B, A != C, A != E, A != F, B != C, B != E, C != F, E != F
  assume collinear(A, B, C), collinear(A, E, F), parallel(BE, CF)
  assume not collinear(A, B, E)
  prove |AB| / |BC| = |AE| / |EF|
}

strict theorem EqualIntercepts {
  points A, B, C, E, F
  assume A != B, A != C, A != E, A != F, B != C, B != E, C != F, E != F
  assume collinear(A, B, C), collinear(A, E, F), |AB| / |BC| = |AE| / |EF|
  assume not collinear(A, B, E), ratio(BA, BC) * ratio(EA, EF) > 0
  prove parallel(BE, CF)
}

strict theorem ThreeParallels {
  points A, B, C, D, E, F
  assume A != B, A != C, A != D, B != C, B != E, C != F, D != E, D != F, E != F
  assume collinear(A, B, C), collinear(D, E, F), parallel(AD, BE), parallel(AD, CF)
  assume not collinear(A, B, D)
  prove |AB| / |BC| = |DE| / |EF|
}

strict theorem ThirdParallel {
  points A, B, C, D, E, F
  assume A != B, A != C, A != D, B != C, B != E, C != F, D != E, D != F, E != F
  assume collinear(A, B, C), collinear(D, E, F), parallel(AD, CF), |AB| / |BC| = |DE| / |EF|
  assume ratio(BA, BC) * ratio(ED, EF) > 0
  prove parallel(AD, BE)
}

strict theorem Parts {
  points A, B, C, D, E, F
  assume A != B, A != C, B != C, D != E, D != F, E != F
  assume collinear(A, B, C), collinear(D, E, F), |AB| / |BC| = |DE| / |EF|
  assume ratio(BA, BC) * ratio(ED, EF) > 0
  prove |AC| / |BC| = |DF| / |EF|
}

strict theorem Sum {
  points A, B, C
  assume A != B, A != C, B != C
  assume collinear(A, B, C), |AB| = 2 * |BC|
  assume ratio(BA, BC) < 0
  prove |AC| = 3 * |BC|
}

strict theorem Difference {
  points A, B, C
  assume A != B, A != C, B != C
  assume collinear(A, B, C), |AC| = 3 * |BC|
  assume ratio(BA, BC) < 0
  prove |AB| = 2 * |BC|
}

strict theorem Bisector {
  points A, B, C, D
  assume A != B, A != C, A != D, B != C, B != D, C != D
  assume collinear(B, D, C), directed_angle(BAD) = directed_angle(DAC)
  assume not collinear(A, B, C)
  prove |DB| / |DC| = |AB| / |AC|
}

strict theorem BisectorByRatio {
  points A, B, C, D
  assume A != B, A != C, A != D, B != C, B != D, C != D
  assume collinear(B, D, C), |DB| / |DC| = |AB| / |AC|
  assume not collinear(A, B, C)
  prove directed_angle(BAD) = directed_angle(DAC)
}

strict theorem ThirdBisector {
  points A, B, C, I
  assume A != B, A != C, A != I, B != C, B != I, C != I
  assume directed_angle(BAI) = directed_angle(IAC), directed_angle(CBI) = directed_angle(IBA)
  assume not collinear(A, B, C)
  prove directed_angle(ACI) = directed_angle(ICB)
}

strict theorem AngleAtIncentre {
  points A, B, C, I
  assume A != B, A != C, A != I, B != C, B != I, C != I
  assume directed_angle(BAI) = directed_angle(IAC), directed_angle(CBI) = directed_angle(IBA)
  assume not collinear(A, B, C)
  prove directed_angle(BIC) = 90° + directed_angle(BAI)
}

strict theorem Pythagoras {
  points A, B, C
  assume A != B, A != C, B != C
  assume perpendicular(CA, CB)
  prove |AB|^2 = |CA|^2 + |CB|^2
}

strict theorem RightAngle {
  points A, B, C
  assume A != B, A != C, B != C
  assume |AB|^2 = |CA|^2 + |CB|^2
  prove perpendicular(CA, CB)
}

strict theorem Orthodiagonal {
  points A, B, C, D
  assume A != B, A != C, A != D, B != C, B != D, C != D
  assume perpendicular(AB, CD)
  prove |AC|^2 + |BD|^2 = |AD|^2 + |BC|^2
}

strict theorem EqualSquares {
  points A, B, C, D
  assume A != B, A != C, A != D, B != C, B != D, C != D
  assume |AC|^2 + |BD|^2 = |AD|^2 + |BC|^2
  prove perpendicular(AB, CD)
}

strict theorem Median {
  points A, B, C, M
  assume A != B, A != C, A != M, B != C, B != M, C != M
  assume M = midpoint(BC)
  assume not collinear(A, B, C)
  prove |AB|^2 + |AC|^2 = 2 * |AM|^2 + 2 * |BM|^2
}

strict theorem Menelaus {
  points A, B, C, D, E, F
  assume A != B, A != C, A != E, A != F, B != C, B != D, B != F, C != D, C != E
  assume D != E, D != F, E != F
  assume collinear(B, C, D), collinear(C, A, E), collinear(A, B, F), collinear(D, E, F)
  assume not collinear(A, B, C)
  prove |BD| * |CE| * |AF| = |DC| * |EA| * |FB|
}

strict theorem Transversal {
  points A, B, C, D, E, F
  assume A != B, A != C, A != E, A != F, B != C, B != D, B != F, C != D, C != E
  assume D != E, D != F, E != F
  assume collinear(B, C, D), collinear(C, A, E), collinear(A, B, F), |BD| * |CE| * |AF| = |DC| * |EA| * |FB|
  assume not collinear(A, B, C), ratio(DB, DC) * ratio(EC, EA) * ratio(FA, FB) > 0
  prove collinear(D, E, F)
}

strict theorem Ceva {
  points A, B, C, D, E, F, P
  assume A != B, A != C, A != D, A != E, A != F, A != P, B != C, B != D, B != E
  assume B != F, B != P, C != D, C != E, C != F, C != P, D != P, E != P, F != P
  assume collinear(B, C, D), collinear(C, A, E), collinear(A, B, F), collinear(A, P, D), collinear(B, P, E), collinear(C, P, F)
  assume not collinear(A, B, C)
  prove |BD| * |CE| * |AF| = |DC| * |EA| * |FB|
}

strict theorem Cevians {
  points A, B, C, D, E, F, P
  assume A != B, A != C, A != D, A != E, A != F, A != P, B != C, B != D, B != E
  assume B != F, B != P, C != D, C != E, C != F, C != P, D != P, E != P, F != P
  assume collinear(B, C, D), collinear(C, A, E), collinear(A, B, F), collinear(A, P, D), collinear(B, P, E), |BD| * |CE| * |AF| = |DC| * |EA| * |FB|
  assume not collinear(A, B, C), ratio(DB, DC) * ratio(EC, EA) * ratio(FA, FB) < 0
  prove collinear(C, P, F)
}

strict theorem Isogonal {
  points A, B, C, P, Q
  assume A != B, A != C, A != P, A != Q, B != C, B != P, B != Q, C != P, C != Q
  assume directed_angle(BAP) = directed_angle(QAC), directed_angle(CBP) = directed_angle(QBA)
  assume not collinear(A, B, C), not collinear(A, B, P), not collinear(A, B, Q)
  prove directed_angle(ACP) = directed_angle(QCB)
}

theorem Pappus {
  points A, B, C, D, E, F, X, Y, Z
  assume A != B, A != C, A != E, A != F, A != X, A != Z, B != C, B != D, B != F
  assume B != X, B != Y, C != D, C != E, C != Y, C != Z, D != E, D != F, D != X
  assume D != Z, E != F, E != X, E != Y, F != Y, F != Z, X != Y, X != Z, Y != Z
  assume collinear(A, C, E), collinear(B, D, F), collinear(X, A, B), collinear(X, D, E), collinear(Y, B, C), collinear(Y, E, F), collinear(Z, C, D), collinear(Z, F, A)
  assume not collinear(A, B, D), not collinear(C, D, F), not collinear(E, F, B), not collinear(B, A, C), not collinear(D, C, E), not collinear(F, E, A)
  prove collinear(X, Y, Z)
}

theorem Pascal {
  points A, B, C, D, E, F, X, Y, Z
  assume A != B, A != C, A != D, A != E, A != F, A != X, A != Z, B != C, B != D
  assume B != E, B != F, B != X, B != Y, C != D, C != E, C != F, C != Y, C != Z
  assume D != E, D != X, D != Z, E != F, E != X, E != Y, F != Y, F != Z, X != Y
  assume X != Z, Y != Z
  assume concyclic(A, B, C, D), concyclic(A, B, C, E), concyclic(A, B, C, F), collinear(X, A, B), collinear(X, D, E), collinear(Y, B, C), collinear(Y, E, F), collinear(Z, C, D), collinear(Z, F, A)
  assume D != F
  prove collinear(X, Y, Z)
}

strict theorem TwoLines {
  points P, Q, A, B
  assume P != A, P != B, Q != A, Q != B
  assume collinear(P, A, Q), collinear(P, B, Q)
  assume not collinear(A, B, P)
  prove P = Q
}

strict theorem LineAndCircle {
  points P, Q, A, B, C
  assume P != A, P != B, P != C, Q != A, Q != B, Q != C, A != B, A != C, B != C
  assume collinear(P, A, Q), concyclic(A, B, C, P), concyclic(A, B, C, Q)
  prove P = Q
}

strict theorem LineAndRadius {
  points P, Q, A, O
  assume P != A, P != O, Q != A, Q != O, A != O
  assume collinear(P, A, Q), |OA| = |OP|, |OA| = |OQ|
  prove P = Q
}

theorem TwoCircles {
  points P, Q, A, B, C, D, E
  assume P != A, P != B, P != C, P != D, P != E, Q != A, Q != B, Q != C, Q != D
  assume Q != E, A != B, A != C, A != D, A != E, B != C, D != E
  assume concyclic(A, B, C, P), concyclic(A, B, C, Q), concyclic(A, D, E, P), concyclic(A, D, E, Q)
  assume not concyclic(A, B, P, D)
  prove P = Q
}

strict theorem SameRatio {
  points P, Q, A, B
  assume P != A, P != B, Q != A, Q != B, A != B
  assume collinear(A, B, P), collinear(A, B, Q), |PA| / |PB| = |QA| / |QB|
  assume ratio(PA, PB) * ratio(QA, QB) > 0
  prove P = Q
}
