//! Expressions in polynomials and ideals, checked here and computed only when they are shown.
//!
//! Invariant: each operand has the type that its operation needs, and each number is a quotient of
//! polynomials whose denominator, unless it is only shown or differentiated, holds no unknown.

mod functions;

use std::sync::Arc;

use num_traits::{One, ToPrimitive};

use super::context::{Compiled, Context};
use super::setting::EntityKind;
use super::term::{Node, Term};
use super::value::Value;
use crate::syntax::ast::{Comparison, Expr, ExprKind, Multiplicative, Span};
use crate::syntax::{Diagnostic, excerpt};
pub(super) use functions::find;
use functions::{Entry, Slot};
pub(crate) use functions::{FUNCTIONS, Function};

/// The longest chain of operations, which is evaluated by recursion.
const MAX_DEPTH: u32 = 1000;
const MAX_NATURAL: u32 = 1_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Polynomial,
    Integer,
    Ideal,
    Truth,
    /// A Hilbert polynomial, whose variable is not one of the block's.
    Growth,
    List,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TermOrder {
    Lex,
    GrLex,
    GrevLex,
}

#[derive(Debug)]
pub(crate) enum Operation {
    Number(Term),
    Add,
    Multiply,
    Power(u32),
    /// Whether the operands are equal; if false, whether they differ.
    Equal(bool),
    /// The operands of `inverse` are its components and then as many unknowns.
    Call(Function, TermOrder),
}

#[derive(Debug)]
pub(crate) struct Algebra {
    pub operation: Operation,
    pub operands: Vec<Arc<Algebra>>,
    pub sort: Sort,
    /// The variables below this node that are not parameters, in the order of declaration.
    pub unknowns: Vec<Term>,
    depth: u32,
}

impl Algebra {
    pub(super) fn kind(&self) -> &'static str {
        match self.sort {
            Sort::Polynomial | Sort::Integer => "the result of an algebra function",
            Sort::Ideal => "an ideal",
            Sort::Truth => "true or false",
            Sort::Growth => "a Hilbert polynomial",
            Sort::List => "a list",
        }
    }

    fn new(
        operation: Operation,
        operands: Vec<Arc<Self>>,
        sort: Sort,
        span: Span,
    ) -> Compiled<Arc<Self>> {
        let depth = operands.iter().map(|operand| operand.depth + 1).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(Diagnostic::new(
                format!("this rests on a chain of more than {MAX_DEPTH} algebra operations"),
                span,
            ));
        }
        let unknowns = unknowns_of(&operands);
        Ok(Arc::new(Self { operation, operands, sort, unknowns, depth }))
    }
}

fn unknowns_of(operands: &[Arc<Algebra>]) -> Vec<Term> {
    let mut unknowns: Vec<_> =
        operands.iter().flat_map(|operand| &operand.unknowns).copied().collect();
    crate::budget::spend(unknowns.len());
    unknowns.sort_unstable();
    unknowns.dedup();
    unknowns
}

/// A value with the place where it was written.
pub(super) type Operand<'t> = (Value<'t>, Span);

impl<'t> Context<'t> {
    /// The argument of `show`.
    pub(super) fn shown(&mut self, expr: &Expr) -> Compiled<Arc<Algebra>> {
        match self.value(expr)? {
            Value::Algebra(algebra) => Ok(algebra),
            Value::Number(number) => self.leaf(number.term, expr.span),
            other => {
                let hint = match other {
                    Value::Formula(_) => "to decide it, use `prove`",
                    _ => "to find a point, a length or an angle, use `solve`",
                };
                Err(self
                    .mismatch("an algebra function, an ideal or a polynomial", &other, expr.span)
                    .with_hint(hint))
            }
        }
    }

