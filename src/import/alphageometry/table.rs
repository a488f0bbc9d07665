//! What each construction and predicate of AlphaGeometry and Newclid means in `.geo`.
//!
//! A signature lists the arguments: a capital is a given point, a small letter a new point, `#` a
//! number and `°` an angle. `|` separates orders that dialects differ in. In a template each
//! capital stands for that point's name and `#` for the constant. A construction means what those
//! programs draw, which is often less general than the predicates that they derive from it.

/// How a construction places its new points.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// X is this point.
    Point(&'static str),
    /// X is on this line, which the formula also says.
    Line(&'static str, &'static str),
    /// X is on this circle, which the formula also says.
    Circle(&'static str, &'static str),
    /// X satisfies this formula.
    Curve(&'static str),
    /// The new points are free.
    Free,
    /// These statements define the new points.
    Steps(&'static str),
}

use Meaning::{Circle, Curve, Free, Line, Point, Steps};

const ON_BISECTOR: Meaning = Line("perpendicular_bisector(AB)", "congruent(XA, XB)");
const ON_PARALLEL: Meaning = Line("parallel_line(A, BC)", "parallel(XA, BC)");
const ISOSCELES_TRIANGLE: Meaning = Steps("points B, C\nA on perpendicular_bisector(BC)");
const ISOSCELES_TRAPEZOID: Meaning =
    Steps("triangle A, B, C\nD = reflect(C, perpendicular_bisector(AB))");

#[rustfmt::skip]
pub(super) const CONSTRUCTIONS: &[(&str, &str, Meaning)] = &[
    // Figures made from nothing.
    ("free", "a", Free),
    ("segment", "ab", Free),
    ("quadrangle", "abcd", Free),
    ("pentagon", "abcde", Free),
    ("triangle", "abc", Steps("triangle A, B, C")),
    ("acute_triangle", "abc", Steps("triangle A, B, C
        assume |BC|^2 < |CA|^2 + |AB|^2, |CA|^2 < |AB|^2 + |BC|^2, |AB|^2 < |BC|^2 + |CA|^2")),
    ("iso_triangle", "abc", ISOSCELES_TRIANGLE),
    ("iso_triangle0", "abc", ISOSCELES_TRIANGLE),
    ("r_triangle", "abc", Steps("points A, B\nC on perpendicular_line(A, AB)")),
    ("risos", "abc", Steps("points A, B, C\nassume perpendicular(AB, AC), congruent(AB, AC)")),
    ("ieq_triangle", "abc", Steps("points A, B, C\nassume congruent(AC, AB), congruent(BC, AB)")),
    ("triangle12", "abc", Steps("triangle A, B, C\nassume |AC| = 2 * |AB|")),
    ("trapezoid", "abcd", Steps("triangle A, B, C\nD on parallel_line(C, AB)")),
    ("r_trapezoid", "abcd", Steps("triangle A, B, C\nD = foot(A, parallel_line(C, AB))")),
    ("eq_trapezoid", "abcd", ISOSCELES_TRAPEZOID),
    ("iso_trapezoid", "abcd", ISOSCELES_TRAPEZOID),
    ("eq_quadrangle", "abcd", Steps("points A, B, C, D\nassume congruent(DA, BC)")),
    ("eqdia_quadrangle", "abcd", Steps("points A, B, C, D\nassume congruent(DB, AC)")),
    ("rectangle", "abcd", Steps("points A, B\nC on perpendicular_line(B, AB)\nD = A + C - B")),
    ("isquare", "abcd", Steps("points A, B, C
        assume perpendicular(AB, BC), congruent(AB, BC)
        D = A + C - B")),
    ("between", "cab", Steps("points A, B\nC on segment(AB)")),
    ("test_r20", "oabc", Steps("points A, B\nC on perpendicular_line(B, AB)\nO = midpoint(AC)")),
    ("test_r25", "abcdm", Steps("triangle A, B, C\nM = midpoint(AB)\nD = reflect(C, M)")),

    // A point on a line.
    ("on_line", "xAB", Line("AB", "collinear(X, A, B)")),
    ("on_pline", "xABC", ON_PARALLEL),
    ("on_pline0", "xABC", ON_PARALLEL),
    ("on_tline", "xABC", Line("perpendicular_line(A, BC)", "perpendicular(XA, BC)")),
    ("lc_tangent", "xAO", Line("perpendicular_line(A, OA)", "perpendicular(XA, OA)")),
    ("on_bline", "xAB", ON_BISECTOR),
    ("iso_triangle_vertex", "xAB", ON_BISECTOR),
    ("iso_triangle_vertex_angle", "xAB", ON_BISECTOR),
    ("angle_bisector", "xABC", Line("bisector(ABC)", "on(X, bisector(ABC))")),
    ("angle_mirror", "xABC", Line("angle_line(B, BC, directed_angle(ABC))",
        "directed_angle(CBX) = directed_angle(ABC)")),
    ("on_aline", "xABCDE", Line("angle_line(A, AB, directed_angle(EDC))",
        "directed_angle(BAX) = directed_angle(EDC)")),
    ("on_aline0", "xABCDEFG", Line("angle_line(G, EF, directed_angle(AB, CD))",
        "directed_angle(EF, GX) = directed_angle(AB, CD)")),
    ("s_angle", "ABx°|xAB°", Line("angle_line(B, BA, #)", "directed_angle(ABX) = #")),
    ("aconst", "ABCx°", Line("angle_line(C, AB, #)", "directed_angle(AB, CX) = #")),

    // A point on a circle or another curve.
    ("on_circle", "xOA", Circle("circle(O, A)", "congruent(OX, OA)")),
    ("on_circum", "xABC", Circle("circle(ABC)", "concyclic(A, B, C, X)")),
    ("on_dia", "xAB", Circle("diameter_circle(AB)", "perpendicular(XA, XB)")),
    ("eqdistance", "xABC", Curve("congruent(XA, BC)")),
    ("on_opline", "xAB", Curve("between(X, A, B)")),
    ("between_bound", "xAB", Curve("between(A, X, B)")),
    ("on_aline2", "xABCDE", Curve("directed_angle(AXB) = directed_angle(CDE)")),
    ("eqangle2", "xABC", Curve("directed_angle(BAX) = directed_angle(XCB)")),
    ("eqangle3", "xABDEF", Curve("directed_angle(AXB) = directed_angle(EDF)")),
    ("eqratio", "xABCDEFG", Curve("|AB| * |GX| = |CD| * |EF|")),
    ("eqratio6", "xACEFGH", Curve("|AX| * |GH| = |CX| * |EF|")),
    ("rconst", "ABCx#", Curve("|AB| = # * |CX|")),
    ("rconst2", "xAB#", Curve("|XA| = # * |XB|")),
    ("r2const", "ABCx#", Curve("|AB|^2 = # * |CX|^2")),
    ("lconst", "xA#", Curve("|XA| = #")),
    ("l2const", "xA#", Curve("|XA|^2 = #")),

    // One point.
    ("midpoint", "xAB", Point("midpoint(AB)")),
    ("mirror", "xAB", Point("reflect(A, B)")),
    ("reflect", "xABC", Point("reflect(A, BC)")),
    ("foot", "xABC", Point("foot(A, BC)")),
    ("circle", "xABC", Point("circumcenter(ABC)")),
    ("circumcenter", "xABC", Point("circumcenter(ABC)")),
    ("orthocenter", "xABC", Point("orthocenter(ABC)")),
    ("incenter", "xABC", Point("incenter(ABC)")),
    ("excenter", "xABC", Point("excenter(ABC)")),
    ("parallelogram", "ABCx|xABC", Point("A + C - B")),
    ("shift", "xBCD", Point("B + C - D")),
    ("psquare", "xAB", Point("rotate(B, A, 90°)")),
    ("nsquare", "xAB", Point("rotate(B, A, -90°)")),
    ("iso_trapezoid2", "xABC", Point("reflect(C, perpendicular_bisector(AB))")),
    ("intersection_ll", "xABCD", Point("intersection(AB, CD)")),
    ("intersection_lp", "xABCMN", Point("intersection(AB, parallel_line(C, MN))")),
    ("intersection_lt", "xABCDE", Point("intersection(AB, perpendicular_line(C, DE))")),
    ("intersection_pp", "xABCDEF", Point("intersection(parallel_line(A, BC), parallel_line(D, EF))")),
    ("intersection_tt", "xABCDEF",
        Point("intersection(perpendicular_line(A, BC), perpendicular_line(D, EF))")),
    ("intersection_lc", "xAOB", Point("second_intersection(AB, circle(O, B), B)")),
    ("intersection_cc", "xOWA", Point("second_intersection(circle(O, A), circle(W, A), A)")),
    ("eq_triangle", "xBC", Curve("congruent(BX, BC), congruent(CX, BC)")),
    ("simtri", "xABCPQ", Point(
        "intersection(angle_line(P, PQ, directed_angle(BAC)), angle_line(Q, PQ, directed_angle(ABC)))")),
    ("simtrir", "xABCPQ", Point(
        "intersection(angle_line(P, PQ, directed_angle(CAB)), angle_line(Q, PQ, directed_angle(CBA)))")),

    // Several points.
    ("square", "ABxy|xyAB", Steps("X = rotate(A, B, -90°)\nY = rotate(B, A, 90°)")),
    ("trisegment", "xyAB", Steps("X = (2*A + B) / 3\nY = (A + 2*B) / 3")),
    ("trisect", "xyABC", Steps("towards_X, towards_Y = trisectors(ABC)
        X = intersection(towards_X, AC)
        Y = intersection(towards_Y, AC)")),
    ("incenter2", "xyziABC", Steps("I = incenter(ABC)
        X = foot(I, BC); Y = foot(I, CA); Z = foot(I, AB)")),
    ("excenter2", "xyziABC", Steps("I = excenter(ABC)
        X = foot(I, BC); Y = foot(I, CA); Z = foot(I, AB)")),
    ("centroid", "xyziABC", Steps("X = midpoint(BC); Y = midpoint(CA); Z = midpoint(AB)
        I = centroid(ABC)")),
    ("ninepoints", "xyziABC", Steps("X = midpoint(BC); Y = midpoint(CA); Z = midpoint(AB)
        I = circumcenter(XYZ)")),
    ("tangent", "xyAOB", Steps("X, Y = intersections(polar(A, circle(O, B)), circle(O, B))")),
    ("cc_tangent0", "xyOAWB", Steps(
        "tangent_X, other_X = outer_tangents(circle(O, A), circle(W, B))
        X = foot(O, tangent_X); Y = foot(W, tangent_X)")),
    ("cc_tangent", "xyziOAWB", Steps(
        "tangent_X, tangent_Z = outer_tangents(circle(O, A), circle(W, B))
        X = foot(O, tangent_X); Y = foot(W, tangent_X)
        Z = foot(O, tangent_Z); I = foot(W, tangent_Z)")),
    ("cc_itangent", "xyziOAWB", Steps(
        "tangent_X, tangent_Z = inner_tangents(circle(O, A), circle(W, B))
        X = foot(O, tangent_X); Y = foot(W, tangent_X)
        Z = foot(O, tangent_Z); I = foot(W, tangent_Z)")),
    ("contri", "qrABCP", Steps("point Q\nassume congruent(PQ, AB)
        R = intersection(angle_line(P, PQ, directed_angle(BAC)), angle_line(Q, PQ, directed_angle(ABC)))")),
    ("contrir", "qrABCP", Steps("point Q\nassume congruent(PQ, AB)
        R = intersection(angle_line(P, PQ, directed_angle(CAB)), angle_line(Q, PQ, directed_angle(CBA)))")),
    ("3peq", "xyzABC", Steps("Z on line(BC)
        X = intersection(AB, parallel_line(reflect(C, Z), CA))
        Y = reflect(X, Z)")),
    ("e5128", "xyABCD", Steps("Y = midpoint(AB)\nX = second_intersection(DY, circle(C, B), D)")),
    // A circle on the bisector of ACB that touches both its arms and the circle about O; there are
    // two, and both are branches. The homothety at
    // the point of contact Z takes C to the apex of a like angle drawn round the large circle.
    ("2l1c", "xyziABCO", Steps(
        "apex_I = O - |OA| * (|CB| * (A - C) + |CA| * (B - C)) / (2 * area(ABC))
        point Z
        assume collinear(Z, C, apex_I), congruent(OZ, OA)
        I = intersection(bisector(ACB), OZ)
        X = foot(I, CA); Y = foot(I, CB)")),
];

const EQUAL_ANGLES: &str = "directed_angle(AB, CD) = directed_angle(EF, GH)";
const EQUAL_RATIOS: &str = "|AB| * |GH| = |CD| * |EF|";

/// Predicates with a fixed number of arguments.
#[rustfmt::skip]
pub(super) const PREDICATES: &[(&str, &str, &str)] = &[
    ("cong", "ABCD", "congruent(AB, CD)"),
    ("para", "ABCD", "parallel(AB, CD)"),
    ("npara", "ABCD", "not parallel(AB, CD)"),
    ("perp", "ABCD", "perpendicular(AB, CD)"),
    ("nperp", "ABCD", "not perpendicular(AB, CD)"),
    ("midp", "MAB", "midpoint(M, AB)"),
    ("circle", "OABC", "congruent(OA, OB) and congruent(OA, OC)"),
    ("eqangle", "ABCDEFGH", EQUAL_ANGLES),
    ("eqangle6", "ABCDEFGH", EQUAL_ANGLES),
    ("eqratio", "ABCDEFGH", EQUAL_RATIOS),
    ("eqratio6", "ABCDEFGH", EQUAL_RATIOS),
    ("eqratio3", "ABCDMN", "|MA| * |ND| = |MC| * |NB| and |MA| * |CD| = |MC| * |AB|"),
    ("aconst", "ABCD°", "directed_angle(AB, CD) = #"),
    ("s_angle", "ABC°", "directed_angle(ABC) = #"),
    ("rconst", "ABCD#", "|AB| = # * |CD|"),
    ("rconst", "ABCD##", "|AB| / |CD| = # / #"),
    ("r2const", "ABCD#", "|AB|^2 = # * |CD|^2"),
    ("lconst", "AB#", "|AB| = #"),
    ("l2const", "AB#", "|AB|^2 = #"),
    ("simtri", "ABCPQR", "similar(ABC, PQR)"),
    ("simtri2", "ABCPQR", "similar(ABC, PQR)"),
    ("simtri*", "ABCPQR", "similar(ABC, PQR)"),
    ("simtrir", "ABCPQR", "similar(ABC, PQR) and directed_angle(ABC) = directed_angle(RQP) and \
        directed_angle(BCA) = directed_angle(PRQ)"),
    ("contri", "ABCPQR", "congruent(ABC, PQR)"),
    ("contri2", "ABCPQR", "congruent(ABC, PQR)"),
    ("contri*", "ABCPQR", "congruent(ABC, PQR)"),
    ("contrir", "ABCPQR", "congruent(ABC, PQR) and signed_area(ABC) = -signed_area(PQR)"),
    ("pythagorean_premises", "ABC", "perpendicular(AB, AC)"),
    ("pythagorean_conclusions", "ABC", "|AB|^2 + |AC|^2 = |BC|^2"),
    ("obtuse_angle", "ABC", "|AC|^2 > |AB|^2 + |BC|^2"),
    ("sameclock", "ABCXYZ", "signed_area(ABC) * signed_area(XYZ) > 0"),
    ("sameside", "ABCXYZ", "(|AB|^2 + |AC|^2 - |BC|^2) * (|XY|^2 + |XZ|^2 - |YZ|^2) > 0"),
    ("nsameside", "ABCXYZ", "(|AB|^2 + |AC|^2 - |BC|^2) * (|XY|^2 + |XZ|^2 - |YZ|^2) < 0"),
];

/// Predicates of a list of points, with its least length.
pub(super) const LIST_PREDICATES: &[(&str, usize, &str)] = &[
    ("coll", 3, "collinear"),
    ("ncoll", 3, "not collinear"),
    ("cyclic", 4, "concyclic"),
    ("diff", 2, "distinct"),
];

/// Goals that ask for a value.
pub(super) const QUESTIONS: &[(&str, &str, &str)] = &[
    ("lcompute", "AB", "|AB|"),
    ("rcompute", "ABCD", "|AB| / |CD|"),
    ("acompute", "ABCD", "directed_angle(AB, CD)"),
];
