//! Equations between quantities, their gradients, and Newton's method on them.
//!
//! Angles are in degrees. Derivatives are taken by a step along the imaginary axis, which loses no
//! digits (Squire and Trapp, 1998).

use num_complex::Complex64;

use super::span::{Row, Span};
use crate::budget;

/// Sides that differ by less than this share are equal.
const TOLERANCE: f64 = 1e-9;
const NEWTON_STEPS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct QuantityId(pub usize);

#[derive(Clone, Debug)]
pub(super) enum Term {
    Number(f64),
    Quantity(QuantityId),
    /// Each with its multiple, or with its exponent.
    Sum(Vec<(Term, f64)>),
    Product(Vec<(Term, i32)>),
    Apply(fn(Complex64) -> Complex64, Box<Term>),
}

#[derive(Clone, Debug)]
pub(super) struct Equation {
    /// A formula of the language.
    pub text: String,
    pub sides: [Term; 2],
    pub quantities: Vec<QuantityId>,
}

/// The function of one number that a built-in is.
pub(super) fn function(name: &str) -> Option<fn(Complex64) -> Complex64> {
    const DEGREE: f64 = std::f64::consts::PI / 180.0;
    Some(match name {
        "sqrt" => |x| x.sqrt(),
        "sin" => |x| (x * DEGREE).sin(),
        "cos" => |x| (x * DEGREE).cos(),
        "tan" => |x| (x * DEGREE).sin() / (x * DEGREE).cos(),
        "cot" => |x| (x * DEGREE).cos() / (x * DEGREE).sin(),
        "asin" => |x| Complex64::new(x.re.asin(), x.im / (1.0 - x.re * x.re).sqrt()) / DEGREE,
        "acos" => |x| Complex64::new(x.re.acos(), -x.im / (1.0 - x.re * x.re).sqrt()) / DEGREE,
        "atan" => |x| Complex64::new(x.re.atan(), x.im / (1.0 + x.re * x.re)) / DEGREE,
        _ => return None,
    })
}

impl Term {
    fn at(&self, value: &dyn Fn(QuantityId) -> Complex64) -> Complex64 {
        match self {
            Self::Number(number) => (*number).into(),
            Self::Quantity(quantity) => value(*quantity),
            Self::Sum(terms) => terms.iter().map(|(own, multiple)| own.at(value) * multiple).sum(),
            Self::Product(factors) => {
                factors.iter().map(|(own, power)| own.at(value).powi(*power)).product()
            }
            Self::Apply(function, own) => function(own.at(value)),
        }
    }

    pub(super) fn list(&self, all: &mut Vec<QuantityId>) {
        match self {
            Self::Quantity(own) if !all.contains(own) => all.push(*own),
            Self::Sum(terms) => terms.iter().for_each(|own| own.0.list(all)),
            Self::Product(factors) => factors.iter().for_each(|own| own.0.list(all)),
            Self::Apply(_, own) => own.list(all),
            _ => {}
        }
    }
}

impl Equation {
    fn both(&self, values: &[f64]) -> [f64; 2] {
        [0, 1].map(|side| self.sides[side].at(&|own| values[own.0].into()).re)
    }

    /// The values are those of all quantities.
    pub(super) fn holds(&self, values: &[f64]) -> bool {
        let [left, right] = self.both(values);
        (left - right).abs() <= TOLERANCE * (left.abs() + right.abs()).max(1e-3)
    }

    /// The change of the left side less the right one, for a relative change of a quantity.
    fn slope(&self, values: &[f64], quantity: QuantityId) -> f64 {
        const STEP: f64 = 1e-12;
        let step = STEP * unit(values[quantity.0]);
        let value = |own: QuantityId| {
            Complex64::new(values[own.0], if own == quantity { step } else { 0.0 })
        };
        (self.sides[0].at(&value) - self.sides[1].at(&value)).im / STEP
    }

    /// The slopes, scaled so that the steepest is one.
    pub(super) fn gradient(&self, values: &[f64]) -> Row {
        let row =
            Vec::from_iter(self.quantities.iter().map(|&own| (own.0, self.slope(values, own))));
        let steepest = row.iter().map(|own| own.1.abs()).fold(1e-9, f64::max);
        row.into_iter()
            .map(|own| (own.0, own.1 / steepest))
            .filter(|own| own.1.abs() > 1e-10)
            .collect()
    }

    /// The quantity that stands alone on one side, if the other has none.
    pub(super) fn fixes(&self) -> Option<QuantityId> {
        let is_constant = |term: &Term| {
            let mut all = Vec::new();
            term.list(&mut all);
            all.is_empty()
        };
        match &self.sides {
            [Term::Quantity(own), other] | [other, Term::Quantity(own)] if is_constant(other) => {
                Some(*own)
            }
            _ => None,
        }
    }
}

fn unit(value: f64) -> f64 {
    if value.abs() < 1e-6 { 1.0 } else { value.abs() }
}

/// Moves the `open` quantities to a nearby solution, and says whether there was one.
pub(super) fn solve(equations: &[&Equation], open: &[QuantityId], values: &mut [f64]) -> bool {
    for _ in 0..NEWTON_STEPS {
        budget::spend(8 * equations.len() * open.len());
        let mut span = Span::new(vec![0.0; open.len()]);
        for equation in equations {
            let used = open.iter().enumerate().filter(|own| equation.quantities.contains(own.1));
            let row = used.map(|(place, &own)| (place, equation.slope(values, own))).collect();
            let [left, right] = equation.both(values);
            span.add(&row, right - left);
        }
        for (quantity, step) in open.iter().zip(&span.point) {
            values[quantity.0] += step * unit(values[quantity.0]);
        }
        if !span.point.iter().any(|step| step.abs() > 1e-13) {
            break;
        }
    }
    equations.iter().all(|own| own.holds(values))
}
