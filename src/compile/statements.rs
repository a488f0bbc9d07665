//! Statements: declarations, definitions and assumptions build the setting; queries take a copy.

use std::sync::Arc;

use super::context::{Compiled, Context, Stance};
use super::measure::{Measured, Treatment};
use super::reading::{Origin, Reading};
use super::setting::{
    Argument, Asked, Claim, EntityKind, Query, QueryKind, Role, Setting, SourceId,
};
use super::term::Terms;
use super::value::Value;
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
    // What one query needs of the treatment is its `own`, and has no bearing on the others.
    let (mut common, mut own, mut queries) = (Treatment::default(), None, Vec::new());
    loop {
        let terms = Terms::default();
        let mut context = Context::new(&terms, text, reading);
        context.setting.treatment = own.clone().unwrap_or_else(|| common.clone());
        let is_finished = add_queries(&mut context, block, (last, own.is_some()), &mut queries);
        match context.measures.revised.take() {
            Some(revised) if own.is_some() || context.measures.is_in_query => own = Some(revised),
            Some(revised) => common = revised,
            None if is_finished? => return Ok(queries),
            None => own = None,
        }
    }
}

/// Adds the queries that are missing, or `only_one`, and says whether the `last` has been reached.
fn add_queries(
    context: &mut Context<'_>,
    block: &Block,
    (last, only_one): (Option<usize>, bool),
    queries: &mut Vec<Query>,
) -> Compiled<bool> {
    let (terms, reading) = (context.terms, context.reading);
    let block_text: Arc<str> = block.span.of(&context.text).into();
    let (done, mut places) = (queries.last().map(|query| query.index), 0..);
    for (place, statement) in block.statements.iter().enumerate() {
        context.statement = place;
        if reading.omitted.contains(&place) || context.statement(statement)? {
            continue;
        }
        let index = places.next().unwrap_or_default();
        context.before_a_query()?;
        if Some(index) <= done || !reading.is_plain() && last != Some(index) {
            continue;
        }
        // A query's own conditions, points and coordinates do not reach later statements.
        budget::spend(terms.len());
        let (before, sides) = (context.setting.clone(), context.sides.len());
        let assumed =
            (context.zeros.clone(), context.proper.clone(), context.measures.given.clone());
        let (text, first_source) = (context.text(statement.span), SourceId(before.sources.len()));
        let kind = context.query_if_algebraic(|context| context.query(statement))?;
        context.sides.truncate(sides);
        (context.zeros, context.proper, context.measures.given) = assumed;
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
        if only_one || last == Some(index) {
            return Ok(last == Some(index));
        }
    }
    Ok(true)
}

impl<'t> Context<'t> {
    /// Compiles a statement unless it is a query, and says whether it did.
    pub(super) fn statement(&mut self, statement: &Statement) -> Compiled<bool> {
        if let StatementKind::Assume(assumptions) = &statement.kind {
            self.declare_pi();
            assumptions.iter().try_for_each(|assumption| self.assume_or_defer(assumption))?;
            return Ok(true);
        }
        let start = |context: &mut Self| {
            context.declare_pi();
            context.begin(context.text(statement.span));
        };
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
                    let number = self.loose_number(name).unwrap_or_else(|| {
                        Value::Number(self.new_number(name.text.clone(), kind, Some(0)))
                    });
                    self.bind(name, number)?;
                }
            }
            StatementKind::Triangle(names) => {
                start(self);
                self.triangle(names, statement.span)?;
            }
            StatementKind::Shape(words, names) => {
                start(self);
                self.shape(words, names, statement.span)?;
            }
            StatementKind::Free(kind, names) => {
                start(self);
                names.iter().try_for_each(|name| self.declare_free(*kind, name))?;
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

    pub(super) fn assume(&mut self, assumption: &Expr) -> Compiled<()> {
        let SourceId(source) = self.begin(self.text(assumption.span));
        self.setting.sources[source].is_assumed = true;
        let formula = self.formula(assumption)?;
        self.commit();
        self.add_hypothesis(formula, Role::Assumed);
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
                    self.mismatch("a point, line, curve, number or angle", &value, expr.span);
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

    fn query(&mut self, statement: &Statement) -> Compiled<QueryKind> {
        let named = |name: &Name| Expr { kind: ExprKind::Name(name.text.clone()), span: name.span };
        let text = self.text(statement.span);
        if let StatementKind::Prove { claim, .. } = &statement.kind {
            return self.claim(claim, text).map(QueryKind::Prove);
        }
        self.begin(text);
        let kind = match &statement.kind {
            StatementKind::Solve(asked) => match self.arguments_or_measures(asked)? {
                Ok(arguments) => QueryKind::Solve(arguments),
                Err(measured) => QueryKind::Measures(None, measured),
            },
            StatementKind::Eliminate(names) => {
                QueryKind::Eliminate(self.arguments(&names.iter().map(named).collect::<Vec<_>>())?)
            }
            StatementKind::Relate(names) => {
                QueryKind::Relate(self.arguments(&names.iter().map(named).collect::<Vec<_>>())?)
            }
            StatementKind::Locus(point) => QueryKind::Locus(self.argument(point)?),
            StatementKind::Envelope(line) => QueryKind::Envelope(self.argument(line)?),
            StatementKind::Extreme(end, asked) => {
                match self.arguments_or_measures(std::slice::from_ref(asked))? {
                    Ok(mut arguments) => QueryKind::Extreme(*end, arguments.remove(0)),
                    Err(measured) => QueryKind::Measures(Some(*end), measured),
                }
            }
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
            self.assume_or_defer(antecedent)?;
            self.before_a_query()?;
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

    /// The arguments, unless one of them is not algebraic.
    fn arguments_or_measures(
        &mut self,
        exprs: &[Expr],
    ) -> Compiled<Result<Vec<Argument>, Measured>> {
        let values = exprs.iter().map(|expr| Ok((self.value(expr)?, expr.span)));
        let values = values.collect::<Compiled<Vec<_>>>()?;
        if values.iter().any(|(value, _)| matches!(value, Value::Measure(_))) {
            return self.measured(&values).map(Err);
        }
        let arguments = values.into_iter().map(|(value, span)| self.asked(value, span));
        arguments.collect::<Compiled<_>>().map(Ok)
    }

    pub(super) fn argument(&mut self, expr: &Expr) -> Compiled<Argument> {
        let value = self.value(expr)?;
        self.asked(value, expr.span)
    }

    fn asked(&mut self, value: Value<'t>, span: Span) -> Compiled<Argument> {
        let value = match value {
            Value::Measure(_) => Value::Number(self.algebraic_number(&value, span)?),
            Value::Points(ends) if ends.len() == 2 => Value::Line(self.line(&ends[0], &ends[1])),
            value => value,
        };
        let value = match value {
            Value::Number(number) => Asked::Number(number.term),
            Value::Point(point) => Asked::Point(point.at.terms()),
            Value::Line(line) => Asked::Line(line.base.terms(), line.direction.terms()),
            Value::Circle(circle) => Asked::Circle(circle.center.terms(), circle.radius.term),
            Value::Angle(angle) => Asked::Angle {
                parts: angle.parts.into_iter().map(|(multiple, z)| (multiple, z.terms())).collect(),
                constant: angle.constant,
                directed: angle.directed,
            },
            other => {
                return Err(self.mismatch("a point, a line, a number or an angle", &other, span));
            }
        };
        Ok(Argument { text: self.text(span), span, value })
    }
}
