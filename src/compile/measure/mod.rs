//! Numbers that are not algebraic in the coordinates: π, and the sizes of angles.
//!
//! A measure is a rational function of π, of angles in half turns and of ordinary numbers. It gets
//! no term. Where it is compared, what is transcendental has to cancel, or else to be one linear
//! sum of angles. Invariant: a measure's denominator is not zero wherever its conditions hold.

mod asked;
mod deferral;
mod signs;

use num_rational::BigRational;
use num_traits::Zero;
use rustc_hash::FxHashMap;

pub(crate) use asked::Measured;
pub(crate) use deferral::Open;
pub(super) use deferral::Treatment;

use super::angle::Angle;
use super::context::{Compiled, Context};
use super::formula::Signs;
use super::scalar::{Scalar, Vector};
use super::term::{Node, Term};
use super::value::Value;
use crate::arith::Int;
use crate::poly::{Fraction, Poly, Var};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Multiplicative, Span};
use deferral::Given;

/// The variable that π is, in a measure and in [`Measured`].
const PI: Var = Var(0);
/// The highest power of a measure.
const MOST_FACTORS: u32 = 16;

#[derive(Clone, Debug)]
pub(super) struct Measure {
    /// An angle is in radians.
    value: Fraction,
    pub is_angle: bool,
}

/// What a variable of a measure stands for.
#[derive(Clone, Debug)]
enum Symbol<'t> {
    Pi,
    Number(Scalar<'t>),
    /// The argument of a vector, in half turns.
    Turn(Vector<'t>),
    /// A declared number, or an angle in half turns, that has no term until an equation gives it one.
    Loose {
        is_angle: bool,
    },
}

pub(super) struct Measures<'t> {
    /// By variable, each with the expression that it is the value of.
    symbols: Vec<(Symbol<'t>, String)>,
    /// Where each number was first written, without its sign, and whether that had a minus sign.
    numbers: FxHashMap<Term, (Span, bool)>,
    /// How each measured angle is written, by its vector.
    pub angles: FxHashMap<[Term; 2], String>,
    pub given: Given,
    attempt: deferral::Attempt,
    /// The block has to be compiled again, in this way.
    pub revised: Option<Treatment>,
    pub is_in_query: bool,
}

impl Default for Measures<'_> {
    fn default() -> Self {
        Self {
            symbols: vec![(Symbol::Pi, "pi".to_owned())],
            numbers: FxHashMap::default(),
            angles: FxHashMap::default(),
            given: Given::default(),
            attempt: deferral::Attempt::default(),
            revised: None,
            is_in_query: false,
        }
    }
}

impl<'t> Measures<'t> {
    pub(super) fn note_number(&mut self, number: Scalar<'t>, span: Span) {
        let (term, minus) = match number.terms.node(number.term) {
            Node::Constant(_) => return,
            Node::Neg(inner) => (inner, true),
            _ => (number.term, false),
        };
        self.numbers.entry(term).or_insert((span, minus));
    }

    fn symbol(&self, var: Var) -> &Symbol<'t> {
        &self.symbols[var.0 as usize].0
    }

    fn text(&self, var: Var) -> &str {
        &self.symbols[var.0 as usize].1
    }

    fn is_number(&self, var: Var) -> bool {
        matches!(self.symbol(var), Symbol::Number(_))
    }

    fn variable(&mut self, symbol: Symbol<'t>, text: String) -> Fraction {
        let is_same = |(known, _): &(Symbol<'t>, String)| match (known, &symbol) {
            (Symbol::Number(a), Symbol::Number(b)) => a.term == b.term,
            (Symbol::Turn(a), Symbol::Turn(b)) => a.terms() == b.terms(),
            _ => false,
        };
        crate::budget::spend(self.symbols.len());
        let place = self.symbols.iter().position(is_same).unwrap_or_else(|| {
            self.symbols.push((symbol, text));
            self.symbols.len() - 1
        });
        Poly::var(Var(place as u32)).into()
    }
}

