//! Reading the arguments of a built-in from left to right, where `AB` counts as two.

use std::collections::VecDeque;

use super::angle::Angle;
use super::builtins::Builtin;
use super::conic::Conic;
use super::context::{Compiled, Context};
use super::paths::CircularArc;
use super::scalar::{Scalar, Vector};
use super::sketch::{Act, Object};
use super::value::{Circle, Curve, Label, Line, Point, Value};
use crate::syntax::ast::Span;
use crate::syntax::{Diagnostic, shortened};

pub(super) struct Arguments<'c, 't> {
    pub context: &'c mut Context<'t>,
    pub span: Span,
    builtin: &'static Builtin,
    rest: VecDeque<(Value<'t>, Span)>,
    /// The arguments read so far, for the sketch.
    taken: Vec<Object>,
}

impl<'c, 't> Arguments<'c, 't> {
    pub(super) fn apply(
        context: &'c mut Context<'t>,
        builtin: &'static Builtin,
        values: Vec<(Value<'t>, Span)>,
        span: Span,
    ) -> Compiled<Value<'t>> {
        let mut rest = VecDeque::new();
        for (value, span) in values {
            match value {
                Value::Points(points) => {
                    rest.extend(points.into_iter().map(|point| (Value::Point(point), span)))
                }
                other => rest.push_back((other, span)),
            }
        }
        let mut arguments = Self { context, span, builtin, rest, taken: Vec::new() };
        let result = (builtin.apply)(&mut arguments)?;
        let taken = std::mem::take(&mut arguments.taken);
        match arguments.rest.front() {
            Some(&(_, span)) => {
                Err(arguments.error(format!("too many arguments for `{}`", builtin.name()), span))
            }
            None => {
                let act = Act::Call(builtin.name());
                arguments.context.note(act, taken, result.objects());
                Ok(result)
            }
        }
    }

    pub(super) fn error(&self, message: String, span: Span) -> Diagnostic {
        Diagnostic::new(message, span)
            .with_hint(format!("`{}` is {}", self.builtin.signature, self.builtin.meaning))
    }

    pub(super) fn remaining(&self) -> usize {
        self.rest.len()
    }

    pub(super) fn peek(&self) -> Option<&Value<'t>> {
        self.rest.front().map(|(value, _)| value)
    }

