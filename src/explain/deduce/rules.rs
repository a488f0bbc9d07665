//! The rules of elementary geometry, each with its name, wording, premises and conditions.
//!
//! Invariant: a rule is true in every figure that meets its conditions and in which the segments
//! that it mentions have two different ends. `theorems/rules/` states each one for the prover.

use std::sync::LazyLock;

use num_rational::Rational64;

use super::pattern::{Condition, Notation};
use crate::explain::fact::{Fact, Point, Sense};

/// The most points of one rule.
const MOST_LETTERS: usize = 9;

pub(in crate::explain) struct Text {
    pub letters: &'static str,
    premises: &'static str,
    conditions: &'static str,
    conclusion: &'static str,
    /// `{A}` stands for a point, `{0}` for a premise, and `{~}` for the sense of two triangles.
    pub words: &'static str,
    /// The rounds for which it waits, so that a proof by plainer rules is met first.
    pub delay: u8,
}

macro_rules! rules {
    ($($name:ident $letters:literal $(after $delay:literal)?: $premises:literal,
        $conditions:literal => $conclusion:literal, $words:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(in crate::explain) enum Rule { $($name),* }

        pub(in crate::explain) const RULES: &[(Rule, Text)] = &[$((Rule::$name, Text {
            letters: $letters,
            premises: $premises,
            conditions: $conditions,
            conclusion: $conclusion,
            words: $words,
            delay: 0 $(+ $delay)?,
        })),*];
    };
}

rules! {
    OneLine "ABC": "AB ∥ AC", "" => "line ABC", "{A}{B} and {A}{C} are the same line";
    Halfway "MAB": "line MAB; MA = MB", "" => "mid M AB", "{M} is on {A}{B} and {1}";
    HalfTheWay "MAB": "line MAB; AB = 2 MA", "odd AMB" => "mid M AB",
        "{M} is between {A} and {B}, and {1}";

    BaseAngles "OAB": "OA = OB", "triangle OAB" => "ang OAB = ABO",
        "base angles of an isosceles triangle, as {0}";
    EqualLegs "OAB": "ang OAB = ABO", "triangle OAB" => "OA = OB",
        "sides opposite equal angles in triangle {O}{A}{B}";
    Equidistant "PQAB": "PA = PB; QA = QB", "" => "PQ ⊥ AB",
        "{P} and {Q} are both as far from {A} as from {B}";
    OnPerpendicularBisector "PQAB": "PA = PB; PQ ⊥ AB", "" => "QA = QB",
        "{Q} is on the perpendicular bisector of {A}{B}";
    Altitudes "ABCH": "AH ⊥ BC; BH ⊥ CA", "" => "CH ⊥ AB",
        "the altitudes of triangle {A}{B}{C} meet in one point";

    SameAngle "ABCD": "ang ACB = ADB", "triangle ABC" => "circle ABCD",
        "converse of the inscribed angle theorem, as {0}";
    TwoRightAngles "ABCD": "CA ⊥ CB; DA ⊥ DB", "triangle ABC" => "circle ABCD",
        "the right angles at {C} and {D} put them on the circle with diameter {A}{B}";
    SameRadius "OABCD": "OA = OB; OA = OC; OA = OD", "triangle ABC" => "circle ABCD",
        "they are equally far from {O}";
    Radius "OABCD": "circle ABCD; OA = OB; OA = OC", "" => "OA = OD",
        "{O} is the centre of the circle through {A}, {B}, {C}, {D}";
    TwoChords "OABCD": "circle ABCD; OA = OB; OC = OD", "cross AB CD" => "OA = OC",
        "the perpendicular bisectors of the chords {A}{B} and {C}{D} meet at the centre";
    CentralAngle "OABC": "OA = OB; OA = OC", "triangle OAB" => "ang AOB = 2ACB",
        "the angle at the centre {O} is twice the angle at the circle";
    RadiusAndChord "OABC" after 2: "OA = OB; OA = OC", "triangle OAB" => "ang OAB BCA = 90",
        "triangle {O}{A}{B} is isosceles, and its angle at the centre {O} is twice the inscribed \
        angle at {C}";
    Circumcentre "OABC" after 1: "OA = OB; ang OAB BCA = 90", "triangle ABC" => "OA = OC",
        "{O} is the circumcentre of {A}{B}{C}, as {0} and {1}";
    Thales "OABC": "mid O AB; OA = OC", "" => "CA ⊥ CB",
        "angle in the semicircle on {A}{B}";
    Hypotenuse "OABC": "mid O AB; CA ⊥ CB", "" => "OA = OC",
        "the median to the hypotenuse {A}{B} is half of it";
    TangentAndChord "OABCT": "OA = OB; OA = OC; AO ⊥ AT", "" => "ang TAB = ACB",
        "angle between the tangent {A}{T} and the chord {A}{B}";
    EqualChords "ABCD": "circle ABCD; AB = CD", "cross AC BD" => "AD ∥ BC",
        "the equal chords {A}{B} and {C}{D} make an isosceles trapezoid, as {A}{C} meets {B}{D}";
    ParallelChords "ABCD": "circle ABCD; AD ∥ BC", "" => "AB = CD",
        "the parallel chords {A}{D} and {B}{C} make an isosceles trapezoid";
    ChordsOfEqualAngles "ABCDE" after 1: "circle ABCD; circle ABCE; ang ACB = ±DAE", "" => "AB = DE",
        "chords of equal inscribed angles, as {2}";
    Power "PABCD": "circle ABCD; line PAB; line PCD", "" => "PA PB = PC PD",
        "power of the point {P}";
    EqualPowers "PABCD": "line PAB; line PCD; PA PB = PC PD", "triangle ABC; even APB CPD"
        => "circle ABCD",
        "converse of the power of a point, as {2} with {P} inside both segments or neither";
    RadicalCentre "PABCDEF": "circle ABCD; circle ABEF; circle CDEF; line PAB; line PCD",
        "off ABCE; triangle PAC" => "line PEF",
        "the radical axes {A}{B}, {C}{D} and {E}{F} of three circles meet in one point";
    OnRadicalAxis "POABQCD" after 2: "line PAB; line PCD; OA = OB; QC = QD; PA PB = PC PD",
        "even APB CPD" => "sq PO QC = PQ OA",
        "{P} has the same power for the circles about {O} and {Q}, as {4} with {P} inside both or \
        neither";
    PowersOnAxis "POABQCD" after 2: "line PAB; line PCD; OA = OB; QC = QD; sq PO QC = PQ OA", ""
        => "PA PB = PC PD", "{P} has the same power for the circles about {O} and {Q}";
    PowerAsSquare "POABT" after 2: "line PAB; OA = OB; PA PB = 2PT", "even APB" => "sq PO = OA PT",
        "power of the point {P} outside the circle about {O}, as {2}";
    SquareAsPower "POABT" after 2: "line PAB; OA = OB; sq PO = OA PT", "" => "PA PB = 2PT",
        "power of the point {P} for the circle about {O}";

    SimilarByAngles "ABCDEF": "ang ABC = ±DEF; ang BCA = ±EFD", "triangle ABC" => "ABC ~ DEF",
        "two angles: {0} and {1}";
    SimilarByAngle "ABCDEF": "BA /BC = ED /EF; ang ABC = ±DEF", "triangle ABC; turn ABC DEF"
        => "ABC ~ DEF", "two sides and the angle between them: {0} and {1}{~}";
    SimilarBySides "ABCDEF" after 1: "AB /DE = BC /EF; AB /DE = CA /FD", "triangle ABC; turn ABC DEF"
        => "ABC ~ DEF", "three sides in proportion{~}";
    SimilarByHypotenuse "ABCDEF": "BA ⊥ BC; ED ⊥ EF; AB /AC = DE /DF", "turn ABC DEF"
        => "ABC ~ DEF", "right angles at {B} and {E}, and {2}{~}";
    CongruentByAngles "ABCDEF": "ang ABC = ±DEF; ang BCA = ±EFD; BC = EF", "triangle ABC"
        => "ABC ≅ DEF", "ASA: {0}, {2} and {1}";
    CongruentByFarSide "ABCDEF": "ang ABC = ±DEF; ang BCA = ±EFD; CA = FD", "triangle ABC"
        => "ABC ≅ DEF", "AAS: {0}, {1} and {2}";
    CongruentByAngle "ABCDEF": "BA = ED; ang ABC = ±DEF; BC = EF", "triangle ABC; turn ABC DEF"
        => "ABC ≅ DEF", "SAS: {0}, {1} and {2}{~}";
    CongruentBySides "ABCDEF": "AB = DE; BC = EF; CA = FD", "triangle ABC; turn ABC DEF"
        => "ABC ≅ DEF", "SSS: {0}, {1} and {2}{~}";
    Kite "PQAB": "PA = PB; QA = QB", "triangle PQA; apart AB" => "PQA ≅' PQB",
        "SSS: {0}, {1}, and {P}{Q} is common";
    CongruentByHypotenuse "ABCDEF": "BA ⊥ BC; ED ⊥ EF; AC = DF; AB = DE", "turn ABC DEF"
        => "ABC ≅ DEF", "RHS: right angles at {B} and {E}, {2} and {3}{~}";

    Midline "ABCMN": "mid M AB; mid N AC", "triangle ABC" => "MN ∥ BC",
        "midline of triangle {A}{B}{C}";
    HalfTheBase "ABCMN": "mid M AB; mid N AC", "triangle ABC" => "BC = 2 MN",
        "midline of triangle {A}{B}{C}";
    ThroughMidpoint "ABCMN": "mid M AB; line NAC; MN ∥ BC", "triangle ABC" => "mid N AC",
        "the parallel to {B}{C} through the midpoint of {A}{B} is a midline";
    Centroid "ABCMNG": "mid M BC; mid N CA; line AGM; line BGN", "triangle ABC" => "AG = 2 GM",
        "the medians of triangle {A}{B}{C} cut each other in the ratio 2 : 1";
    Diagonals "MABCD": "mid M AC; mid M BD", "triangle ABC" => "AB ∥ CD",
        "{A}{B}{C}{D} is a parallelogram, since its diagonals bisect each other";
    OppositeSides "ABCD": "AB ∥ CD; AD ∥ BC", "triangle ABC" => "AB = CD",
        "opposite sides of the parallelogram {A}{B}{C}{D}";
    Intercepts "ABCEF": "line ABC; line AEF; BE ∥ CF", "triangle ABE" => "AB /BC = AE /EF",
        "intercept theorem, as {2}";
    EqualIntercepts "ABCEF" after 1: "line ABC; line AEF; AB /BC = AE /EF", "triangle ABE; even ABC AEF"
        => "BE ∥ CF", "converse of the intercept theorem, as {2} with the points in like order";
    ThreeParallels "ABCDEF": "line ABC; line DEF; AD ∥ BE; AD ∥ CF", "triangle ABD"
        => "AB /BC = DE /EF", "the parallels {A}{D}, {B}{E} and {C}{F} cut lines in proportion";
    ThirdParallel "ABCDEF": "line ABC; line DEF; AD ∥ CF; AB /BC = DE /EF", "even ABC DEF"
        => "AD ∥ BE",
        "converse of the intercept theorem, as {2} and {3} with the points in like order";
    Parts "ABCDEF" after 1: "line ABC; line DEF; AB /BC = DE /EF", "even ABC DEF" => "AC /BC = DF /EF",
        "adding or subtracting along the two lines, as {2} with the points in like order";
    Sum "ABC": "line ABC; AB = k BC", "odd ABC" => "AC = k+1 BC", "{B} is between {A} and {C}, and {1}";
    Difference "ABC": "line ABC; AC = k+1 BC", "odd ABC" => "AB = k BC",
        "{B} is between {A} and {C}, and {1}";

    Bisector "ABCD": "line BDC; ang BAD = DAC", "triangle ABC" => "DB /DC = AB /AC",
        "angle bisector theorem in triangle {A}{B}{C}";
    BisectorByRatio "ABCD": "line BDC; DB /DC = AB /AC", "triangle ABC" => "ang BAD = DAC",
        "converse of the angle bisector theorem, as {1}";
    ThirdBisector "ABCI": "ang BAI = IAC; ang CBI = IBA", "triangle ABC" => "ang ACI = ICB",
        "{I} is on bisectors of the angles at {A} and {B} of triangle {A}{B}{C}, so on one at {C}";
    AngleAtIncentre "ABCI" after 1: "ang BAI = IAC; ang CBI = IBA", "triangle ABC" => "ang BIC = BAI 90",
        "angle between the bisectors of triangle {A}{B}{C}, which meet at {I}";

    Pythagoras "ABC" after 2: "CA ⊥ CB", "" => "sq AB = CA CB", "Pythagoras' theorem, as {0}";
    RightAngle "ABC": "sq AB = CA CB", "" => "CA ⊥ CB", "converse of Pythagoras' theorem";
    Orthodiagonal "ABCD" after 2: "AB ⊥ CD", "" => "sq AC BD = AD BC",
        "Pythagoras' theorem where the perpendicular lines {A}{B} and {C}{D} meet";
    EqualSquares "ABCD": "sq AC BD = AD BC", "" => "AB ⊥ CD",
        "the points X with the same X{C}² − X{D}² lie on a perpendicular to {C}{D}";
    Median "ABCM" after 2: "mid M BC", "triangle ABC" => "sq AB AC = 2AM 2BM",
        "Apollonius' theorem for the median {A}{M}";
    Menelaus "ABCDEF" after 2: "line BCD; line CAE; line ABF; line DEF", "triangle ABC"
        => "BD CE AF = DC EA FB", "Menelaus' theorem for triangle {A}{B}{C} and the line {D}{E}{F}";
    Transversal "ABCDEF" after 1: "line BCD; line CAE; line ABF; BD CE AF = DC EA FB",
        "triangle ABC; even BDC CEA AFB" => "line DEF",
        "converse of Menelaus' theorem for triangle {A}{B}{C}, with two of the points inside its \
        sides or none";
    Ceva "ABCDEFP" after 2: "line BCD; line CAE; line ABF; line APD; line BPE; line CPF", "triangle ABC"
        => "BD CE AF = DC EA FB", "Ceva's theorem for triangle {A}{B}{C} and the point {P}";
    Cevians "ABCDEFP" after 1: "line BCD; line CAE; line ABF; line APD; line BPE; BD CE AF = DC EA FB",
        "triangle ABC; odd BDC CEA AFB" => "line CPF",
        "converse of Ceva's theorem for triangle {A}{B}{C}, with one of the feet inside a side or \
        all three";
    Isogonal "ABCPQ" after 3: "ang BAP = QAC; ang CBP = QBA",
        "triangle ABC; triangle ABP; triangle ABQ" => "ang ACP = QCB",
        "{P} and {Q} are isogonal conjugates in triangle {A}{B}{C}, as {0} and {1}";
    Pappus "ABCDEFXYZ" after 3:
        "line ACE; line BDF; line XAB; line XDE; line YBC; line YEF; line ZCD; line ZFA",
        "triangle ABD; triangle CDF; triangle EFB; triangle BAC; triangle DCE; triangle FEA"
        => "line XYZ", "Pappus' theorem for the hexagon {A}{B}{C}{D}{E}{F}";
    Pascal "ABCDEFXYZ" after 3: "circle ABCD; circle ABCE; circle ABCF; line XAB; line XDE; \
        line YBC; line YEF; line ZCD; line ZFA", "apart DF" => "line XYZ",
        "Pascal's theorem for the hexagon {A}{B}{C}{D}{E}{F}";

    TwoLines "PQAB": "AP ∥ AQ; BP ∥ BQ", "triangle ABP" => "same PQ",
        "both are where the lines {A}{P} and {B}{P} meet";
    LineAndCircle "PQABC": "AP ∥ AQ; circle ABCP; circle ABCQ", "" => "same PQ",
        "both are where the line {A}{P} meets the circle {A}{B}{C} again";
    LineAndRadius "PQAO": "AP ∥ AQ; OA = OP; OA = OQ", "" => "same PQ",
        "both are where the line {A}{P} meets the circle about {O} again";
    TwoCircles "PQABCDE": "circle ABCP; circle ABCQ; circle ADEP; circle ADEQ", "off ABPD"
        => "same PQ", "both are where the circles {A}{B}{C} and {A}{D}{E} meet again";
    SameRatio "PQAB": "line ABP; line ABQ; PA /PB = QA /QB", "even APB AQB" => "same PQ",
        "both divide {A}{B} in the same ratio, from inside or from outside";
}

/// A rule about the points 0, 1, 2, … or about those of a diagram.
#[derive(Clone, Debug)]
pub(in crate::explain) struct Statement {
    pub premises: Vec<Fact>,
    pub conditions: Vec<Condition>,
    pub conclusion: Fact,
}

impl Rule {
    pub(in crate::explain) fn text(self) -> &'static Text {
        &RULES[self as usize].1
    }

    pub(in crate::explain) fn statement(self, sense: Sense, factor: Rational64) -> Statement {
        let text = self.text();
        let notation = Notation { letters: text.letters, sense, factor };
        let parts = |list: &'static str| list.split(';').filter(|part| !part.is_empty());
        Statement {
            premises: parts(text.premises).map(|part| notation.fact(part)).collect(),
            conditions: parts(text.conditions).map(|part| notation.condition(part)).collect(),
            conclusion: notation.fact(text.conclusion),
        }
    }
}