fn rational(value: &BigRational) -> Fraction {
    let [above, below] = [value.numer(), value.denom()].map(|n| Poly::constant(n.clone().into()));
    Fraction::new(above, below)
}

fn variables(value: &Fraction) -> impl Iterator<Item = Var> + '_ {
    value.numerator().vars().iter().chain(value.denominator().vars()).copied()
}

fn pi() -> Fraction {
    Poly::var(PI).into()
}

impl Value<'_> {
    /// Whether it is a number or an angle.
    pub(super) fn is_scalar(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Angle(_) | Self::Measure(_))
    }

    /// Whether it can only be meant as an angle.
    fn is_angle(&self) -> bool {
        match self {
            Self::Angle(angle) => !angle.is_of_pi,
            Self::Measure(measure) => measure.is_angle,
            _ => false,
        }
    }
}

impl<'t> Context<'t> {
    /// `factor` times a number, which is written `text`, and times π or an angle in radians.
    pub(super) fn circular(
        &mut self,
        (number, text): (Scalar<'t>, String),
        (exponent, factor): (u32, BigRational),
        angle: Angle<'t>,
        span: Span,
    ) -> Compiled<Value<'t>> {
        let number = match self.terms.as_constant(number.term) {
            Some(constant) => rational(&constant),
            None => self.measures.variable(Symbol::Number(number), text),
        };
        let radians = self.fraction(&Value::Angle(angle), span)?;
        Ok(self.settled(number.pow(exponent) * rational(&factor) * radians, false))
    }

