//! Statements: declarations, definitions and assumptions build the setting; queries take a copy.

use std::sync::Arc;

use super::context::{Compiled, Context, Stance};
use super::formula::Formula;
use super::names::split_before_capitals;
use super::reading::{Origin, Reading};
use super::setting::{
    Argument, Asked, Claim, EntityKind, Query, QueryKind, Role, Setting, SourceId,
};
use super::sketch::Act;
use super::term::Terms;
use super::value::{Point, Value};
use crate::budget;
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Block, Expr, ExprKind, Name, Span, Statement, StatementKind};

/// Compiles a block to its queries. `text` is the source that the block's spans index.
pub(crate) fn compile(block: &Block, text: &str) -> Result<Vec<Query>, Diagnostic> {
    compile_as(block, text, &Reading::default(), None)
}

/// The same under a reading, up to the query at the place `last`. A reading that is not plain is
/// that query's alone, so the others are passed over.
pub(super) fn compile_as(
    block: &Block,
    text: &str,
    reading: &Reading,
    last: Option<usize>,
) -> Result<Vec<Query>, Diagnostic> {
    let terms = Terms::default();
    let mut context = Context::new(&terms, text, reading);
    let block_text: Arc<str> = block.span.of(text).into();
    let (mut queries, mut places) = (Vec::new(), 0..);
    for (place, statement) in block.statements.iter().enumerate() {
        context.statement = place;
        if reading.omitted.contains(&place) || context.statement(statement)? {
            continue;
        }
        let index = places.next().unwrap_or_default();
        if !reading.is_plain() && last != Some(index) {
            continue;
        }
        // A query's own conditions, points and coordinates do not reach later statements.
        budget::spend(terms.len());
        let (before, sides) = (context.setting.clone(), context.sides.len());
        let assumed = (context.zeros.clone(), context.proper.clone());
        let (text, first_source) = (context.text(statement.span), SourceId(before.sources.len()));
        let kind = context.query(statement)?;
        context.sides.truncate(sides);
        (context.zeros, context.proper) = assumed;
        let source = context.source();
        let origin = Origin {
            name: block.name.clone(),
            text: block_text.clone(),
            reading: reading.clone(),
            statement: place,
            index,
        };
        let own = std::mem::replace(&mut context.setting, before);
        queries.push(Query {
            kind,
            setting: Setting { terms: terms.clone(), origin: origin.into(), ..own },
            source,
            first_source,
            span: statement.span,
            text,
            strict: block.strict,
            block_name: block.name.clone(),
            block_text: block_text.clone(),
            index,
        });
        if last == Some(index) {
            break;
        }
    }
    Ok(queries)
}

impl<'t> Context<'t> {
    /// Compiles a statement unless it is a query, and says whether it did.
    pub(super) fn statement(&mut self, statement: &Statement) -> Compiled<bool> {
        if let StatementKind::Assume(assumptions) = &statement.kind {
            assumptions.iter().try_for_each(|assumption| self.assume(assumption))?;
            return Ok(true);
        }
        let start = |context: &mut Self| context.begin(context.text(statement.span));
        match &statement.kind {
            StatementKind::Points(names) => {
                start(self);
                names.iter().try_for_each(|name| self.declare_point(name).map(drop))?;
            }
            StatementKind::Parameters(names) | StatementKind::Unknowns(names) => {
                start(self);
                let free = matches!(statement.kind, StatementKind::Parameters(_));
                for name in names {
                    let kind = if free { EntityKind::Parameter } else { EntityKind::Unknown };
                    let number = self.new_number(name.text.clone(), kind, Some(0));
                    self.bind(name, Value::Number(number))?;
                }
            }
            StatementKind::Triangle(names) => {
                start(self);
                self.triangle(names, statement.span)?;
            }
            StatementKind::Define(names, expr) => {
                start(self);
                self.define(names, expr)?;
            }
            StatementKind::On(names, expr) => {
                start(self);
                let curve = self.value(expr)?;
                names.iter().try_for_each(|name| self.place(name, &curve, expr.span))?;
            }
            _ => return Ok(false),
        }
        self.commit();
        Ok(true)
    }

