//! Arithmetic and comparison of numbers, points and angles.

use num_traits::{Signed, ToPrimitive, Zero};

use super::algebra::Operation;
use super::angle::Angle;
use super::context::{Compiled, Context};
use super::formula::{Formula, Signs};
use super::polynomials::is_identically;
use super::scalar::{RATIONALISED_DEPTH, Scalar, Vector};
use super::sketch::Act;
use super::term::{Node, Term};
use super::value::{Combination, Value};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Additive, Comparison, Expr, Multiplicative, Span};
use crate::syntax::limits::{MAX_EXPONENT, MAX_POWER_BITS};

impl<'t> Context<'t> {
    /// An operand of `+`, `*` or `=`, in which a point counts as a sum of one point.
    fn linear(&self, value: Value<'t>, span: Span) -> Compiled<Value<'t>> {
        match value {
            Value::Point(point) => Ok(Value::Combination(Combination {
                sum: point.at,
                mass: Some(self.terms.number(1)),
            })),
            Value::Number(_) | Value::Angle(_) | Value::Measure(_) => Ok(value),
            Value::Combination(_) | Value::Algebra(_) => Ok(value),
            other => Err(self.mismatch("a number, a point or an angle", &other, span)),
        }
    }

    fn linear_operand(&mut self, expr: &Expr) -> Compiled<Value<'t>> {
        let value = self.operand(expr)?;
        self.linear(value, expr.span)
    }

    pub(super) fn negate(&mut self, value: Value<'t>, span: Span) -> Compiled<Value<'t>> {
        if let Value::Algebra(_) = value {
            return self.negate_algebra((value, span));
        }
        self.scale(self.linear(value, span)?, self.terms.number(-1), Multiplicative::Multiply, span)
    }

    pub(super) fn sum(&mut self, parts: &[(Additive, Expr)]) -> Compiled<Value<'t>> {
        let mut values = Vec::new();
        for (sign, expr) in parts {
            let value = self.linear_operand(expr)?;
            let value =
                if *sign == Additive::Subtract { self.negate(value, expr.span)? } else { value };
            values.push((value, expr.span));
        }
        // In pairs, so that a long sum is a shallow term and expands in quasi-linear time.
        while values.len() > 1 {
            let mut rest = std::mem::take(&mut values).into_iter();
            while let Some((left, span)) = rest.next() {
                values.push(match rest.next() {
                    Some((right, other)) => (self.add(left, span, right, other)?, span),
                    None => (left, span),
                });
            }
        }
        Ok(values.pop().map_or(Value::Number(self.terms.number(0)), |(value, _)| value))
    }

