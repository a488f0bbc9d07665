//! The certificate as it is stored. Nothing here is trusted.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::field::Symbol;
use super::real::Refuted;
use super::rejection::Rejection;
use crate::arith::Int;
pub(crate) use crate::compile::Side;
use crate::compile::{Quantity, Reading};
use crate::poly::{Poly, Var};

pub(super) const FORMAT_VERSION: u32 = 3;
/// The longest integer in a certificate, in digits, which bounds the time to read one.
const MAX_DIGITS: usize = 200_000;

/// The keys with a default are those that format 1 does not have.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Certificate {
    pub format: u32,
    pub name: String,
    pub statement: String,
    /// The query's place among those of the statement.
    pub query: usize,
    pub claim: String,
    pub verdict: Conclusion,
    /// The claim is proved because its antecedent has no figure.
    #[serde(default)]
    pub vacuous: bool,
    /// The words for `assumptions` and `branch_assumption`, for a reader of the file.
    pub conditions: Vec<String>,
    pub branch: Option<String>,
    /// Formulas: conditions of the constructions, and then those that the prover added.
    #[serde(default)]
    pub assumptions: Vec<String>,
    #[serde(default)]
    pub branch_assumption: Option<String>,
    #[serde(default)]
    pub reading: Reading,
    #[serde(default)]
    pub lemmas: Vec<Lemma>,
    /// The conditions beyond those of the constructions.
    pub nonzero: Vec<Subject>,
    pub sides: Vec<Side>,
    pub moves: Vec<Move>,
    pub witness: Option<Witness>,
    #[serde(default)]
    pub counterexample: Option<Witness>,
    /// The place among the hypotheses of a condition of the claim that fails in the counterexample.
    #[serde(default)]
    pub lacks: Option<usize>,
    /// Products that keep the arithmetic small. The result does not depend on them.
    pub factorisations: Vec<Vec<(Polynomial, i32)>>,
}

/// A proof that the condition at a place among the hypotheses follows from others.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lemma {
    pub condition: usize,
    /// The facts that it takes from later hypotheses and from the listed conditions.
    pub cited: Vec<Subject>,
    pub moves: Vec<Move>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Conclusion {
    #[default]
    Proved,
    Partial,
    Refuted,
    Inconsistent,
}

/// A real figure: some variables exactly, in a tower of roots, and the others by enclosures.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Witness {
    /// The case that it is in: disjunctions of the hypotheses, each with one of its alternatives.
    pub cases: Vec<[usize; 2]>,
    /// Every variable, roughly. One that is in no stage has exactly this value.
    pub near: BTreeMap<String, f64>,
    pub frame: Frame,
    pub exact: Vec<Stage>,
    /// The steps that solve the `exact` stages, each with the case that is followed.
    pub steps: Vec<(Step, usize)>,
    pub parameters: Vec<f64>,
    /// Each root of the tower, roughly.
    pub roots: Vec<f64>,
    pub enclosed: Vec<Stage>,
    /// The precision to use if doubles do not suffice.
    pub bits: u16,
    /// Every variable exactly. If this is given, it alone counts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub algebraic: Option<Algebraic>,
}

/// The fields of a [`Solution`](crate::real::Solution) for the setting's variables.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Algebraic {
    pub numbers: Vec<(Polynomial, usize)>,
    pub values: Vec<[Polynomial; 2]>,
}

/// A quantity of the figure.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Subject {
    /// One of the statement's own terms.
    Term(usize),
    Quantity(Quantity),
    Product(Vec<Quantity>),
    Pivot(Stage),
    /// The pivot without the roots and the lengths that multiply it.
    Determinant(Stage),
    /// The first or the second term of a sum of two squares.
    Part(Box<Subject>, bool),
    /// What a formula of the language says is not zero.
    Formula(String),
}

