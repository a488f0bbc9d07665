//! What a block says, as tests on the signs of reals.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;

use crate::conics::Conic;
use crate::paths::Arc;
use crate::plane::{Circle, Line, Point};
use crate::tape::{Real, Tape};

/// A real, and the signs that it may have.
#[derive(Clone, Copy, Debug)]
pub struct Test(pub Real, pub &'static [Ordering]);

pub const ZERO: &[Ordering] = &[Ordering::Equal];
pub const NONZERO: &[Ordering] = &[Ordering::Less, Ordering::Greater];
/// Tests nothing. Where the atom's equation is singular, this real may be zero and is not singular.
pub const HINT: &[Ordering] = &[Ordering::Less, Ordering::Equal, Ordering::Greater];
pub const POSITIVE: &[Ordering] = &[Ordering::Greater];
pub const NONNEGATIVE: &[Ordering] = &[Ordering::Equal, Ordering::Greater];

#[derive(Clone, Debug)]
pub enum Formula {
    /// It is false where the things in it do not exist.
    Atom {
        conditions: Vec<Test>,
        tests: Vec<Test>,
    },
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

/// One way for a formula to be true or false: its atoms with their truth values.
pub type Path<'f> = Vec<(&'f Formula, bool)>;

impl Formula {
    pub fn holds(&self, passes: &mut impl FnMut(Test) -> bool) -> bool {
        match self {
            Self::Atom { conditions, tests } => {
                conditions.iter().chain(tests).all(|&test| passes(test))
            }
            Self::Not(inner) => !inner.holds(passes),
            Self::All(parts) => parts.iter().all(|part| part.holds(passes)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(passes)),
        }
    }

    /// The conditions that are under no `or`, `not` or `implies`, and so narrow the figures.
    pub fn outer_conditions(&self) -> Vec<Test> {
        match self {
            Self::Atom { conditions, .. } => conditions.clone(),
            Self::All(parts) => parts.iter().flat_map(Self::outer_conditions).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether it only states equations, so that where it fails it also fails nearby.
    pub fn is_equational(&self) -> bool {
        match self {
            Self::Atom { tests, .. } => tests.iter().all(|test| [ZERO, HINT].contains(&test.1)),
            Self::All(parts) => parts.iter().all(Self::is_equational),
            _ => false,
        }
    }

    pub fn random_path(&self, truth: bool, rng: &mut fastrand::Rng) -> Path<'_> {
        match (self, truth) {
            (Self::Atom { .. }, _) => vec![(self, truth)],
            (Self::Not(inner), _) => inner.random_path(!truth, rng),
            (Self::All(parts), true) | (Self::Any(parts), false) => {
                parts.iter().flat_map(|part| part.random_path(truth, rng)).collect()
            }
            (Self::All(parts) | Self::Any(parts), _) => {
                parts[rng.usize(..parts.len())].random_path(truth, rng)
            }
        }
    }
}

/// The reals that are zero on a path.
pub fn equations(path: &Path<'_>) -> Vec<Real> {
    let mut found = Vec::new();
    for (atom, truth) in path {
        match (atom, truth) {
            (Formula::Atom { tests, .. }, true) => {
                found.extend(tests.iter().filter(|test| test.1 == ZERO).map(|test| test.0));
            }
            (Formula::Atom { tests, .. }, false) if tests.len() == 1 && tests[0].1 == NONZERO => {
                found.push(tests[0].0);
            }
            _ => {}
        }
    }
    found
}

/// The same, with each hint in the place of its atom's equation.
pub fn hinted_equations(path: &Path<'_>) -> Vec<Real> {
    let of = |step: &(&Formula, bool)| match step {
        (Formula::Atom { tests, .. }, true) if tests.last().is_some_and(|test| test.1 == HINT) => {
            vec![tests[tests.len() - 1].0]
        }
        _ => equations(&vec![*step]),
    };
    path.iter().flat_map(of).collect()
}

#[derive(Clone, Debug)]
pub enum Value {
    Number(Real),
    Angle {
        size: Real,
        directed: bool,
    },
    Point(Point),
    /// Several points, or the two results of one construction.
    List(Vec<Value>),
    Line(Line),
    Segment(Point, Point),
    Ray(Point, Point),
    Arc(Arc),
    Circle(Circle),
    Conic(Conic),
    /// A predicate that has yet to be given its conditions.
    Tests(Vec<Test>),
    Formula(Formula),
}

/// A point or number whose variables the equations have to be solved for.
#[derive(Clone, Debug)]
pub struct Unknown {
    /// A construction's choice between two results has none.
    pub name: Option<String>,
    pub variables: Range<usize>,
    pub is_parameter: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Setting {
    pub unknowns: Vec<Unknown>,
    pub points: Vec<(String, Point)>,
    pub hypotheses: Vec<Formula>,
    /// The places among the hypotheses of what each `=` definition needs, with its names.
    pub definitions: Vec<(usize, Vec<String>)>,
    /// The names on which the claim or an assumption depends.
    pub used: BTreeSet<String>,
}

impl Setting {
    pub fn variables(&self) -> usize {
        self.unknowns.last().map_or(0, |unknown| unknown.variables.end)
    }
}

pub struct Question {
    pub setting: Setting,
    pub claim: Formula,
    /// The vector between each two named points.
    pub steps: Vec<Point>,
    /// Reals that are zero in special figures: areas, right angles and equal lengths.
    pub shapes: Vec<Real>,
    /// Each is zero where two circles that are claimed to touch are one, which counts as touching.
    pub contacts: Vec<Real>,
    /// The formulas that the answer lists, unless one could not be read.
    pub listed: Option<Vec<Formula>>,
}

pub struct Model {
    pub tape: Tape,
    pub is_strict: bool,
    pub questions: Vec<Question>,
}
