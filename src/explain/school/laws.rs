//! The theorems of a schoolbook, each with its name, its wording and its statement.
//!
//! In a wording, `{0}` stands for a point and `{*}` for all of them in a row. `theorems/rules/` has
//! the statements for the prover, which is also asked about each use that a working makes of one.

use crate::explain::fact::Point;
use crate::explain::names::Names;

macro_rules! laws {
    ($($name:ident $words:literal: $statement:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::explain) enum Law { $($name),* }

        const WORDS: &[&str] = &[$($words),*];
        #[cfg(test)]
        pub(in crate::explain) const LAWS: &[(Law, &str)] = &[$((Law::$name, $statement)),*];
    };
}

laws! {
    StraightLine "angles on a straight line":
        "triangle ABC; point D; assume between(B, D, C); prove angle(BDA) + angle(ADC) = 180°";
    Vertical "vertical angles":
        "triangle AVB; points C, D; assume between(A, V, C), between(B, V, D); \
        prove angle(AVB) = angle(CVD)";
    Adjacent "adjacent angles add up":
        "triangle ABC; point D; assume between(B, D, C); \
        prove angle(BAC) = angle(BAD) + angle(DAC)";
    RoundAPoint "angles round a point":
        "triangle ABC; point V; assume inside(V, ABC); \
        prove angle(AVB) + angle(BVC) + angle(CVA) = 360°";
    TriangleSum "angle sum of triangle {*}":
        "triangle ABC; prove angle(CAB) + angle(ABC) + angle(BCA) = 180°";
    QuadrilateralSum "angle sum of quadrilateral {*}":
        "quadrilateral ABCD; prove angle(DAB) + angle(ABC) + angle(BCD) + angle(CDA) = 360°";
    PolygonSum "angle sum of the polygon {*}":
        "polygon ABCDE; \
        prove angle(EAB) + angle(ABC) + angle(BCD) + angle(CDE) + angle(DEA) = 540°";
    Exterior "exterior angle of triangle {*}":
        "triangle ABC; point D; assume between(B, C, D); \
        prove angle(ACD) = angle(BAC) + angle(ABC)";
    AcuteAngles "acute angles of the right triangle {*}":
        "triangle ABC; assume angle(ACB) = 90°; prove angle(CAB) + angle(CBA) = 90°";
    Alternate "alternate angles":
        "triangle ABX; point Y; assume opposite_sides(X, Y, AB); \
        prove parallel(AX, BY) iff angle(XAB) = angle(ABY)";
    CoInterior "co-interior angles":
        "triangle ABX; point Y; assume same_side(X, Y, AB); \
        prove parallel(AX, BY) iff angle(XAB) + angle(ABY) = 180°";
    Corresponding "corresponding angles":
        "triangle ABX; point Y; assume same_side(X, Y, AB); Z = reflect(A, B); \
        prove parallel(AX, BY) iff angle(XAB) = angle(ZBY)";
    CommonDirection "both are parallel, or both perpendicular, to {*}":
        "points A, B, C, D, E, F; assume A != B, C != D, E != F; \
        prove parallel(AB, EF) and parallel(CD, EF) implies parallel(AB, CD); \
        prove perpendicular(AB, EF) and perpendicular(CD, EF) implies parallel(AB, CD)";

    Inscribed "inscribed angles on the arc {*}":
        "cyclic quadrilateral ABCD; prove angle(ACB) = angle(ADB)";
    Cyclic "opposite angles of a cyclic quadrilateral":
        "cyclic quadrilateral ABCD; prove angle(ABC) + angle(ADC) = 180°";
    Semicircle "angle in the semicircle on {*}":
        "triangle ABC; O = midpoint(AB); assume |OC| = |OA|; prove angle(ACB) = 90°";
    Central "the angle at the centre is twice the inscribed angle":
        "triangle ABC; O = circumcenter(ABC); \
        prove same_side(C, O, AB) implies angle(AOB) = 2 * angle(ACB); \
        prove opposite_sides(C, O, AB) implies 360° - angle(AOB) = 2 * angle(ACB)";
    TangentChord "angle between a tangent and a chord":
        "triangle ABC; O = circumcenter(ABC); point T; \
        assume perpendicular(AO, AT), opposite_sides(T, C, AB); prove angle(TAB) = angle(ACB)";
    TwoTangents "the tangents from {*} are equal":
        "points O, P, A, B; assume |OA| = |OB|, perpendicular(AO, AP), perpendicular(BO, BP); \
        prove |PA| = |PB|";
    Secants "power of the point {*}":
        "cyclic quadrilateral ABCD; point P; assume collinear(P, A, B); \
        prove collinear(P, C, D) implies |PA| * |PB| = |PC| * |PD|";
    Ptolemy "Ptolemy's theorem for {*}":
        "cyclic quadrilateral ABCD; prove |AC| * |BD| = |AB| * |CD| + |BC| * |DA|";
    TangentSecant "tangent and secant from {*}":
        "triangle ABC; O = circumcenter(ABC); point P; \
        assume perpendicular(CO, CP), collinear(P, A, B); prove |PC|^2 = |PA| * |PB|";

    Between "{1} lies between {0} and {2}":
        "points A, B, C; assume between(A, B, C); prove |AC| = |AB| + |BC|";
    BaseAngles "base angles of the isosceles triangle {*}":
        "isosceles triangle ABC; prove angle(ABC) = angle(ACB)";
    Apex "angle sum of the isosceles triangle {*}":
        "isosceles triangle ABC; prove angle(BAC) + 2 * angle(ABC) = 180°";
    Equilateral "angle of the equilateral triangle {*}":
        "equilateral triangle ABC; prove angle(BAC) = 60°";
    Legs "sides opposite equal angles in triangle {*}":
        "triangle ABC; assume angle(ABC) = angle(ACB); prove |AB| = |AC|";
    Axis "in the isosceles triangle {*}, median, altitude and bisector are one line":
        "triangle ABC; point D; assume between(B, D, C), |AB| = |AC|; \
        prove |BD| = |DC| iff perpendicular(AD, BC); \
        prove |BD| = |DC| iff angle(BAD) = angle(DAC)";
    PerpendicularBisector "{0}{1} is the perpendicular bisector of {2}{3}":
        "triangle ABC; point D; assume between(B, D, C), |BD| = |DC|, angle(ADB) = 90°; \
        prove |AB| = |AC|";
    Bisector "angle bisector theorem in triangle {*}":
        "triangle ABC; point D; assume between(B, D, C), angle(BAD) = angle(DAC); \
        prove |BD| / |DC| = |AB| / |AC|";
    Midline "midline of triangle {*}":
        "triangle ABC; M = midpoint(AB); N = midpoint(AC); \
        prove |BC| = 2 * |MN| and parallel(MN, BC)";
    Cosines "law of cosines in triangle {*}":
        "triangle ABC; prove |BC|^2 = |AB|^2 + |CA|^2 - 2 * |AB| * |CA| * cos(angle(BAC))";
    Sines "law of sines in triangle {*}":
        "triangle ABC; prove |CA| / sin(angle(ABC)) = |AB| / sin(angle(BCA))";
    Pythagoras "Pythagoras' theorem in triangle {*}":
        "triangle ABC; assume angle(ACB) = 90°; prove |AB|^2 = |CA|^2 + |CB|^2";
    RightAngle "converse of Pythagoras' theorem in triangle {*}":
        "triangle ABC; assume |AB|^2 = |CA|^2 + |CB|^2; prove angle(ACB) = 90°";
    Trigonometry "in the right triangle {*}":
        "triangle ABC; assume angle(ACB) = 90°; prove sin(angle(CAB)) = |CB| / |AB|; \
        prove cos(angle(CAB)) = |CA| / |AB|; prove tan(angle(CAB)) = |CB| / |CA|";
    Hypotenuse "the median to the hypotenuse is half of it":
        "triangle ABC; assume angle(ACB) = 90°; D = midpoint(AB); prove |CD| = |AD|";
    Altitude "altitude to the hypotenuse of triangle {*}":
        "triangle ABC; assume angle(ACB) = 90°; D = foot(C, AB); prove |CD|^2 = |AD| * |DB|; \
        prove |CA|^2 = |AD| * |AB|";

    MatchingAngles "matching angles":
        "triangle ABC; triangle DEF; assume ABC ~ DEF; prove angle(ABC) = angle(DEF)";
    MatchingSides "matching sides":
        "triangle ABC; triangle DEF; assume ABC ≅ DEF; prove |AB| = |DE|";
    Proportion "matching sides are in proportion":
        "triangle ABC; triangle DEF; assume ABC ~ DEF; prove |AB| / |DE| = |BC| / |EF|";
    TwoAngles "two equal angles":
        "triangle ABC; triangle DEF; assume angle(ABC) = angle(DEF), angle(BCA) = angle(EFD); \
        prove ABC ~ DEF";
    TwoSides "two sides in proportion, and the angle between them":
        "triangle ABC; triangle DEF; assume |AB| / |DE| = |BC| / |EF|, angle(ABC) = angle(DEF); \
        prove ABC ~ DEF";
    ThreeSides "three sides in proportion":
        "triangle ABC; triangle DEF; assume |AB| / |DE| = |BC| / |EF| = |CA| / |FD|; \
        prove ABC ~ DEF";
    Sas "SAS":
        "triangle ABC; triangle DEF; assume |AB| = |DE|, angle(ABC) = angle(DEF), |BC| = |EF|; \
        prove ABC ≅ DEF";
    Asa "ASA":
        "triangle ABC; triangle DEF; \
        assume angle(ABC) = angle(DEF), |BC| = |EF|, angle(BCA) = angle(EFD); prove ABC ≅ DEF";
    Aas "AAS":
        "triangle ABC; triangle DEF; \
        assume angle(ABC) = angle(DEF), angle(BCA) = angle(EFD), |AB| = |DE|; prove ABC ≅ DEF";
    Rhs "RHS":
        "triangle ABC; triangle DEF; \
        assume angle(ABC) = 90°, angle(DEF) = 90°, |CA| = |FD|, |AB| = |DE|; prove ABC ≅ DEF";
    Sss "SSS":
        "triangle ABC; triangle DEF; assume |AB| = |DE|, |BC| = |EF|, |CA| = |FD|; \
        prove ABC ≅ DEF";

    Intercept "intercept theorem":
        "triangle PAB; D on PA; C on PB; assume parallel(AB, DC); \
        prove |PA| * |BC| = |AD| * |PB|; prove |PA| * |DC| = |PD| * |AB|";
    Parallels "parallels cut two lines in proportion":
        "trapezoid ABCD; points E, F; \
        assume between(A, E, D), between(B, F, C), parallel(EF, AB); \
        prove |AE| / |ED| = |BF| / |FC|";
    TrapezoidMidline "midline of a trapezoid":
        "trapezoid ABCD; E = midpoint(AD); F = midpoint(BC); prove |EF| = (|AB| + |DC|) / 2";
    OppositeSides "opposite sides of the parallelogram {*}":
        "parallelogram ABCD; prove |AB| = |DC|";
    OppositeAngles "opposite angles of the parallelogram {*}":
        "parallelogram ABCD; prove angle(DAB) = angle(BCD)";
    Diagonals "the diagonals of the parallelogram {*} bisect each other":
        "parallelogram ABCD; P = intersection(AC, BD); prove |AP| = |PC|";
    RectangleDiagonals "the diagonals of the rectangle {*} are equal":
        "rectangle ABCD; prove |AC| = |BD|";

    Height "half of base times height":
        "triangle ABC; prove area(ABC) = |BC| * |A, foot(A, BC)| / 2";
    SineArea "area from two sides and the angle between them":
        "triangle ABC; prove area(ABC) = |AB| * |AC| * sin(angle(BAC)) / 2";
    Areas "areas add up":
        "triangle ABC; point D; assume between(B, D, C); \
        prove area(ABC) = area(ABD) + area(ACD)";
    OneHeight "triangles of one height are as their bases":
        "triangle ABC; point D; assume between(B, D, C); \
        prove area(ABD) / area(ABC) = |BD| / |BC|";
    OneBase "triangles on one base and between the same parallels":
        "triangle ABC; point D; assume parallel(AD, BC); prove area(ABC) = area(DBC)";
    SimilarAreas "similar areas are as the squares of matching sides":
        "triangle ABC; triangle DEF; assume ABC ~ DEF; \
        prove area(ABC) / area(DEF) = (|AB| / |DE|)^2";
    ParallelogramArea "base times height":
        "parallelogram ABCD; prove area(ABCD) = |AB| * |D, foot(D, AB)|";
    TrapezoidArea "area of a trapezoid":
        "trapezoid ABCD; prove area(ABCD) = (|AB| + |CD|) * |D, foot(D, AB)| / 2";
    Orthodiagonal "half the product of the perpendicular diagonals":
        "quadrilateral ABCD; assume perpendicular(AC, BD); prove area(ABCD) = |AC| * |BD| / 2";
}

/// A law, and the points that its wording names.
#[derive(Clone)]
pub(super) struct Citation(Law, Vec<Point>);

impl Law {
    pub(super) fn at(self, points: &[Point]) -> Citation {
        Citation(self, points.to_vec())
    }
}

impl From<Law> for Citation {
    fn from(law: Law) -> Self {
        law.at(&[])
    }
}

impl Citation {
    pub(super) fn words(&self, names: &Names) -> String {
        let named = self.1.iter().map(|&own| names.of(own));
        let words = WORDS[self.0 as usize].replace("{*}", &String::from_iter(named.clone()));
        named
            .zip(0..)
            .fold(words, |words, (name, place)| words.replace(&format!("{{{place}}}"), name))
    }
}