    fn assume(&mut self, assumption: &Expr) -> Compiled<()> {
        let SourceId(source) = self.begin(self.text(assumption.span));
        self.setting.sources[source].is_assumed = true;
        let formula = self.formula(assumption)?;
        self.commit();
        self.add_hypothesis(formula, Role::Assumed);
        Ok(())
    }

    fn declare_point(&mut self, name: &Name) -> Compiled<Point<'t>> {
        let point = self.new_point(&name.text);
        self.bind(name, Value::Point(point.clone()))?;
        Ok(point)
    }

    fn triangle(&mut self, names: &[Name], span: Span) -> Compiled<()> {
        let names: Vec<Name> = match names {
            [joined] => split_before_capitals(&joined.text)
                .iter()
                .map(|&text| Name { text: text.into(), span: joined.span })
                .collect(),
            several => several.to_vec(),
        };
        let mut corners = Vec::new();
        for name in &names {
            corners.push(match self.mention(&name.text) {
                Some(Value::Point(point)) => point,
                _ => self.declare_point(name)?,
            });
        }
        let [a, b, c] = &corners[..] else {
            return Err(Diagnostic::new(
                format!("a triangle has three points, and this names {}", corners.len()),
                span,
            )
            .with_hint("write `triangle ABC`, or `triangle a, b, c` for other names"));
        };
        if a.label == b.label || b.label == c.label || a.label == c.label {
            return Err(Diagnostic::new("a triangle needs three different names", span));
        }
        let SourceId(current) = self.source();
        let source = &mut self.setting.sources[current];
        source.is_assumed = true;
        source.points.extend(names.iter().map(|name| name.text.as_str().into()));
        let corners = [a, b, c].map(|corner| corner.at.object());
        self.note(Act::Triangle, corners.into(), Vec::new());
        let area = self.area([a, b, c]);
        self.add_hypothesis(area.is_nonzero(), Role::Assumed);
        Ok(())
    }

    fn define(&mut self, names: &[Name], expr: &Expr) -> Compiled<()> {
        names.iter().try_for_each(|name| self.check_fresh(name, false))?;
        self.defining = names.first().map(|name| name.text.clone());
        let value = self.value(expr);
        self.defining = None;
        match (names, value?) {
            ([first, second], Value::Two(results)) => {
                let [a, b] = *results;
                self.bind(first, a)?;
                self.bind(second, b)
            }
            (_, Value::Two(_)) => {
                Err(Diagnostic::new("this has two results, and each needs a name", expr.span)
                    .with_hint(format!("write `P, Q = {}`", self.text(expr.span))))
            }
            ([name], value @ (Value::Points(_) | Value::Formula(_))) => {
                self.check_fresh(name, true)?;
                let error =
                    self.mismatch("a point, line, circle, number or angle", &value, expr.span);
                Err(if matches!(value, Value::Formula(_)) {
                    error.with_hint("to state it, use `assume`")
                } else {
                    error
                })
            }
            ([name], value) => {
                // `AB = line(AB)` and a point `AH` are harmless; a number would be read as a length.
                self.check_fresh(name, matches!(value, Value::Number(_)))?;
                self.bind(name, value)
            }
            (_, value) => Err(Diagnostic::new(
                format!("{} names are given to {}", names.len(), value.kind()),
                expr.span,
            )),
        }
    }

    /// Defines a point anywhere on a curve.
    fn place(&mut self, name: &Name, curve: &Value<'t>, span: Span) -> Compiled<()> {
        let line = match curve {
            Value::Circle(circle) => {
                let point = self.declare_point(name)?;
                self.define_regular(circle.equation(point.at).is_zero());
                return Ok(());
            }
            Value::Line(line) | Value::Segment(line) => line.clone(),
            Value::Points(ends) if ends.len() == 2 => self.line(&ends[0], &ends[1]),
            other => return Err(self.mismatch("a line, a circle or a segment", other, span)),
        };
        let weight = line.direction.norm();
        let weight = self.terms.weight(weight.term).map(|doubled| 1 - doubled / 2);
        let position = self.new_number(format!("{}.t", name.text), EntityKind::Choice, weight);
        if let Value::Segment(_) = curve {
            let inside = Formula::all([position.is_positive(), (-position + 1).is_positive()]);
            self.pending.push((inside, Role::Defining));
        }
        let at = line.base + line.direction * position;
        if let (Value::Segment(_), Some(end)) = (curve, line.through) {
            self.setting.betweens.push([line.base, at, end].map(|point| point.terms()));
        }
        self.bind(name, Value::Point(Point { at, label: name.text.as_str().into() }))
    }

    fn query(&mut self, statement: &Statement) -> Compiled<QueryKind> {
        let named = |name: &Name| Expr { kind: ExprKind::Name(name.text.clone()), span: name.span };
        let text = self.text(statement.span);
        if let StatementKind::Prove { claim, .. } = &statement.kind {
            return self.claim(claim, text).map(QueryKind::Prove);
        }
        self.begin(text);
        let kind = match &statement.kind {
            StatementKind::Solve(asked) => QueryKind::Solve(self.arguments(asked)?),
            StatementKind::Eliminate(names) => {
                QueryKind::Eliminate(self.arguments(&names.iter().map(named).collect::<Vec<_>>())?)
            }
            StatementKind::Relate(names) => {
                QueryKind::Relate(self.arguments(&names.iter().map(named).collect::<Vec<_>>())?)
            }
            StatementKind::Locus(point) => QueryKind::Locus(self.argument(point)?),
            StatementKind::Envelope(line) => QueryKind::Envelope(self.argument(line)?),
            StatementKind::Extreme(kind, asked) => QueryKind::Extreme(*kind, self.argument(asked)?),
            StatementKind::Discover => QueryKind::Discover,
            StatementKind::Show(expr) => QueryKind::Show(self.shown(expr)?),
            _ => unreachable!("every other statement builds the setting"),
        };
        self.commit();
        Ok(kind)
    }

    /// An outermost antecedent is assumed, so that it means just what an `assume` would.
    fn claim(&mut self, mut claim: &Expr, text: String) -> Compiled<Claim> {
        while let ExprKind::Implies(antecedent, consequent) = &claim.kind
            && !self.is_first_edition()
        {
            self.assume(antecedent)?;
            claim = consequent;
        }
        self.begin(text);
        self.stance = Stance { in_claim: true, denied: true, enclosed: false };
        let formula = self.formula(claim)?;
        self.commit();
        let variants = self.variants(claim);
        self.stance = Stance::default();
        self.pending.clear();
        self.made.clear();
        Ok(Claim { formula, antecedents: std::mem::take(&mut self.antecedents), variants })
    }

    fn arguments(&mut self, exprs: &[Expr]) -> Compiled<Vec<Argument>> {
        exprs.iter().map(|expr| self.argument(expr)).collect()
    }

    pub(super) fn argument(&mut self, expr: &Expr) -> Compiled<Argument> {
        let value = match self.value(expr)? {
            Value::Points(ends) if ends.len() == 2 => Value::Line(self.line(&ends[0], &ends[1])),
            value => value,
        };
        let value = match value {
            Value::Number(number) => Asked::Number(number.term),
            Value::Point(point) => Asked::Point(point.at.terms()),
            Value::Line(line) => Asked::Line(line.base.terms(), line.direction.terms()),
            Value::Angle(angle) => Asked::Angle {
                parts: angle.parts.into_iter().map(|(multiple, z)| (multiple, z.terms())).collect(),
                constant: angle.constant,
                directed: angle.directed,
            },
            other => {
                return Err(self.mismatch(
                    "a point, a line, a number or an angle",
                    &other,
                    expr.span,
                ));
            }
        };
        Ok(Argument { text: self.text(expr.span), span: expr.span, value })
    }
}