    /// The angle of so many degrees.
    pub(super) fn degrees(&mut self, size: &Value<'t>, span: Span) -> Compiled<Value<'t>> {
        let degree = BigRational::new(1.into(), 180.into());
        if let Value::Number(number) = size
            && let Some(constant) = self.terms.as_constant(number.term)
        {
            return Ok(Value::Angle(Angle::constant(constant * degree)));
        } else if !size.is_scalar() || size.is_angle() {
            return Err(self.mismatch("a number", size, span));
        }
        self.measures.attempt.has_degrees = true;
        let radians = self.fraction(size, span)? * pi() * rational(&degree);
        Ok(self.settled(radians, true))
    }

    pub(super) fn add_measures(
        &mut self,
        left: (&Value<'t>, Span),
        right: (&Value<'t>, Span),
    ) -> Compiled<Value<'t>> {
        let (a, b) = (self.fraction(left.0, left.1)?, self.fraction(right.0, right.1)?);
        for ((other, _), (own, span), value) in [(left, right, &b), (right, left, &a)] {
            // A bare number beside an angle has most likely lost its degree sign.
            if other.is_angle() && !value.is_zero() && variables(value).all(|var| var != PI) {
                return Err(self.mismatch("an angle", own, span));
            }
        }
        let is_angle = |value: &Value<'t>| value.is_angle() || matches!(value, Value::Angle(_));
        let are_angles = [(left.0, right.0, &b), (right.0, left.0, &a)]
            .iter()
            .any(|(one, other, value)| one.is_angle() && (is_angle(other) || value.is_zero()));
        Ok(self.settled(a + b, are_angles))
    }

    /// Whether a product or a quotient leaves the numbers and the constant multiples of angles.
    pub(super) fn is_product_of_measures(
        &self,
        left: &Value<'t>,
        by: Multiplicative,
        right: &Value<'t>,
    ) -> bool {
        let varies = |number: &Scalar<'t>| self.terms.as_constant(number.term).is_none();
        match (left, right) {
            (Value::Number(_), Value::Number(_)) => false,
            (Value::Angle(angle), Value::Number(number)) => !angle.directed && varies(number),
            (Value::Number(number), Value::Angle(angle)) => {
                !angle.directed && (by == Multiplicative::Divide || varies(number))
            }
            _ => left.is_scalar() && right.is_scalar(),
        }
    }

    pub(super) fn multiply_measures(
        &mut self,
        left: (&Value<'t>, Span),
        by: Multiplicative,
        right: (&Value<'t>, Span),
    ) -> Compiled<Value<'t>> {
        let (a, b) = (self.fraction(left.0, left.1)?, self.fraction(right.0, right.1)?);
        let is_angle = match by {
            Multiplicative::Multiply => left.0.is_angle() != right.0.is_angle(),
            Multiplicative::Divide => {
                left.0.is_angle() && !right.0.is_angle() && !matches!(right.0, Value::Angle(_))
            }
        };
        self.measures.attempt.has_degrees |= is_angle;
        if by == Multiplicative::Multiply {
            return Ok(self.settled(a * b, is_angle));
        }
        self.require_nonzero(right.0, &b, right.1)?;
        Ok(self.settled(a / b, is_angle))
    }

    pub(super) fn raise_measure(
        &mut self,
        base: &Value<'t>,
        (size, is_negative): (u32, bool),
        span: Span,
    ) -> Compiled<Value<'t>> {
        if base.is_angle() {
            return Err(self.mismatch("a number", base, span));
        } else if size > MOST_FACTORS {
            let message =
                format!("a number with π or an angle in it takes powers up to {MOST_FACTORS}");
            return Err(Diagnostic::new(message, span));
        }
        let mut value = self.fraction(base, span)?;
        if is_negative {
            self.require_nonzero(base, &value, span)?;
            value = value.inverse();
        }
        Ok(self.settled(value.pow(size), false))
    }

    fn require_nonzero(
        &mut self,
        divisor: &Value<'t>,
        value: &Fraction,
        span: Span,
    ) -> Compiled<()> {
        if let Value::Number(number) = divisor {
            return self.require_divisor(*number, span);
        } else if value.is_zero() {
            return Err(Diagnostic::new("division by zero", span));
        }
        let formula = self.polynomial_sign(value.numerator(), Signs::NONZERO, span)?;
        self.require(formula, format!("{} != 0", self.text(span)));
        Ok(())
    }

    /// The value of a name, with what the assumptions so far have said of its unknowns.
    pub(super) fn brought_up_to_date(&mut self, value: Value<'t>) -> Value<'t> {
        match value {
            Value::Measure(Measure { value, is_angle }) => self.settled(value, is_angle),
            other => other,
        }
    }

    /// The simplest kind of value that a measure is.
    fn settled(&mut self, value: Fraction, is_angle: bool) -> Value<'t> {
        let value = self.with_solved(value);
        let simple = match is_angle {
            true => self.as_angle(&value).map(Value::Angle),
            false => self.as_number(&value, None).map(Value::Number),
        };
        simple.unwrap_or(Value::Measure(Measure { value, is_angle }))
    }

    /// The number, if it has no angle in it, and no π unless that has a term.
    fn as_number(&self, value: &Fraction, pi: Option<Term>) -> Option<Scalar<'t>> {
        let term = |var| match self.measures.symbol(var) {
            Symbol::Number(number) => Some(*number),
            Symbol::Pi => pi.map(|pi| self.terms.scalar(pi)),
            _ => None,
        };
        variables(value).all(|var| term(var).is_some()).then_some(())?;
        let integer = |n: &Int| self.terms.scalar(self.terms.constant(n.to_bigint().into()));
        let [above, below] = [value.numerator(), value.denominator()].map(|poly| {
            let known = |var| term(var).expect("every variable has a term");
            poly.evaluate_with(known, integer, |a, b| a + b, |a, b| *a * *b)
        });
        Some(above / below)
    }

    /// The angle of so many radians, if it is a sum of multiples of measured angles and of π.
    fn as_angle(&self, radians: &Fraction) -> Option<Angle<'t>> {
        let turns = radians / &pi();
        let below = turns.denominator().as_constant()?.to_bigint();
        let mut angle = Angle::constant(BigRational::zero());
        for (monomial, coefficient) in turns.numerator().terms() {
            let multiple = BigRational::new(coefficient.to_bigint(), below.clone());
            match Vec::from_iter(monomial.powers().filter(|&(_, power)| power > 0))[..] {
                [] => angle.constant = multiple,
                [(var, 1)] => match self.measures.symbol(var) {
                    Symbol::Turn(vector) => angle.parts.push((multiple, *vector)),
                    _ => return None,
                },
                _ => return None,
            }
        }
        Some(angle)
    }