/// A move acts on the first open case, and puts the cases that it makes in its place.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Move {
    Absurd,
    Assume(Subject),
    Cases {
        disjunction: usize,
    },
    Split(Subject),
    Signs(Subject),
    Mirror(Subject),
    Chase(Chase),
    Nonzero {
        subject: Subject,
        expansion: Expansion,
        factors: Vec<(Subject, u32)>,
    },
    Factors {
        subject: Subject,
        view: View,
        divisors: Vec<Divisor>,
    },
    Apart {
        subject: Subject,
        merger: Merger,
    },
    Derive {
        frame: Frame,
        facts: Vec<Subject>,
        lines: Vec<Vec<(Polynomial, usize)>>,
    },
    Construct {
        frame: Frame,
        real: bool,
        stages: Vec<Stage>,
        tilt: Option<Tilt>,
        steps: Vec<Step>,
    },
    Real {
        atlas: Atlas,
        #[serde(skip)]
        known: Refuted,
    },
}

/// A contradiction among linear facts about school angles.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Chase {
    /// Multiples of laws that have one alternative, or of which one has been taken.
    Sum(Vec<(Law, i64)>),
    /// A chase for each alternative of a law.
    Cases(Law, Vec<Chase>),
    /// A whole chase whose laws may use what follows for these points from the facts.
    Among(Vec<usize>, Box<Chase>),
}

/// A linear fact. Points are given by their places among the setting's, and an angle is at the
/// second of three.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Law {
    /// A comparison of angles in the statement, or its negation.
    Stated(usize),
    /// The straight angle at a midpoint, or at a point that is on a segment by definition.
    Between(usize),
    /// An angle is at least 0°, and more in a triangle.
    Least([usize; 3]),
    /// On a line it is 0° or 180°.
    Flat([usize; 3]),
    /// It compares with 90° as the dot product of its arms does with zero.
    Upright([usize; 3]),
    /// The longer of its arms faces the greater angle.
    Sides([usize; 3]),
    Triangle([usize; 3]),
    /// For rays from O to A, B and C: how their three angles add up.
    Fan([usize; 4]),
    /// AOB + BOC is at least AOC.
    Detour([usize; 4]),
    /// The three make at most a full turn.
    Round([usize; 4]),
    /// The angles ABC and BCD tell whether AB and CD are parallel.
    Transversal([usize; 4]),
    /// The same where AB and CD are perpendicular.
    Across([usize; 4]),
    /// For A, B and C on a circle round O: how ABC follows from AOC.
    Inscribed([usize; 4]),
    /// For four points on a circle round a fifth, which is given first: how ABC follows from ADC.
    Cyclic(usize, [usize; 4]),
    /// The same on the circle through three points, which are given first.
    Concyclic([usize; 3], [usize; 4]),
    /// Two similar triangles have equal angles at their second points, or at the next, or the next.
    Similar([usize; 3], [usize; 3], u8),
}

/// A frame of at most two points, and charts for some of the others.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Atlas {
    /// Points where two lines cross, which count as declared points that are assumed to be on both.
    pub freed: Vec<String>,
    pub frame: Frame,
    pub points: Vec<Placement>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Placement {
    pub point: String,
    /// Two points, or one point with the direction of the x-axis.
    pub base: Vec<String>,
    pub chart: crate::real::Chart,
}

/// How a term becomes a polynomial.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct View {
    /// The constructed points whose definitions are put in. The others' coordinates are variables.
    pub unfolded: Vec<String>,
    /// Roots are removed, by multiplying with the conjugates.
    pub norm: bool,
    /// A point that the figure is moved to have at (0, 0).
    pub origin: Option<String>,
}

/// A factor of a numerator, in the variables of that numerator, and a multiple that is not zero.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Divisor {
    pub polynomial: Polynomial,
    pub exponent: u32,
    pub of: Subject,
}

/// Why two points cannot be one: with one put for the other, `fact` contradicts `other`, or itself.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Merger {
    /// The later point is put for the earlier.
    pub forwards: bool,
    pub fact: Subject,
    pub other: Option<Subject>,
    pub unfolded: Vec<String>,
}

/// The equation of one stage is left out, and given a sign in the neighbours instead.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Tilt {
    pub stage: usize,
    /// Subjects that are not zero, by which the equation is multiplied.
    pub along: Vec<Subject>,
    /// The sign of that product.
    pub positive: bool,
}