/// A rule, and the points that it is applied to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::explain) struct Instance {
    pub rule: Rule,
    pub points: [Point; MOST_LETTERS],
    pub sense: Sense,
    /// The numerator and denominator of the rule's `k`.
    pub factor: [u8; 2],
}

impl Instance {
    pub(super) fn new(rule: Rule, chosen: &[Point]) -> Self {
        let mut points = [Point::default(); MOST_LETTERS];
        points[..chosen.len()].copy_from_slice(chosen);
        Self { rule, points, sense: Sense::Same, factor: [1, 1] }
    }

    /// The rule about its own letters, with 1 for `k`.
    pub(super) fn pattern(&self) -> &'static Statement {
        static PATTERNS: LazyLock<Vec<[Statement; 2]>> = LazyLock::new(|| {
            let both =
                |rule: Rule| [Sense::Same, Sense::Opposite].map(|s| rule.statement(s, 1.into()));
            RULES.iter().map(|(rule, _)| both(*rule)).collect()
        });
        &PATTERNS[self.rule as usize][self.sense as usize]
    }

    pub(in crate::explain) fn point(&self, letter: Point) -> Point {
        self.points[letter.index()]
    }

    pub(in crate::explain) fn statement(&self) -> Statement {
        let [above, below] = self.factor.map(i64::from);
        let own = (above != below).then(|| self.rule.statement(self.sense, (above, below).into()));
        let (pattern, to) = (own.as_ref().unwrap_or(self.pattern()), |letter| self.point(letter));
        Statement {
            premises: pattern.premises.iter().map(|fact| fact.mapped(to)).collect(),
            conditions: pattern.conditions.iter().map(|own| own.mapped(to)).collect(),
            conclusion: pattern.conclusion.mapped(to),
        }
    }
}
