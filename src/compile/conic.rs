//! Conics by the coefficients of their equations, and the curves that are written as equations.
//!
//! Invariant: a conic is not a pair of lines or a point. Its coefficients turn with the figure, so
//! what is stated through them keeps its sign under rigid motions.

use super::context::{Binding, Compiled, Context};
use super::formula::Formula;
use super::polynomials::is_identically;
use super::scalar::{Scalar, Vector};
use super::setting::Role;
use super::sketch::Act;
use super::value::{Circle, Label, Line, Value};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Comparison, Expr, ExprKind, Multiplicative, Span};

/// What a conic is known to be in every figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Species {
    Ellipse,
    Parabola,
    Hyperbola,
    Any,
}

#[derive(Clone, Debug)]
pub(super) struct Conic<'t> {
    pub origin: Vector<'t>,
    /// Those of x², xy, y², x, y and 1, with the coordinates taken from the origin.
    pub coefficients: [Scalar<'t>; 6],
    pub species: Species,
    /// From the origin to a focus, if it was given by its foci.
    pub focal: Option<Vector<'t>>,
    pub label: Label,
}

/// The coefficients of the product of two functions `normal · v + offset`.
pub(super) fn product<'t>(
    (m, p): (Vector<'t>, Scalar<'t>),
    (n, q): (Vector<'t>, Scalar<'t>),
) -> [Scalar<'t>; 6] {
    [m.x * n.x, m.x * n.y + m.y * n.x, m.y * n.y, m.x * q + n.x * p, m.y * q + n.y * p, p * q]
}

impl<'t> Conic<'t> {
    /// The terms of the second degree.
    pub(super) fn form(&self, v: Vector<'t>) -> Scalar<'t> {
        let [a, b, c, ..] = self.coefficients;
        a * v.x * v.x + b * v.x * v.y + c * v.y * v.y
    }

    /// Zero exactly on the conic.
    pub(super) fn equation(&self, point: Vector<'t>) -> Scalar<'t> {
        let ([.., d, e, f], v) = (self.coefficients, point - self.origin);
        self.form(v) + d * v.x + e * v.y + f
    }

    pub(super) fn gradient(&self, point: Vector<'t>) -> Vector<'t> {
        let ([a, b, c, d, e, _], v) = (self.coefficients, point - self.origin);
        Vector { x: a * v.x * 2 + b * v.y + d, y: b * v.x + c * v.y * 2 + e }
    }

    /// Zero exactly for a parabola.
    pub(super) fn centrality(&self) -> Scalar<'t> {
        let [a, b, c, ..] = self.coefficients;
        a * c * 4 - b * b
    }

    /// Zero exactly for a pair of lines or a point.
    pub(super) fn determinant(&self) -> Scalar<'t> {
        let [a, b, c, d, e, f] = self.coefficients;
        self.centrality() * f + b * d * e - a * e * e - c * d * d
    }

    /// That of the quadratic whose roots are the common points, along the line.
    pub(super) fn discriminant(&self, line: &Line<'t>) -> Scalar<'t> {
        self.gradient(line.base).dot(line.direction).square()
            - self.form(line.direction) * self.equation(line.base) * 4
    }
}

impl<'t> Context<'t> {
    /// Requires a formula, unless it `always` holds where the constructions so far exist.
    pub(super) fn require_unless(&mut self, always: bool, formula: Formula, text: String) {
        if always {
            self.pending.push((formula, Role::Implied));
        } else {
            self.require(formula, text);
        }
    }

    /// The coefficients of an equation in `x` and `y`, whatever else has those names.
    fn coefficients(
        &mut self,
        equation: &Expr,
        wanted: u32,
        hint: &str,
    ) -> Compiled<[Scalar<'t>; 6]> {
        let sides: Vec<&Expr> = match &equation.kind {
            ExprKind::Compare(Comparison::Equal, left, right) => vec![left, right],
            _ => vec![equation],
        };
        let refusal = || {
            let message = format!("this is not a polynomial of degree {wanted} in x and y");
            Diagnostic::new(message, equation.span).with_hint(hint)
        };
        let degrees: Option<Vec<u32>> = sides.iter().map(|side| degree(side)).collect();
        if degrees.and_then(|all| all.into_iter().max()) != Some(wanted) {
            return Err(refusal());
        }
        self.setting.anchored = true;
        let mut values = Vec::new();
        for at in [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1], [1, 1]] {
            values.push(self.unwritten(|context| context.value_at(&sides, at))?);
        }
        let [f, east, west, north, south, corner] = values[..] else {
            return Err(refusal());
        };
        let [a, c] = [(east + west) / 2 - f, (north + south) / 2 - f];
        let [b, d, e] = [corner - east - north + f, (east - west) / 2, (north - south) / 2];
        Ok([a, b, c, d, e, f])
    }

    fn by_equation(
        &mut self,
        curve: Value<'t>,
        exists: Formula,
        span: Span,
    ) -> Compiled<Value<'t>> {
        self.require(exists, format!("exists({})", self.text(span)));
        self.note(Act::Call("exists"), Vec::new(), curve.objects());
        Ok(curve)
    }