/// How far a polynomial is expanded before it is compared with a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Expansion {
    /// Quotients, roots and the coordinates of constructed points are variables.
    None,
    /// Quotients and roots are eliminated by resultants.
    Roots,
    /// So are the constructed points.
    Points,
}

/// Where the first points are put. Each kind includes those before it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Frame {
    /// The origin, a point on the positive x-axis, and a point given by the chart.
    pub points: Vec<String>,
    /// The second point is at distance one.
    pub unit: bool,
    pub chart: Option<Chart>,
    /// If constant angles vary: for each cosine, the multiples of those angles that its own holds.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub angles: Vec<Vec<i8>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Chart {
    /// By the cotangent of its own angle and the tangent of the first.
    Chord,
    /// By the tangents of the angles at the first two points, of their halves or of their thirds.
    Angles,
    Halves,
    Thirds,
}

/// Variables, and the equations that tie them to earlier ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Stage {
    pub variables: Vec<String>,
    pub equations: Vec<Subject>,
    pub kind: StageKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum StageKind {
    /// The Jacobian has full rank.
    Regular,
    /// A true quadratic, or a circle with a line or circle.
    Quadratic,
    /// The same, with a single solution.
    Tangent,
}

/// A step of a construction. Like a move, it acts on the first open case.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Step {
    Begin { origin: Option<String> },
    Recall,
    Change { unknown: Symbol, offset: Number, scale: Number },
    Reduce { equation: usize, by: usize, unknown: Symbol },
    Factor { equation: usize, cofactor: Number, factors: Vec<(Number, u32)> },
    Solve { equation: usize, unknown: Symbol },
    Free { unknown: Symbol, equation: Option<usize> },
    Circle { equation: usize },
    Unsolvable { equation: usize },
    Root { root: usize, factor: Number, radicand: Option<Number> },
    Observe { subject: Subject, signed: bool },
    Sign(Number),
    Squares(Vec<(Number, Number)>),
    Product(Number, Number),
    Tilt,
    Cells,
    Close,
}

/// A polynomial in roots and unknowns whose coefficients are products of powers of polynomials.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Number {
    Product(Vec<(Polynomial, i32)>),
    Series(Symbol, Vec<Number>),
}

/// Stored as text such as `3*x0^2*x1 - 5`.
#[derive(Clone, Debug)]
pub(crate) struct Polynomial(pub Arc<Poly>);

impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0.display(&|var| format!("x{}", var.0)))
    }
}

impl<'de> Deserialize<'de> for Polynomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?.replace(" - ", " + -");
        let terms: Option<Vec<_>> = text.split(" + ").map(read_term).collect();
        let terms = terms
            .ok_or_else(|| D::Error::custom("expected a polynomial such as `3*x0^2*x1 - 5`"))?;
        Ok(Self(Arc::new(Poly::from_terms(terms))))
    }
}

fn read_term(text: &str) -> Option<(Vec<(Var, u32)>, Int)> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let (mut powers, mut coefficient) = (Vec::new(), Int::from(sign));
    for (position, factor) in text.split('*').enumerate() {
        crate::budget::spend(factor.len() * (1 + factor.len() / 256));
        if let Some(power) = factor.strip_prefix('x') {
            let (index, exponent) = power.split_once('^').unwrap_or((power, "1"));
            powers.push((Var(index.parse().ok()?), exponent.parse::<u16>().ok()?.into()));
        } else if position == 0 && factor.len() <= MAX_DIGITS {
            coefficient = coefficient * factor.parse::<Int>().ok()?;
        } else {
            return None;
        }
    }
    Some((powers, coefficient))
}

pub(super) fn read(json: &str) -> Result<Certificate, Rejection> {
    #[derive(Deserialize)]
    struct Version {
        format: u32,
    }
    let malformed = |error: serde_json::Error| Rejection::Malformed(error.to_string());
    match serde_json::from_str(json).map_err(malformed)? {
        Version { format: 1..=FORMAT_VERSION } => serde_json::from_str(json).map_err(malformed),
        Version { format } => Err(Rejection::Malformed(format!(
            "it has format {format}, and this release reads formats 1 to {FORMAT_VERSION}"
        ))),
    }
}
