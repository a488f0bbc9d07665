//! Statements that bring in something free: points, alone or on a curve, lines, circles and angles.

use super::angle::Angle;
use super::context::{Compiled, Context};
use super::formula::Formula;
use super::scalar::Vector;
use super::setting::{EntityKind, Role};
use super::sketch::Act;
use super::value::{Circle, Line, Point, Value};
use crate::syntax::ast::{Expr, ExprKind, Free, Name, Span};

/// The fields of a free line, which are the two points that fix it.
const LINE_PARTS: [&str; 2] = ["P", "Q"];

impl<'t> Context<'t> {
    pub(super) fn declare_point(&mut self, name: &Name) -> Compiled<Point<'t>> {
        let point = self.new_point(&name.text);
        self.bind(name, Value::Point(point.clone()))?;
        Ok(point)
    }

    pub(super) fn declare_free(&mut self, kind: Free, name: &Name) -> Compiled<()> {
        let text = &name.text;
        let value = match kind {
            Free::Lines => {
                let [p, q] = LINE_PARTS.map(|part| self.new_part(&format!("{text}.{part}")).at);
                self.pending.push(((q - p).norm().is_nonzero(), Role::Defining));
                Value::Line(Line { base: p, direction: q - p, through: Some(q), label: "".into() })
            }
            Free::Circles => {
                let center = self.new_part(&format!("center({text})")).at;
                let radius =
                    self.new_number(format!("radius({text})"), EntityKind::Choice, Some(1));
                self.setting.numbers.push((format!("radius({text})"), radius.term));
                self.pending.push((radius.is_positive(), Role::Defining));
                Value::Circle(Circle { center, radius, through: None, label: "".into() })
            }
            Free::Angles => self.loose(name, true).unwrap_or_else(|| {
                let cotangent =
                    self.new_number(format!("cot({text})"), EntityKind::Choice, Some(0));
                self.setting.numbers.push((format!("cot({text})"), cotangent.term));
                self.setting.school_angles.push(text.clone());
                let vector = Vector { x: cotangent, y: self.terms.number(1) };
                self.measures.angles.insert(vector.terms(), text.clone());
                Value::Angle(Angle::argument(vector, false))
            }),
        };
        self.note(Act::Call("exists"), Vec::new(), value.objects());
        self.bind(name, value)
    }

    /// `l.P` or `l.Q` of a free line, which only a condition needs.
    pub(super) fn part_of_a_line(&mut self, line: &Expr, field: &Name) -> Option<Value<'t>> {
        let ExprKind::Name(name) = &line.kind else {
            return None;
        };
        let label = format!("{name}.{}", field.text);
        LINE_PARTS.contains(&field.text.as_str()).then_some(())?;
        let at = self.terms.vector(self.setting.points.get(&label)?.at);
        self.mention(name);
        Some(Value::Point(Point { at, label: label.into() }))
    }

    /// Defines a point anywhere on a curve.
    pub(super) fn place(&mut self, name: &Name, curve: &Value<'t>, span: Span) -> Compiled<()> {
        let line = match curve {
            Value::Circle(_) | Value::Arc(_) | Value::Conic(_) => {
                let point = self.declare_point(name)?.at;
                let equation = match curve {
                    Value::Arc(arc) => {
                        self.pending.push((arc.faces(point), Role::Defining));
                        arc.circle.equation(point)
                    }
                    Value::Conic(conic) => conic.equation(point),
                    Value::Circle(circle) => circle.equation(point),
                    _ => unreachable!("the curve is one of these"),
                };
                self.define_regular(equation.is_zero());
                return Ok(());
            }
            Value::Line(line) | Value::Segment(line) | Value::Ray(line) => line.clone(),
            Value::Points(ends) if ends.len() == 2 => self.line(&ends[0], &ends[1]),
            other => return Err(self.mismatch("a line, a circle, a conic or a path", other, span)),
        };
        let weight = line.direction.norm();
        let weight = self.terms.weight(weight.term).map(|doubled| 1 - doubled / 2);
        let position = self.new_number(format!("{}.t", name.text), EntityKind::Choice, weight);
        if let Value::Segment(_) = curve {
            let inside = Formula::all([position.is_positive(), (-position + 1).is_positive()]);
            self.pending.push((inside, Role::Defining));
        } else if let Value::Ray(_) = curve {
            self.pending.push((position.is_positive(), Role::Defining));
        }
        let at = line.base + line.direction * position;
        if let (Value::Segment(_), Some(end)) = (curve, line.through) {
            self.setting.betweens.push([line.base, at, end].map(|point| point.terms()));
        }
        self.bind(name, Value::Point(Point { at, label: name.text.as_str().into() }))
    }
}