    fn add(
        &mut self,
        left: Value<'t>,
        left_span: Span,
        right: Value<'t>,
        span: Span,
    ) -> Compiled<Value<'t>> {
        Ok(match (left, right) {
            (Value::Number(a), Value::Number(b)) => Value::Number(a + b),
            (left @ Value::Algebra(_), right) | (left, right @ Value::Algebra(_)) => {
                self.combine_algebra(Operation::Add, (left, left_span), (right, span))?
            }
            (Value::Angle(a), Value::Angle(b)) => Value::Angle(a.plus(b)),
            (Value::Combination(a), Value::Combination(b)) => {
                let mass = a.mass.zip(b.mass).map(|(a, b)| a + b);
                Value::Combination(Combination { sum: a.sum + b.sum, mass })
            }
            (angle @ Value::Angle(_), Value::Number(zero))
            | (Value::Number(zero), angle @ Value::Angle(_))
                if self.terms.is_zero(zero.term) =>
            {
                angle
            }
            (left, right) if left.is_scalar() && right.is_scalar() => {
                self.add_measures((&left, left_span), (&right, span))?
            }
            (left, right) => return Err(self.mismatch(left.kind(), &right, span)),
        })
    }

    pub(super) fn product(&mut self, parts: &[(Multiplicative, Expr)]) -> Compiled<Value<'t>> {
        let mut product = Value::Number(self.terms.number(1));
        for (operator, expr) in parts {
            product = match (product, self.linear_operand(expr)?) {
                (left @ Value::Algebra(_), right) | (left, right @ Value::Algebra(_)) => {
                    self.multiply_algebra((left, parts[0].1.span), *operator, (right, expr.span))?
                }
                (left, right) if self.is_product_of_measures(&left, *operator, &right) => {
                    let left = (&left, parts[0].1.span);
                    self.multiply_measures(left, *operator, (&right, expr.span))?
                }
                (left @ Value::Combination(_), right @ Value::Measure(_)) => {
                    let factor = self.algebraic_number(&right, expr.span)?;
                    self.scale(left, factor, *operator, expr.span)?
                }
                (left @ Value::Measure(_), right) if *operator == Multiplicative::Multiply => {
                    let factor = self.algebraic_number(&left, parts[0].1.span)?;
                    self.scale(right, factor, *operator, expr.span)?
                }
                (left, Value::Number(factor)) => self.scale(left, factor, *operator, expr.span)?,
                (Value::Number(factor), right) if *operator == Multiplicative::Multiply => {
                    self.scale(right, factor, *operator, expr.span)?
                }
                (_, right) => return Err(self.mismatch("a number", &right, expr.span)),
            };
        }
        Ok(product)
    }

    fn scale(
        &mut self,
        value: Value<'t>,
        factor: Scalar<'t>,
        by: Multiplicative,
        span: Span,
    ) -> Compiled<Value<'t>> {
        if by == Multiplicative::Divide {
            self.require_divisor(factor, span)?;
        }
        let apply = |a: Scalar<'t>| {
            if by == Multiplicative::Divide { a / factor } else { a * factor }
        };
        Ok(match value {
            Value::Number(number) => Value::Number(self.undoubled(apply(number))),
            Value::Combination(Combination { mut sum, mass }) => {
                (sum.x, sum.y) = (apply(sum.x), apply(sum.y));
                Value::Combination(Combination { sum, mass: mass.map(apply) })
            }
            Value::Angle(angle) => {
                let factor = self.terms.as_constant(apply(self.terms.number(1)).term);
                let factor = factor.ok_or_else(|| {
                    Diagnostic::new("an angle takes only constant multiples", span)
                })?;
                Value::Angle(
                    angle.scaled(&factor).map_err(|message| Diagnostic::new(message, span))?,
                )
            }
            other => self.multiply_measures((&other, span), by, (&Value::Number(factor), span))?,
        })
    }

    /// Where a formula is read back, twice an area is the very term that it was spelt from.
    fn undoubled(&self, product: Scalar<'t>) -> Scalar<'t> {
        if !self.is_rereading {
            return product;
        }
        let (terms, (whole, minus)) = (self.terms, self.terms.unsigned(product.term));
        let other = |term, factor: Term| match terms.node(term) {
            Node::Mul(a, b) if a == factor => Some(b),
            Node::Mul(a, b) if b == factor => Some(a),
            _ => None,
        };
        let bare = || other(other(whole, terms.integer(2))?, (terms.number(1) / 2).term);
        match bare().map(|term| terms.scalar(term)) {
            Some(bare) if minus => -bare,
            bare => bare.unwrap_or(product),
        }
    }

    pub(super) fn require_divisor(&mut self, divisor: Scalar<'t>, span: Span) -> Compiled<()> {
        if self.terms.is_zero(divisor.term) {
            return Err(Diagnostic::new("division by zero", span));
        }
        let text = self.text(span);
        let bare = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|inner| {
            inner.find(')').is_none_or(|close| inner.find('(').is_some_and(|open| open < close))
        });
        self.require(divisor.is_nonzero(), format!("{} != 0", bare.unwrap_or(&text)));
        Ok(())
    }

    pub(super) fn power(&mut self, base: &Expr, exponent: &Expr) -> Compiled<Value<'t>> {
        let value = self.operand(base)?;
        let too_large =
            || Diagnostic::new(format!("an exponent may be at most {MAX_EXPONENT}"), exponent.span);
        let power = self.number(exponent)?.term;
        // A constant that is too large to have been worked out has no variable in it either.
        let is_symbolic = || {
            self.terms.below([power], |_| false).into_iter().any(|part| {
                !matches!(self.terms.node(part), Node::Constant(_) | Node::Mul(..) | Node::Neg(_))
            })
        };
        let power = self.terms.as_constant(power).ok_or_else(|| {
            if is_symbolic() {
                Diagnostic::new("an exponent must be a rational constant", exponent.span)
            } else {
                too_large()
            }
        })?;
        if !power.is_integer() {
            return Err(Diagnostic::new("an exponent must be a whole number", exponent.span)
                .with_hint("for a square root, write `sqrt(…)`"));
        }
        let size = power.to_integer().abs().to_u32().filter(|&size| size <= MAX_EXPONENT);
        let size = size.ok_or_else(too_large)?;
        let value = match value {
            Value::Number(number) => number,
            Value::Measure(_) | Value::Angle(Angle { is_of_pi: true, .. }) => {
                return self.raise_measure(&value, (size, power.is_negative()), base.span);
            }
            Value::Algebra(algebra) if !power.is_negative() => {
                return self.raise_algebra(algebra, size, base.span);
            }
            other => return Err(self.mismatch("a number", &other, base.span)),
        };
        let bits = self
            .terms
            .as_constant(value.term)
            .map_or(0, |c| c.numer().bits().max(c.denom().bits()));
        if bits * u64::from(size) > MAX_POWER_BITS {
            return Err(Diagnostic::new(
                format!("this power has more than {MAX_POWER_BITS} bits"),
                exponent.span,
            ));
        }
        if power.is_negative() {
            self.require_divisor(value, base.span)?;
            return Ok(Value::Number(self.terms.number(1) / value.pow(size)));
        }
        Ok(Value::Number(value.pow(size)))
    }

    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        left: &Expr,
        right: &Expr,
    ) -> Compiled<Value<'t>> {
        let signs = match comparison {
            Comparison::Equal => Signs::ZERO,
            Comparison::NotEqual => Signs::NONZERO,
            Comparison::Less => Signs::NEGATIVE,
            Comparison::LessOrEqual => Signs::NONPOSITIVE,
            Comparison::Greater => Signs::POSITIVE,
            Comparison::GreaterOrEqual => Signs::NONNEGATIVE,
        };
        let span = Span { start: left.span.start, end: right.span.end };
        let a = self.operand(left)?;
        if let (Value::Line(_) | Value::Circle(_), Signs::ZERO | Signs::NONZERO) = (&a, signs) {
            let same = self.same_curve(a, right)?;
            return Ok(Value::Formula(if signs == Signs::ZERO { same } else { same.negated() }));
        }
        let (a, b) = (self.linear(a, left.span)?, self.linear_operand(right)?);
        if let (Value::Algebra(_), _) | (_, Value::Algebra(_)) = (&a, &b) {
            return self.compare_algebra(comparison, (a, left.span), (b, right.span));
        }
        let texts = [left, right].map(|side| self.text(side.span));
        let sides = [a.objects(), b.objects()].concat();
        self.note(Act::Compare(comparison, texts.into()), sides, Vec::new());
        if signs == Signs::ZERO {
            self.note_given(&a, &b);
        }
        let formula = if let (Value::Number(a), Value::Number(b)) = (&a, &b) {
            let flat = (signs == Signs::ZERO)
                .then(|| self.lengths_add(*a, *b).or_else(|| self.lengths_add(*b, *a)));
            flat.flatten().unwrap_or_else(|| compare_numbers(*a, *b, signs))
        } else {
            let b = self.negate(b, right.span)?;
            match self.add(a, left.span, b, right.span)? {
                Value::Angle(difference) => self
                    .angle_sign(&difference, signs)
                    .map_err(|message| Diagnostic::new(message, span))?,
                Value::Combination(difference) => self.compare_points(difference, signs, span)?,
                Value::Number(difference) => Formula::sign(difference, signs),
                Value::Measure(difference) => self.measure_sign(&difference, signs, span)?,
                other => return Err(self.mismatch("a number", &other, span)),
            }
        };
        let text = format!("{} != {}", self.text(left.span), self.text(right.span));
        if let Formula::Atom(atom) = &formula {
            self.say(&self.terms.scalar(atom.term).is_nonzero(), &text);
        }
        Ok(Value::Formula(formula))
    }

    /// |AP| + |PB| = |AB| says that P is on the closed segment. As an equation in lengths it would
    /// have only double solutions, which neither a figure nor a construction can follow.
    fn lengths_add(&self, sum: Scalar<'t>, whole: Scalar<'t>) -> Option<Formula> {
        let Node::Add(first, second) = self.terms.node(sum.term) else {
            return None;
        };
        let [a, b] = *self.ends.get(&whole.term)?;
        let is_length = |term, from: Vector<'t>, to: Vector<'t>| {
            self.ends.get(&term).is_some_and(|ends| {
                [[from, to], [to, from]]
                    .iter()
                    .any(|pair| pair.map(Vector::terms) == ends.map(Vector::terms))
            })
        };
        let fits = |&p: &Vector<'t>| {
            [(first, second), (second, first)]
                .iter()
                .any(|&(near, far)| is_length(near, a, p) && is_length(far, p, b))
        };
        let p = self.ends.get(&first)?.iter().copied().find(fits)?;
        Some(Formula::all([Vector::area([a, p, b]).is_zero(), (p - a).dot(b - p).is_nonnegative()]))
    }

    /// That a line or a circle is the same as another.
    fn same_curve(&mut self, curve: Value<'t>, other: &Expr) -> Compiled<Formula> {
        let mut value = self.operand(other)?;
        if let (Value::Line(_), Value::Points(ends)) = (&curve, &value)
            && let [a, b] = &ends[..]
        {
            value = Value::Line(self.line(a, b));
        }
        match (&curve, &value) {
            (Value::Line(l), Value::Line(m)) => Ok(Formula::all([
                l.direction.cross(m.direction).is_zero(),
                l.side(m.base).is_zero(),
            ])),
            (Value::Circle(w), Value::Circle(k)) => Ok(Formula::all([
                (w.center - k.center).norm().is_zero(),
                (w.radius.square() - k.radius.square()).is_zero(),
            ])),
            _ => Err(self.mismatch(curve.kind(), &value, other.span)),
        }
    }

    fn compare_points(
        &self,
        difference: Combination<'t>,
        signs: Signs,
        span: Span,
    ) -> Compiled<Formula> {
        if signs != Signs::ZERO && signs != Signs::NONZERO {
            return Err(Diagnostic::new("points have no order", span)
                .with_hint("compare lengths or coordinates"));
        }
        if difference.mass.is_some_and(|mass| !is_identically(mass, 0)) {
            return Err(Diagnostic::new(
                "the coefficients of the points on the two sides add up differently",
                span,
            ));
        }
        Ok(Formula::sign(difference.sum.norm(), signs))
    }
}

/// Compares two numbers; by their squares where that removes roots and loses nothing.
pub(super) fn compare_numbers<'t>(a: Scalar<'t>, b: Scalar<'t>, signs: Signs) -> Formula {
    let terms = a.terms;
    let plain = |side: Scalar<'t>| {
        let is_zero = terms.as_constant(side.term).is_some_and(|value| value.is_zero());
        !is_zero && terms.is_nonnegative(side.term)
    };
    let rooted = |side: Scalar<'t>| side.squared_factors(RATIONALISED_DEPTH).is_some();
    let squarable = |side: Scalar<'t>| {
        rooted(side)
            || !terms.below([side.term], |_| false).iter().any(|&t| terms.node(t).is_root())
    };
    if plain(a) && plain(b) && (rooted(a) || rooted(b)) && squarable(a) && squarable(b) {
        return Formula::sign(a.square() - b.square(), signs);
    }
    Formula::sign(a - b, signs)
}