    pub(super) fn call_algebra(
        &mut self,
        entry: &Entry,
        mut arguments: &[Expr],
        span: Span,
    ) -> Compiled<Value<'t>> {
        let mut order = TermOrder::GrevLex;
        if entry.takes_order() && arguments.len() == entry.takes.len() + 1 {
            order = self.term_order(entry, &arguments[entry.takes.len()])?;
            arguments = &arguments[..entry.takes.len()];
        }
        let defining = self.defining.take();
        let values = arguments
            .iter()
            .map(|expr| Ok((self.value(expr)?, expr.span)))
            .collect::<Compiled<_>>();
        self.defining = defining;
        self.apply_algebra(entry, values?, order, span)
    }

    pub(super) fn apply_algebra(
        &self,
        entry: &Entry,
        values: Vec<Operand<'t>>,
        order: TermOrder,
        span: Span,
    ) -> Compiled<Value<'t>> {
        let name = entry.name();
        if let Some(slot) = entry.takes.get(values.len()) {
            return Err(misuse(
                entry,
                format!("too few arguments for `{name}`: {} is missing", slot.words()),
                span,
            ));
        }
        if let Some(&(_, span)) = values.get(entry.takes.len()).filter(|_| !entry.repeats()) {
            return Err(misuse(entry, format!("too many arguments for `{name}`"), span));
        }
        let mut operands = Vec::new();
        for (place, operand) in values.iter().enumerate() {
            let slot = entry.takes[place.min(entry.takes.len() - 1)];
            operands.push(self.fill(slot, operand)?.ok_or_else(|| {
                let text = excerpt(&self.text(operand.1));
                let found = match &operand.0 {
                    Value::Number(_) => format!("`{text}`"),
                    other => other.kind().to_owned(),
                };
                misuse(
                    entry,
                    format!("`{name}` needs {} here, not {found}", slot.words()),
                    operand.1,
                )
            })?);
        }
        match (entry.function, &values[..]) {
            // As a term, a derivative can stand in an assumption too.
            (Function::Derivative, [(Value::Number(p), _), (Value::Number(x), _)]) => {
                return Ok(Value::Number(self.terms.derivative(p.term, x.term)));
            }
            (Function::Offset, _) if operands[0].unknowns.is_empty() => {
                return Err(misuse(
                    entry,
                    "this has no unknown, so it is no curve or surface".to_owned(),
                    values[0].1,
                ));
            }
            (Function::Inverse, _) => operands.extend(self.domain(entry, &operands, span)?),
            _ => {}
        }
        Algebra::new(Operation::Call(entry.function, order), operands, entry.gives, span)
            .map(Value::Algebra)
    }

    /// A sum, product or comparison in which a polynomial beside an ideal stands for its own.
    pub(super) fn combine_algebra(
        &self,
        operation: Operation,
        left: Operand<'t>,
        right: Operand<'t>,
    ) -> Compiled<Value<'t>> {
        let is_ideal =
            |value: &Value| matches!(value, Value::Algebra(algebra) if algebra.sort == Sort::Ideal);
        let (slot, sort) = match is_ideal(&left.0) || is_ideal(&right.0) {
            true => (Slot::Ideal, Sort::Ideal),
            false => (Slot::Polynomial, Sort::Polynomial),
        };
        let sort = if let Operation::Equal(_) = operation { Sort::Truth } else { sort };
        let operands = vec![self.require_slot(slot, &left)?, self.require_slot(slot, &right)?];
        Algebra::new(operation, operands, sort, right.1).map(Value::Algebra)
    }

    /// One step of a product; `left` is the product so far.
    pub(super) fn multiply_algebra(
        &mut self,
        left: Operand<'t>,
        by: Multiplicative,
        (right, span): Operand<'t>,
    ) -> Compiled<Value<'t>> {
        let right = match (by, &left.0, right) {
            (Multiplicative::Multiply, Value::Number(one), right)
                if self.terms.as_constant(one.term).is_some_and(|c| c.is_one()) =>
            {
                return Ok(right);
            }
            (Multiplicative::Multiply, _, right) => right,
            (Multiplicative::Divide, Value::Algebra(ideal), _) if ideal.sort == Sort::Ideal => {
                return Err(Diagnostic::new("an ideal cannot be divided", span)
                    .with_hint("did you mean `quotient(I, J)`?"));
            }
            (Multiplicative::Divide, _, Value::Number(divisor)) => {
                self.require_slot(Slot::Constant, &(Value::Number(divisor), span))?;
                self.require_divisor(divisor, span)?;
                Value::Number(self.terms.number(1) / divisor)
            }
            (Multiplicative::Divide, _, other) => {
                return Err(self.mismatch(Slot::Constant.words(), &other, span));
            }
        };
        self.combine_algebra(Operation::Multiply, left, (right, span))
    }

    pub(super) fn negate_algebra(&self, operand: Operand<'t>) -> Compiled<Value<'t>> {
        self.require_slot(Slot::Polynomial, &operand)?;
        self.combine_algebra(
            Operation::Multiply,
            (Value::Number(self.terms.number(-1)), operand.1),
            operand,
        )
    }

    pub(super) fn raise_algebra(
        &self,
        base: Arc<Algebra>,
        exponent: u32,
        span: Span,
    ) -> Compiled<Value<'t>> {
        let (slot, sort) = if base.sort == Sort::Ideal {
            (Slot::Ideal, Sort::Ideal)
        } else {
            (Slot::Polynomial, Sort::Polynomial)
        };
        let base = self.require_slot(slot, &(Value::Algebra(base), span))?;
        Algebra::new(Operation::Power(exponent), vec![base], sort, span).map(Value::Algebra)
    }

    pub(super) fn compare_algebra(
        &self,
        comparison: Comparison,
        left: Operand<'t>,
        right: Operand<'t>,
    ) -> Compiled<Value<'t>> {
        if !matches!(comparison, Comparison::Equal | Comparison::NotEqual) {
            let span = Span { start: left.1.start, end: right.1.end };
            return Err(Diagnostic::new("ideals and polynomials have no order", span)
                .with_hint("I lies in J when `I + J = J`"));
        }
        self.combine_algebra(Operation::Equal(comparison == Comparison::Equal), left, right)
    }

    fn term_order(&self, entry: &Entry, expr: &Expr) -> Compiled<TermOrder> {
        let name = match &expr.kind {
            ExprKind::Name(name) => name.to_lowercase(),
            _ => String::new(),
        };
        match name.as_str() {
            "lex" => Ok(TermOrder::Lex),
            "grlex" if entry.function != Function::Cases => Ok(TermOrder::GrLex),
            "grevlex" => Ok(TermOrder::GrevLex),
            _ => {
                let text = excerpt(&self.text(expr.span));
                Err(misuse(
                    entry,
                    format!("`{text}` is not a term order of `{}`", entry.name()),
                    expr.span,
                ))
            }
        }
    }

    /// The unknowns of a map: all that are declared, or else those that occur.
    fn domain(
        &self,
        entry: &Entry,
        map: &[Arc<Algebra>],
        span: Span,
    ) -> Compiled<Vec<Arc<Algebra>>> {
        let declared = self.setting.declared(EntityKind::Unknown);
        let occurring = unknowns_of(map);
        let covers =
            declared.len() == map.len() && occurring.iter().all(|term| declared.contains(term));
        let unknowns = if covers { declared } else { occurring };
        if unknowns.len() != map.len() {
            let counts = format!("it has {} for {}", map.len(), unknowns.len());
            return Err(misuse(
                entry,
                format!("a map needs one component for each unknown, and {counts}"),
                span,
            ));
        }
        unknowns.into_iter().map(|term| self.leaf(term, span)).collect()
    }

    fn require_slot(&self, slot: Slot, operand: &Operand<'t>) -> Compiled<Arc<Algebra>> {
        self.fill(slot, operand)?.ok_or_else(|| match operand.0 {
            Value::Number(_) => Diagnostic::new(format!("expected {}", slot.words()), operand.1),
            _ => self.mismatch(slot.words(), &operand.0, operand.1),
        })
    }

    /// The value as an argument, unless it has the wrong type.
    fn fill(&self, slot: Slot, &(ref value, span): &Operand<'t>) -> Compiled<Option<Arc<Algebra>>> {
        let (algebra, term) = match value {
            Value::Number(number) => (self.leaf(number.term, span)?, Some(number.term)),
            Value::Algebra(algebra) => (algebra.clone(), None),
            _ => return Ok(None),
        };
        if slot != Slot::Fraction
            && term.is_some_and(|term| self.terms.degree(term, &algebra.unknowns).is_none())
        {
            return Err(Diagnostic::new(
                "this divides by an unknown, so it is not a polynomial",
                span,
            )
            .with_hint("multiply by the denominator, or declare what it holds with `parameters`"));
        }
        let is_number = matches!(algebra.sort, Sort::Polynomial | Sort::Integer);
        let is_symbol = term.is_some_and(|term| matches!(self.terms.node(term), Node::Variable(_)));
        let fits = match slot {
            Slot::Ideal if is_number => {
                let ideal = Operation::Call(Function::Ideal, TermOrder::GrevLex);
                return Algebra::new(ideal, vec![algebra], Sort::Ideal, span).map(Some);
            }
            Slot::Ideal => algebra.sort == Sort::Ideal,
            Slot::Polynomial | Slot::Fraction => is_number,
            Slot::Unknown => is_symbol && !algebra.unknowns.is_empty(),
            Slot::Symbol => is_symbol,
            Slot::Constant => is_number && algebra.unknowns.is_empty(),
            Slot::Natural => {
                let whole = term
                    .and_then(|term| self.terms.as_constant(term))
                    .filter(|value| value.is_integer());
                whole.and_then(|value| value.to_u32()).is_some_and(|value| value <= MAX_NATURAL)
            }
        };
        Ok(fits.then_some(algebra))
    }

    fn leaf(&self, term: Term, span: Span) -> Compiled<Arc<Algebra>> {
        let parameters = self.setting.declared(EntityKind::Parameter);
        let mut unknowns = Vec::new();
        for part in self.terms.below([term], |_| false) {
            match self.terms.node(part) {
                Node::Variable(_) if !parameters.contains(&part) => unknowns.push(part),
                Node::Abs(_) | Node::Sqrt { .. } | Node::Cosine(_) => {
                    return Err(Diagnostic::new("this has a root or a cosine in it, so it is not a polynomial", span)
                        .with_hint("use `solve` for its value, or an unknown with its equation, such as `r^2 - 2`"));
                }
                _ => {}
            }
        }
        unknowns.sort_unstable();
        let operation = Operation::Number(term);
        Ok(Arc::new(Algebra {
            operation,
            operands: Vec::new(),
            sort: Sort::Polynomial,
            unknowns,
            depth: 0,
        }))
    }
}

fn misuse(entry: &Entry, message: String, span: Span) -> Diagnostic {
    Diagnostic::new(message, span).with_hint(format!("`{}` is {}", entry.signature, entry.meaning))
}