    /// The argument that comes after `skipped` others.
    pub(super) fn ahead(&self, skipped: usize) -> Option<&Value<'t>> {
        self.rest.get(skipped).map(|(value, _)| value)
    }

    /// Whether some argument that is left is a conic.
    pub(super) fn has_conic(&self) -> bool {
        self.rest.iter().any(|(value, _)| matches!(value, Value::Conic(_)))
    }

    /// Whether exactly `count` arguments remain, and all are points.
    pub(super) fn are_points(&self, count: usize) -> bool {
        self.rest.len() == count
            && self.rest.iter().all(|(value, _)| matches!(value, Value::Point(_)))
    }

    pub(super) fn take<T>(
        &mut self,
        wanted: &str,
        accept: impl FnOnce(&Value<'t>) -> Option<T>,
    ) -> Compiled<T> {
        let name = self.builtin.name();
        let Some((value, span)) = self.rest.pop_front() else {
            return Err(self
                .error(format!("too few arguments for `{name}`: {wanted} is missing"), self.span));
        };
        self.taken.extend(value.objects());
        accept(&value).ok_or_else(|| match value {
            Value::Number(_) | Value::Measure(_) if wanted == "an angle" => {
                self.context.mismatch(wanted, &value, span)
            }
            Value::Two(_) => self.context.mismatch(wanted, &value, span),
            _ => self.error(format!("`{name}` needs {wanted} here, not {}", value.kind()), span),
        })
    }

    pub(super) fn point(&mut self) -> Compiled<Point<'t>> {
        self.take("a point", |value| match value {
            Value::Point(point) => Some(point.clone()),
            _ => None,
        })
    }

    pub(super) fn points<const N: usize>(&mut self) -> Compiled<[Point<'t>; N]> {
        let points = (0..N).map(|_| self.point()).collect::<Compiled<Vec<_>>>()?;
        Ok(std::array::from_fn(|index| points[index].clone()))
    }

    /// All the remaining arguments, which must be at least `least` points.
    pub(super) fn point_list(&mut self, least: usize) -> Compiled<Vec<Point<'t>>> {
        /// Some predicates relate every pair of their points.
        const MOST: usize = 500;
        if self.rest.len() > MOST {
            return Err(self.error(format!("a list may have at most {MOST} points"), self.span));
        }
        (0..least.max(self.rest.len())).map(|_| self.point()).collect()
    }

    /// Three points that must not be collinear, and twice their signed area.
    pub(super) fn triangle(&mut self) -> Compiled<([Vector<'t>; 3], Scalar<'t>)> {
        let corners = self.points()?;
        let area = self.context.require_triangle(corners.each_ref());
        Ok((corners.map(|corner| corner.at), area))
    }

    pub(super) fn line(&mut self) -> Compiled<Line<'t>> {
        if let Some(Value::Point(_)) = self.peek() {
            let [a, b] = self.points()?;
            let line = self.context.line(&a, &b);
            let pair = self.taken.len() - 2..;
            self.taken.splice(pair, Value::Line(line.clone()).objects());
            return Ok(line);
        }
        self.take("a line", |value| match value {
            Value::Line(line) => Some(line.clone()),
            _ => None,
        })
    }

    /// A line, or the one that a segment or a ray lies on.
    pub(super) fn direction(&mut self) -> Compiled<Line<'t>> {
        match self.peek() {
            Some(Value::Segment(line) | Value::Ray(line)) => {
                let line = line.clone();
                self.take("a line", |_| Some(line))
            }
            _ => self.line(),
        }
    }

    pub(super) fn arc(&mut self) -> Compiled<CircularArc<'t>> {
        self.take("an arc", |value| match value {
            Value::Arc(arc) => Some(CircularArc::clone(arc)),
            _ => None,
        })
    }

    pub(super) fn conic(&mut self) -> Compiled<Conic<'t>> {
        self.take("a conic", |value| match value {
            Value::Conic(conic) => Some(Conic::clone(conic)),
            _ => None,
        })
    }

    /// A line and a conic, in either order.
    pub(super) fn line_and_conic(&mut self) -> Compiled<(Line<'t>, Conic<'t>)> {
        if let Some(Value::Conic(_)) = self.peek() {
            let conic = self.conic()?;
            return Ok((self.line()?, conic));
        }
        Ok((self.line()?, self.conic()?))
    }

    pub(super) fn circle(&mut self) -> Compiled<Circle<'t>> {
        self.take("a circle", |value| match value {
            Value::Circle(circle) => Some(circle.clone()),
            _ => None,
        })
    }

    pub(super) fn curve(&mut self) -> Compiled<Curve<'t>> {
        match self.peek() {
            Some(Value::Circle(_)) => self.circle().map(Curve::Circle),
            Some(Value::Line(_) | Value::Point(_)) => self.line().map(Curve::Line),
            _ => self.take("a line or a circle", |_| None),
        }
    }

    /// A line or circle and a circle, in either order.
    pub(super) fn curve_and_circle(
        &mut self,
        points_after: usize,
    ) -> Compiled<(Curve<'t>, Circle<'t>)> {
        let line_follows = matches!(self.rest.get(1), Some((Value::Line(_), _)))
            || self.rest.len() == 3 + points_after;
        if matches!(self.peek(), Some(Value::Circle(_))) && line_follows {
            let circle = self.circle()?;
            return Ok((self.curve()?, circle));
        }
        Ok((self.curve()?, self.circle()?))
    }

    pub(super) fn number(&mut self) -> Compiled<Scalar<'t>> {
        let span = self.next_span();
        let value = self.take("a number", |value| match value {
            Value::Angle(angle) if !angle.is_of_pi => None,
            _ => value.is_scalar().then(|| value.clone()),
        })?;
        self.context.algebraic_number(&value, span)
    }

    pub(super) fn angle(&mut self) -> Compiled<Angle<'t>> {
        let span = self.next_span();
        let value = self.take("an angle", |value| match value {
            Value::Angle(_) | Value::Measure(_) => Some(value.clone()),
            _ => None,
        })?;
        self.context.algebraic_angle(&value, span)
    }

    fn next_span(&self) -> Span {
        self.rest.front().map_or(self.span, |&(_, span)| span)
    }

    /// The cosine and sine of the next argument.
    pub(super) fn unit(&mut self) -> Compiled<Vector<'t>> {
        let span = self.next_span();
        self.angle()?.unit(self.context.terms).map_err(|message| Diagnostic::new(message, span))
    }

    /// The source text of the next argument.
    pub(super) fn next_text(&self) -> String {
        self.rest.front().map_or_else(String::new, |&(_, span)| self.context.text(span))
    }

    pub(super) fn label(&self) -> Label {
        self.context.text(self.span).into()
    }

    pub(super) fn new_point(&mut self, at: Vector<'t>) -> Compiled<Value<'t>> {
        let label = self.label();
        Ok(Value::Point(self.context.point(at, label)))
    }

    pub(super) fn new_line(&mut self, base: Vector<'t>, direction: Vector<'t>) -> Value<'t> {
        let label = self.label().to_string();
        self.context.setting.lines.entry(label).or_insert(direction.terms());
        Value::Line(Line { base, direction, through: None, label: self.label() })
    }

    /// Records that `point` has to lie on `curve`.
    pub(super) fn oblige_on(&mut self, point: &Point<'t>, curve: &Curve<'t>) {
        let words = format!("{} lies on {}", point.label, shortened(curve.label()));
        self.context.oblige(curve.contains(point.at), words, self.span);
    }
}