    /// A number, or an angle in radians.
    fn fraction(&mut self, value: &Value<'t>, span: Span) -> Compiled<Fraction> {
        match value {
            Value::Measure(measure) => Ok(self.with_solved(measure.value.clone())),
            Value::Number(number) => self.decomposed(number.term, 0).ok_or_else(|| {
                Diagnostic::new(
                    "this number cannot be combined with π or an angle as it stands",
                    span,
                )
                .with_hint("give it a name first")
            }),
            Value::Angle(angle) if angle.directed => Err(Diagnostic::new(
                "a directed angle is known modulo 180° only, so it has no size",
                span,
            )
            .with_hint("a school angle is written `angle(ABC)`")),
            Value::Angle(angle) => {
                let mut turns = rational(&angle.constant);
                for (multiple, vector) in &angle.parts {
                    let text =
                        self.measures.angles.get(&vector.terms()).cloned().unwrap_or_default();
                    turns = turns
                        + rational(multiple) * self.measures.variable(Symbol::Turn(*vector), text);
                }
                Ok(turns * pi())
            }
            other => Err(self.mismatch("a number", other, span)),
        }
    }

    /// A term by the largest parts of it that are written somewhere. One with a declared number in
    /// it is taken apart, since that may turn out to be a number of degrees.
    fn decomposed(&mut self, term: Term, depth: usize) -> Option<Fraction> {
        /// Deeper terms come from constructions, and not from arithmetic as it is written.
        const DEEPEST: usize = 12;
        crate::budget::spend(8);
        let (terms, node) = (self.terms, self.terms.node(term));
        let written = self.measures.numbers.get(&term).map(|&(span, minus)| {
            let text = self.text(span);
            if minus { format!("-({text})") } else { text }
        });
        let has_declared = || {
            let is_declared = |part: &Term| self.declared_name(*part).is_some();
            terms.below([term], |_| false).iter().any(is_declared)
        };
        let by_parts = depth < DEEPEST && (written.is_none() || has_declared());
        let mut both = |a, b| self.decomposed(a, depth + 1).zip(self.decomposed(b, depth + 1));
        let parts = match node {
            Node::Constant(value) => Some(rational(&value)),
            Node::Neg(a) => self.decomposed(a, depth).map(|a| -a),
            _ if !by_parts => None,
            Node::Add(a, b) => both(a, b).map(|(a, b)| a + b),
            Node::Sub(a, b) => both(a, b).map(|(a, b)| a - b),
            Node::Mul(a, b) => both(a, b).map(|(a, b)| a * b),
            Node::Div(a, b) => both(a, b).filter(|(_, b)| !b.is_zero()).map(|(a, b)| a / b),
            Node::Norm(..) if written.is_none() && terms.has_safe_root(term) => {
                self.decomposed(terms.sqrt(term, true), depth + 1).map(|root| root.pow(2))
            }
            _ => None,
        };
        parts.or_else(|| Some(self.measures.variable(Symbol::Number(terms.scalar(term)), written?)))
    }

    /// Runs `compile` without remembering how its numbers are written.
    pub(super) fn unwritten<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> T {
        let numbers = self.measures.numbers.clone();
        let result = compile(self);
        self.measures.numbers = numbers;
        result
    }
}
