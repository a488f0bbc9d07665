//! Going back to a query's text: to read it in another way, or to read a formula in its scope.
//!
//! Invariant: a formula is read into the query's own graph, where equal terms are one term.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::context::Context;
use super::formula::Formula;
use super::measure::Treatment;
use super::setting::{Argument, Query, Setting, SourceId};
use super::statements::compile_as;
use super::term::Term;
use super::value::Value;
use crate::syntax::ast::{Block, Expr, StatementKind};
use crate::syntax::{self, Diagnostic};

/// The translation that a format of certificates rests on, since its proofs number the terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Edition {
    First,
    #[default]
    Second,
}

/// What the text of a query leaves open.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Reading {
    #[serde(skip)]
    pub edition: Edition,
    /// The places of definitions that nothing uses, and that are left out.
    pub omitted: Vec<usize>,
    /// For each `concurrent` in turn, how many lines after the first are passed over, as a rule
    /// because they are the same line as it.
    pub repeats: Vec<usize>,
}

impl Reading {
    /// Whether it is the one that every query of the block starts with.
    pub(crate) fn is_plain(&self) -> bool {
        self.omitted.is_empty() && self.repeats.is_empty()
    }
}

/// Where a setting comes from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    pub name: String,
    pub text: Arc<str>,
    pub reading: Reading,
    /// The place of its query among the block's statements, and among its queries.
    pub statement: usize,
    pub index: usize,
}

/// The two lines from which a `concurrent` takes its point, where it has others to choose from.
#[derive(Clone, Debug)]
pub(crate) struct Meeting {
    /// Both are zero exactly where the lines are the same.
    pub gaps: Option<[Term; 2]>,
    pub source: SourceId,
}

impl Setting {
    /// The `concurrent` assumptions that take two of their lines to cross, which they do not say.
    pub(crate) fn narrowed_meetings(&self) -> impl Iterator<Item = (usize, &Meeting)> {
        let is_second = self.origin.reading.edition == Edition::Second;
        self.meetings.iter().enumerate().filter(move |(_, meeting)| {
            is_second && meeting.gaps.is_some() && self.sources[meeting.source.0].is_assumed
        })
    }
}

impl Origin {
    fn block(&self) -> Result<Block, Diagnostic> {
        let mut blocks = syntax::parse(&self.text, &self.name);
        match (blocks.pop(), blocks.is_empty()) {
            (Some(block), true) => block,
            _ => Err(Diagnostic::new("it is not exactly one block", Default::default())),
        }
    }

    /// The query at its place among the queries, unless the block has fewer.
    pub(crate) fn query(&self) -> Result<Option<Query>, Diagnostic> {
        let queries = compile_as(&self.block()?, &self.text, &self.reading, Some(self.index))?;
        Ok(queries.into_iter().find(|query| query.index == self.index))
    }
}

impl Query {
    /// The same query under another reading.
    pub(crate) fn reread(&self, reading: Reading) -> Option<Self> {
        let origin = Origin { reading, ..Origin::clone(&self.setting.origin) };
        Some(Self { span: self.span, ..origin.query().ok()?? })
    }

    /// The places of the statements that neither this query nor an assumption rests on, nor any
    /// of those that are `kept`.
    pub(crate) fn unused(&self, kept: &[SourceId]) -> Vec<usize> {
        let setting = &self.setting;
        let (needed, kept) = (setting.needed(self.source), setting.support(kept.iter().copied()));
        let sources = setting.sources.iter().zip(needed.into_iter().zip(kept));
        let unused = sources.filter(|(_, (needed, kept))| !needed && !kept);
        unused.map(|(source, _)| source.statement).collect()
    }
}

/// A formula that stands beside the statement.
#[derive(Clone, Debug)]
pub(crate) struct Read {
    /// What its own constructions need.
    pub conditions: Formula,
    pub body: Formula,
    /// It mentions coordinates.
    pub anchored: bool,
}

/// Reads formulas with the names that a query sees.
pub(crate) struct Reader<'s>(Context<'s>);

impl<'s> Reader<'s> {
    pub(crate) fn new(setting: &'s Setting) -> Option<Self> {
        let Origin { text, reading, statement, .. } = &*setting.origin;
        let block = setting.origin.block().ok()?;
        let mut context = Context::new(&setting.terms, text, reading);
        context.setting.treatment = setting.treatment.clone();
        // An assumption has no bearing on an expression, unless it gives something its value.
        let names_only = setting.sources.iter().all(|source| !source.is_solved)
            && !block.statements.iter().any(|own| matches!(own.kind, StatementKind::Free(..)))
            && setting.treatment == Treatment::default();
        for (place, statement) in block.statements.iter().enumerate().take(*statement) {
            context.statement = place;
            let is_idle = names_only && matches!(statement.kind, StatementKind::Assume(_));
            if !is_idle && !reading.omitted.contains(&place) {
                context.statement(statement).ok()?;
            }
        }
        context.statement = *statement;
        context.before_a_query().ok()?;
        context.is_rereading = true;
        context.begin(String::new());
        Some(Self(context))
    }

    /// The context for an expression, clear of one that may have been cut short.
    fn start(&mut self, text: &str) -> Option<(&mut Context<'s>, Expr)> {
        // A comment would be printed with the formula, and could say anything.
        (!text.contains(|letter: char| letter == '#' || letter.is_control())).then_some(())?;
        let context = &mut self.0;
        (context.text, context.setting.anchored) = (Cow::Owned(text.to_owned()), false);
        (context.pending, context.made, context.stance) = Default::default();
        Some((context, syntax::parse_expression(text).ok()?))
    }

    pub(crate) fn read(&mut self, text: &str) -> Option<Read> {
        let (context, expr) = self.start(text)?;
        let body = context.formula(&expr).ok()?;
        let conditions = Formula::all(context.pending.drain(..).map(|(formula, _)| formula));
        Some(Read { conditions, body, anchored: context.setting.anchored })
    }

    /// What an argument of a query would stand for.
    pub(crate) fn argument(&mut self, text: &str) -> Option<Argument> {
        let (context, expr) = self.start(text)?;
        context.argument(&expr).ok()
    }

    /// The coordinates of a point.
    pub(crate) fn point(&mut self, text: &str) -> Option<[Term; 2]> {
        let (context, expr) = self.start(text)?;
        match context.value(&expr).ok()? {
            Value::Point(point) => Some(point.at.terms()),
            _ => None,
        }
    }
}
