//! Claims that fail on a whole real branch which random figures tend to miss, the check's own
//! included. A condition that is zero there would prove them, and is not one that may be added.

pub const FALSE_ON_A_BRANCH: &[&str] = &[
    // The branch is a multiple root.
    "unknowns x; assume (x - 1) * (x - 2)^2 = 0; prove x = 1",
    "parameters a; unknowns x; assume (x - a)^2 * (x - 1) = 0; prove x = 1",
    "parameters a; unknowns x; assume (x - a)^3 * (x^2 - 2) = 0; prove x^2 = 2",
    // The equation has no derivative there.
    "unknowns x; assume (x - 1) * sqrt(x) = 0; prove x = 1",
    "parameters a; unknowns x; assume (x - 1) * abs(x - a) = 0; prove x = 1",
    "triangle ABC; point P; assume |PB| = |PC|, area(PBC) * (|PA|^2 - |PB|^2) = 0
     prove |PA| = |PB|",
    // It is a part of a triangle's curve across which the equation keeps its sign.
    "triangle ABC; a = |BC|; b = |CA|; c = |AB|
     assume b * (b + c - 2*a)^2 = c * (b + c - 2*a)^2; prove b = c",
    "triangle ABC; a = |BC|; b = |CA|; c = |AB|
     assume b * abs(b + c - 2*a) = c * abs(b + c - 2*a); prove b = c",
    // It is so, or leaves t free, only because k is exactly √3.
    "triangle ABC; a = |BC|; b = |CA|; c = |AB|; k = 8 * cos(10°) * cos(50°) * cos(70°)
     assume (b - c) * ((a - b)^2 + (3*a - k^2*b)^2) = 0; prove b = c",
    "triangle ABC; a = |BC|; b = |CA|; c = |AB|; k = 8 * cos(10°) * cos(50°) * cos(70°)
     unknowns t; assume (b - c) * (a - b) = 0, t * (3*a - k^2*b) = 0; prove t = 0",
    "triangle ABC; a = |BC|; b = |CA|; c = |AB|; k = 8 * cos(10°) * cos(50°) * cos(70°); point X
     assume 3*a^2 - k^2*b^2 = 6 * c * (a - b), on(X, line(C, midpoint(AB))), on(X, bisector(ACB))
     prove |XC| = 0",
    // It has more freedom than the others.
    "unknowns x, y; assume (x - 1) * (x - 2) = 0, (x - 1) * y = 0; prove y = 0",
    "parameters a; unknowns x, y; assume x * (y - 1) = 0, x * (x - a) = 0; prove y = 1",
    "parameters a; unknowns x; assume (abs(a) - a) * (x - 1) = 0; prove x = 1",
    "triangle ABC; points D, P; assume |AB| = |CD|, |AD| = |BC|, |PA| = |PC|, |PB| = |PD|
     prove midpoint(P, AC)",
    // It is real only far out.
    "parameters a; prove abs(a - 10^9) - a + 10^9 > 0",
    "parameters a; unknowns x; assume (x - 1) * (x^2 - a + 10^9)^2 = 0; prove x = 1",
    "parameters a; unknowns x; assume (x - a^2 - 1) * x = 0, x + a/10^9 > 1/2; prove x > 0",
    "parameters a; unknowns x; assume (x - a^2 - 1) * x = 0, x + a/10^9 > 1/2, x >= 0
     prove x = a^2 + 1",
    // It hides in a pivot, because the points have to be constructed in another order.
    "points A, D, B, F, E, C; triangle ABC
     assume parallel(DE, BF), parallel(BD, EF), |CB| = |BD|, perpendicular(CB, BD), |DC| = |DE|
     assume same_side(A, C, BD); prove |EF| = |BC|",
    "triangle ABC; points D, E, F, G
     assume |AD| = |AC|, |BD| = |AB|, |AE| = |AC|, |BE| = |AB|, |FD| = |FE|, |FD| = |FC|
     assume midpoint(G, AE); prove same_side(G, E, DF)",
    // The same, where its figures need Newton's method and none can be certified.
    "points H, A, G, E, C, F, B, D
     assume parallel(AC, BD), parallel(CB, AD), |CB| = |BE|, |CB| = |CE|, 3 * H = B + D + E
     assume collinear(D, E, F), collinear(D, E, G), |AG| = |AC|, |AF| = |AC|; prove |DA| = |CB|",
    // Two points coincide on it, and two others on every other branch.
    "triangle ABC; points D, E, F, G, H
     assume collinear(A, B, D), tangent(CD, circle(CAB)), area(DBA) = area(EBA)
     assume collinear(B, A, F), angle(CFB) = 90°, |AG| = |AB|, |AH| = |AB|
     assume collinear(E, F, G), collinear(E, F, H); prove angle(ECD) < 90°",
    "points O, A, G, H; assume collinear(O, A, G), |OG| = |OA|, midpoint(O, GH)
     prove |AG| = 2 * |OA|",
    "points O, A, G, H, K; assume collinear(O, A, G), |OG| = |OA|, midpoint(O, GH), |KA| = |KG|
     prove |AG| = 2 * |OA|",
    "triangle ABC; points E, F
     assume collinear(A, C, E), collinear(A, C, F), |BE| = |BA|, |BF| = |BA|, E != F
     prove |CF| = |CA|",
];