    pub(super) fn line_by_equation(&mut self, equation: &Expr, span: Span) -> Compiled<Value<'t>> {
        let [.., x, y, f] = self.coefficients(equation, 1, "write `line(y = 2*x + 1)`")?;
        let (normal, label) = (Vector { x, y }, self.text(span).into());
        if is_identically(normal.norm(), 0) {
            return Err(Diagnostic::new("this equation gives no line", span));
        }
        let base = normal * (-f / normal.norm());
        let line = Line { base, direction: normal.perp(), through: None, label };
        self.by_equation(Value::Line(line), normal.norm().is_nonzero(), span)
    }

    pub(super) fn circle_by_equation(
        &mut self,
        equation: &Expr,
        span: Span,
    ) -> Compiled<Value<'t>> {
        let hint = "write `circle(x^2 + y^2 = 4)`, or `conic(x^2/4 + y^2 = 1)`";
        let [a, b, c, x, y, f] = self.coefficients(equation, 2, hint)?;
        if is_identically(a, 0) || !is_identically(b, 0) || !is_identically(a - c, 0) {
            return Err(Diagnostic::new("this equation gives no circle", span).with_hint(hint));
        }
        let center = Vector { x, y } / (a * -2);
        let (square, label) = (center.norm() - f / a, self.text(span).into());
        let circle = Circle { center, radius: square.root(), through: None, label };
        self.by_equation(
            Value::Circle(circle),
            Formula::all([a.is_nonzero(), square.is_positive()]),
            span,
        )
    }

    pub(super) fn conic_by_equation(&mut self, equation: &Expr, span: Span) -> Compiled<Value<'t>> {
        let hint = "write `conic(x^2/4 + y^2 = 1)`, or `conic(A, B, C, D, E)`";
        let coefficients = self.coefficients(equation, 2, hint)?;
        let (zero, label) = (self.terms.number(0), self.text(span));
        let mut conic = Conic {
            origin: Vector { x: zero, y: zero },
            coefficients,
            species: Species::Any,
            focal: None,
            label: label.as_str().into(),
        };
        let determinant = conic.determinant();
        if is_identically(determinant, 0) {
            return Err(Diagnostic::new(
                "this equation gives lines or a point, and no conic",
                span,
            ));
        }
        if let Some(centrality) = self.terms.as_constant(conic.centrality().term) {
            conic.species = match centrality.cmp(&Default::default()) {
                std::cmp::Ordering::Less => Species::Hyperbola,
                std::cmp::Ordering::Equal => Species::Parabola,
                std::cmp::Ordering::Greater => Species::Ellipse,
            };
        }
        self.by_equation(Value::Conic(conic.into()), determinant.is_nonzero(), span)
    }

    /// The first side less the second, with numbers for `x` and `y`.
    fn value_at(&mut self, sides: &[&Expr], at: [i64; 2]) -> Compiled<Scalar<'t>> {
        let hidden = [("x", at[0]), ("y", at[1])].map(|(name, coordinate)| {
            let value = Value::Number(self.terms.number(coordinate));
            let binding = Binding { value, span: sides[0].span, source: self.source() };
            (name, self.scope.insert(name.to_owned(), binding))
        });
        let values: Compiled<Vec<_>> = sides.iter().map(|side| self.number(side)).collect();
        for (name, binding) in hidden {
            match binding {
                Some(binding) => self.scope.insert(name.to_owned(), binding),
                None => self.scope.shift_remove(name),
            };
        }
        Ok(values?.into_iter().reduce(|left, right| left - right).unwrap_or(self.terms.number(0)))
    }
}

/// The degree in `x` and `y` as written, if the expression is a polynomial in them.
fn degree(expr: &Expr) -> Option<u32> {
    let constant = |part: &Expr| degree(part).filter(|&own| own == 0);
    match &expr.kind {
        ExprKind::Number(_) | ExprKind::Pi => Some(0),
        ExprKind::Name(name) => Some(u32::from(name == "x" || name == "y")),
        ExprKind::Negate(inner) => degree(inner),
        ExprKind::Sum(parts) => {
            parts.iter().try_fold(0, |most, (_, part)| Some(most.max(degree(part)?)))
        }
        ExprKind::Product(parts) => parts.iter().try_fold(0u32, |sum, (by, part)| {
            let own = if *by == Multiplicative::Divide { constant(part) } else { degree(part) };
            sum.checked_add(own?)
        }),
        ExprKind::Power(base, exponent) => match (degree(base)?, &exponent.kind) {
            (0, _) => constant(exponent),
            (own, ExprKind::Number(power)) => own.checked_mul(power.to_integer().try_into().ok()?),
            _ => None,
        },
        ExprKind::Degrees(inner) | ExprKind::Field(inner, _) => constant(inner),
        ExprKind::Pair(x, y) => constant(x).and(constant(y)),
        ExprKind::Bars(parts) | ExprKind::Call(_, parts) => {
            parts.iter().try_fold(0, |_, part| constant(part))
        }
        _ => None,
    }
}
