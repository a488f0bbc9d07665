//! One figure in floating point, in which the `.geo` text of a translation can be evaluated.
//!
//! It tells a translation which branch the author drew. What does not exist in the figure has no
//! value, and a formula that rounding could decide either way is neither true nor false.

mod builtins;
mod conic;

use std::f64::consts::PI;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::plane::Vector;
use crate::syntax::ast::{Additive, Comparison, Expr, ExprKind, Multiplicative};
use crate::syntax::parse_expression;
pub(super) use conic::Conic;

/// A quantity below this share of its scale is zero.
const ZERO: f64 = 1e-9;
/// One above this share is not.
const NONZERO: f64 = 1e-6;

/// A number, with the size of the numbers that it was computed from.
#[derive(Clone, Copy, Debug)]
pub(super) struct Number {
    pub value: f64,
    pub scale: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Angle {
    pub radians: f64,
    /// For a directed angle, the factor that makes its sine a polynomial in the coordinates.
    weight: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub base: Vector,
    pub direction: Vector,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Circle {
    pub centre: Vector,
    pub radius: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Formula {
    pub holds: Option<bool>,
    /// What the equations that the formula joins by `and` say to be zero.
    pub gaps: Vec<Number>,
}

#[derive(Clone, Debug)]
pub(super) enum Value {
    Number(Number),
    Angle(Angle),
    /// A point, or any other sum of multiples of points.
    Point(Vector),
    Line(Line),
    Circle(Circle),
    Conic(Conic),
    Formula(Formula),
}

impl Number {
    pub(super) fn exact(value: f64) -> Self {
        Self { value, scale: value.abs() }
    }

    fn is_zero(self) -> Option<bool> {
        match self.value.abs() {
            size if size <= ZERO * self.scale => Some(true),
            size if size > NONZERO * self.scale => Some(false),
            _ => None,
        }
    }
}

impl Formula {
    fn truth(holds: Option<bool>) -> Self {
        Self { holds, gaps: Vec::new() }
    }

    fn equations(gaps: impl IntoIterator<Item = Number>) -> Self {
        Self::all(gaps.into_iter().map(|gap| Self { holds: gap.is_zero(), gaps: vec![gap] }))
    }

    fn all(parts: impl Iterator<Item = Self>) -> Self {
        parts.fold(Self::truth(Some(true)), |mut all, part| {
            all.holds = match (all.holds, part.holds) {
                (Some(false), _) | (_, Some(false)) => Some(false),
                (first, second) => first.and(second),
            };
            all.gaps.extend(part.gaps);
            all
        })
    }

    fn negated(self) -> Self {
        Self::truth(self.holds.map(|holds| !holds))
    }
}

#[derive(Clone)]
pub(super) struct Sketch {
    values: FxHashMap<String, Value>,
    /// A typical length, against which others count as zero.
    pub size: f64,
}

impl Sketch {
    pub(super) fn new(size: f64) -> Self {
        Self { values: FxHashMap::default(), size }
    }

    pub(super) fn set(&mut self, name: &str, value: Value) {
        self.values.insert(name.to_owned(), value);
    }

    pub(super) fn read(&self, text: &str) -> Option<Value> {
        self.value(&parse_expression(text).ok()?)
    }

    pub(super) fn point(&self, text: &str) -> Option<Vector> {
        match self.read(text)? {
            Value::Point(point) => Some(point),
            _ => None,
        }
    }

    pub(super) fn holds(&self, text: &str) -> Option<bool> {
        self.formula(&parse_expression(text).ok()?).holds
    }

    pub(super) fn formula(&self, expr: &Expr) -> Formula {
        match self.value(expr) {
            Some(Value::Formula(formula)) => formula,
            _ => Formula::truth(None),
        }
    }

    pub(super) fn value(&self, expr: &Expr) -> Option<Value> {
        let value = match &expr.kind {
            ExprKind::Number(number) => Value::Number(Number::exact(number.to_f64()?)),
            ExprKind::Name(name) => self.values.get(name)?.clone(),
            ExprKind::Pi => school_angle(PI),
            ExprKind::Degrees(size) => school_angle(self.number(size)?.to_radians()),
            ExprKind::Pair(x, y) => Value::Point(Vector::finite(self.number(x)?, self.number(y)?)?),
            ExprKind::Bars(inner) => self.call("abs", inner)?,
            ExprKind::Field(point, field) => self.call(&field.text, std::slice::from_ref(point))?,
            ExprKind::Call(name, arguments) => self.call(&name.text, arguments)?,
            ExprKind::Negate(a) => scaled(self.value(a)?, Number::exact(-1.0))?,
            ExprKind::Sum(terms) => self.sum(terms.iter().map(|(sign, term)| (*sign, term)))?,
            ExprKind::Product(factors) => self.product(factors)?,
            ExprKind::Power(base, exponent) => self.power(base, self.number(exponent)?)?,
            ExprKind::Compare(comparison, a, b) => {
                Value::Formula(self.compare(*comparison, a, b)?)
            }
            ExprKind::Not(a) => Value::Formula(self.formula(a).negated()),
            ExprKind::And(parts) => {
                Value::Formula(Formula::all(parts.iter().map(|part| self.formula(part))))
            }
            ExprKind::Or(parts) => {
                let denials = parts.iter().map(|part| self.formula(part).negated());
                Value::Formula(Formula::all(denials).negated())
            }
            ExprKind::Implies(a, b) => {
                let failure = [self.formula(a), self.formula(b).negated()];
                Value::Formula(Formula::all(failure.into_iter()).negated())
            }
        };
        match value {
            Value::Number(number) if !number.value.is_finite() => None,
            Value::Point(Vector { x, y }) => Vector::finite(x, y).map(Value::Point),
            _ => Some(value),
        }
    }

    fn number(&self, expr: &Expr) -> Option<f64> {
        match self.value(expr)? {
            Value::Number(number) => Some(number.value),
            _ => None,
        }
    }

    /// Applies a built-in. Points written side by side each start with their only capital.
    fn call(&self, name: &str, arguments: &[Expr]) -> Option<Value> {
        let mut values = Vec::new();
        for argument in arguments {
            match &argument.kind {
                ExprKind::Name(list) if !self.values.contains_key(list) => {
                    let starts = list.match_indices(char::is_uppercase).map(|(start, _)| start);
                    let mut start = 0;
                    for end in starts.filter(|&start| start > 0).chain([list.len()]) {
                        values.push(self.values.get(&list[start..end])?.clone());
                        start = end;
                    }
                }
                _ => values.push(self.value(argument)?),
            }
        }
        builtins::apply(name, &values, self.size)
    }

    fn sum<'e>(&self, terms: impl Iterator<Item = (Additive, &'e Expr)>) -> Option<Value> {
        let mut terms = terms.map(|(sign, term)| match sign {
            Additive::Add => self.value(term),
            Additive::Subtract => scaled(self.value(term)?, Number::exact(-1.0)),
        });
        let first = terms.next()??;
        terms.try_fold(first, |sum, term| added(sum, term?))
    }

    fn product(&self, factors: &[(Multiplicative, Expr)]) -> Option<Value> {
        factors.iter().try_fold(Value::Number(Number::exact(1.0)), |product, (operator, factor)| {
            match (product, operator, self.value(factor)?) {
                (other, Multiplicative::Divide, Value::Number(n)) if n.is_zero() == Some(false) => {
                    scaled(other, Number::exact(1.0 / n.value))
                }
                (other, Multiplicative::Multiply, Value::Number(n))
                | (Value::Number(n), Multiplicative::Multiply, other) => scaled(other, n),
                _ => None,
            }
        })
    }

    fn power(&self, base: &Expr, exponent: f64) -> Option<Value> {
        let Value::Number(base) = self.value(base)? else {
            return None;
        };
        let value = base.value.powf(exponent);
        Some(Value::Number(Number { value, scale: value.abs().max(base.scale.powf(exponent)) }))
    }

    fn compare(&self, comparison: Comparison, a: &Expr, b: &Expr) -> Option<Formula> {
        let gaps = match (self.value(a)?, self.value(b)?) {
            // By their squares, an equation between products of lengths is a polynomial.
            (Value::Number(a), Value::Number(b)) if a.value > 0.0 && b.value > 0.0 => {
                let sum = a.value + b.value;
                vec![Number { value: (a.value - b.value) * sum, scale: (a.scale + b.scale) * sum }]
            }
            (a, b) => match added(a, scaled(b, Number::exact(-1.0))?)? {
                Value::Number(number) => vec![number],
                Value::Angle(Angle { radians, weight: Some(weight) }) => {
                    vec![Number { value: radians.sin() * weight, scale: weight }]
                }
                Value::Angle(angle) => vec![Number { value: angle.radians, scale: 1.0 }],
                Value::Point(Vector { x, y }) => {
                    [x, y].map(|value| Number { value, scale: self.size }).into()
                }
                _ => return None,
            },
        };
        let is_greater = gaps[0].value > 0.0;
        let equal = Formula::equations(gaps);
        let (if_equal, otherwise) = match comparison {
            Comparison::Equal => return Some(equal),
            Comparison::NotEqual => (false, true),
            Comparison::Less => (false, !is_greater),
            Comparison::LessOrEqual => (true, !is_greater),
            Comparison::Greater => (false, is_greater),
            Comparison::GreaterOrEqual => (true, is_greater),
        };
        Some(Formula::truth(equal.holds.map(|equal| if equal { if_equal } else { otherwise })))
    }
}

fn school_angle(radians: f64) -> Value {
    Value::Angle(Angle { radians, weight: None })
}

fn added(a: Value, b: Value) -> Option<Value> {
    Some(match (a, b) {
        (Value::Number(a), Value::Number(b)) => {
            Value::Number(Number { value: a.value + b.value, scale: a.scale + b.scale })
        }
        (Value::Point(a), Value::Point(b)) => Value::Point(a + b),
        (Value::Angle(a), Value::Angle(b)) => {
            let weight = a.weight.into_iter().chain(b.weight).reduce(|a, b| a * b);
            Value::Angle(Angle { radians: a.radians + b.radians, weight })
        }
        _ => return None,
    })
}

fn scaled(value: Value, factor: Number) -> Option<Value> {
    Some(match value {
        Value::Number(Number { value, scale }) => {
            Value::Number(Number { value: value * factor.value, scale: scale * factor.scale })
        }
        Value::Point(point) => Value::Point(point * factor.value),
        Value::Angle(Angle { radians, weight }) => Value::Angle(Angle {
            radians: radians * factor.value,
            weight: weight.map(|weight| weight.powf(factor.value.abs())),
        }),
        _ => return None,
    })
}
