//! Constant multiples of `pi`, which the compiler takes for angles, and how their author meant them.
//!
//! `pi/3` is an angle, and `pi * r^2` is a number that nobody wants in degrees. The two readings
//! agree in radians, so the choice decides only the unit of an answer.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use crate::arith::{Decimal, Interval};
use crate::budget;
use crate::compile::Query;
use crate::forms::{AngleForm, Kind, Value, rational_angle};
use crate::syntax::ast::{Block, Expr, ExprKind, Multiplicative, StatementKind};
use crate::syntax::parse;

pub(crate) struct Constant {
    /// As a multiple of π.
    multiple: BigRational,
    directed: bool,
    is_number: bool,
}

/// The way in which an expression is made of `pi` and numbers alone.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    /// As angles are written: `2*pi/n`.
    Fraction,
    /// As lengths and areas are: `2*pi*r`.
    Product,
}

impl Constant {
    /// The constant that `text` in a query comes to.
    pub(super) fn new(query: &Query, text: &str, multiple: BigRational, directed: bool) -> Self {
        let is_number = match form_in_block(query, text) {
            Some(Form::Fraction) => multiple.abs() > BigRational::from_integer(2.into()),
            form => form.is_some(),
        };
        Self { multiple, directed, is_number }
    }

    pub(super) fn value(&self, digits: usize) -> Value {
        if !self.is_number {
            let (divisor, constant) = (BigRational::one(), self.multiple.clone());
            let form = AngleForm { divisor, constant, directed: self.directed };
            return rational_angle(BigRational::zero(), &form, digits);
        } else if self.multiple.is_zero() {
            let decimal = Some(Decimal::round(&self.multiple, digits));
            return Value { exact: "0".to_owned(), decimal, kind: Kind::Number };
        }
        let mut exact = match self.multiple.numer().to_string().as_str() {
            "1" => "pi".to_owned(),
            "-1" => "-pi".to_owned(),
            times => format!("{times}*pi"),
        };
        if !self.multiple.is_integer() {
            exact = format!("{exact}/{}", self.multiple.denom());
        }
        let mut bits = 64 + 4 * digits as u32;
        let decimal = loop {
            budget::spend(bits as usize);
            match (&Interval::pi(bits) * &Interval::from_rational(&self.multiple, bits))
                .round(digits)
            {
                Some(decimal) => break decimal.inexact(),
                None => bits *= 2,
            }
        };
        Value { exact, decimal: Some(decimal), kind: Kind::Number }
    }
}

fn form_in_block(query: &Query, text: &str) -> Option<Form> {
    let block = |text: &str| -> Option<Block> { parse(text, "block").into_iter().next()?.ok() };
    let mut names = FxHashMap::default();
    for statement in block(&query.block_text)?.statements {
        if let StatementKind::Define(defined, expr) = statement.kind
            && let Some(form) = form(&expr, &names)
        {
            names.extend(defined.into_iter().map(|name| (name.text, form)));
        }
    }
    match &block(&format!("solve {text}"))?.statements.first()?.kind {
        StatementKind::Solve(asked) => form(asked.first()?, &names),
        _ => None,
    }
}

fn form(expr: &Expr, names: &FxHashMap<String, Form>) -> Option<Form> {
    let is_literal = |expr: &Expr| matches!(expr.kind, ExprKind::Number(_));
    match &expr.kind {
        ExprKind::Pi => Some(Form::Fraction),
        ExprKind::Name(name) => names.get(name).copied(),
        ExprKind::Negate(inner) => form(inner, names),
        ExprKind::Sum(parts) => {
            let mut parts = parts.iter().filter(|(_, part)| !is_literal(part));
            parts.try_fold(Form::Fraction, |most, (_, part)| Some(most.max(form(part, names)?)))
        }
        ExprKind::Product(parts) => {
            let factors = parts.iter().filter(|(by, _)| *by == Multiplicative::Multiply);
            let (own, others): (Vec<_>, Vec<_>) = factors
                .map(|(_, factor)| (form(factor, names), factor))
                .partition(|(form, _)| form.is_some());
            let is_fraction = match others[..] {
                [] => true,
                [(_, Expr { kind: ExprKind::Negate(inner), .. })] => is_literal(inner),
                [(_, only)] => is_literal(only),
                _ => false,
            };
            own.first()?.0.map(|form| if is_fraction { form } else { Form::Product })
        }
        _ => None,
    }
}
