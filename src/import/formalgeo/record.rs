//! One problem as JSON: where it ends, and its lines with their places.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::term::{self, Read, Term};
use crate::syntax::Diagnostic;
use crate::syntax::ast::Span;

/// Bytes in all the lines of one problem. The longest of the published set has under two thousand.
const LONGEST: usize = 1 << 16;

/// Follows the brackets of a JSON text, a line at a time.
#[derive(Default)]
pub(crate) struct Brackets {
    depth: usize,
}

impl Brackets {
    /// Whether all are closed after this line.
    pub(crate) fn close_in(&mut self, line: &str) -> bool {
        let (mut is_quoted, mut is_escaped) = (false, false);
        for byte in line.bytes() {
            match byte {
                _ if std::mem::take(&mut is_escaped) => {}
                b'\\' => is_escaped = true,
                b'"' => is_quoted = !is_quoted,
                b'{' | b'[' if !is_quoted => self.depth += 1,
                b'}' | b']' if !is_quoted => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
        self.depth == 0
    }
}

#[derive(Deserialize)]
pub(super) struct Record<'a> {
    #[serde(borrow)]
    problem_id: Option<&'a RawValue>,
    pub problem_text_en: Option<String>,
    #[serde(borrow)]
    construction_cdl: Option<Vec<&'a RawValue>>,
    #[serde(borrow, default)]
    text_cdl: Vec<&'a RawValue>,
    #[serde(borrow, default)]
    image_cdl: Vec<&'a RawValue>,
    #[serde(borrow)]
    goal_cdl: Option<&'a RawValue>,
}

pub(super) struct Lines {
    pub constructions: Vec<Term>,
    pub givens: Vec<Term>,
    pub goal: Term,
}

impl<'a> Record<'a> {
    pub(super) fn parse(source: &'a str) -> Read<Self> {
        let start = source.len() - source.trim_start().len();
        if !source[start..].starts_with('{') {
            let end = start + source[start..].chars().next().map_or(0, char::len_utf8);
            return Err(Diagnostic::new(
                "expected `{`, with which a problem starts",
                Span { start, end },
            )
            .with_hint("a file holds one JSON object, or one on each line"));
        }
        serde_json::from_str(source).map_err(|error| {
            let before = source.split_inclusive('\n').take(error.line().saturating_sub(1));
            let at = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let at = (0..=at.min(source.trim_end().len())).rfind(|&at| source.is_char_boundary(at));
            let (at, message) = (at.unwrap_or_default(), error.to_string());
            let cause = message.split(" at line ").next().unwrap_or_default();
            Diagnostic::new(
                format!("this is no problem in JSON: {cause}"),
                Span { start: at, end: at },
            )
        })
    }

    pub(super) fn name(&self) -> Option<String> {
        let id = self.problem_id?.get();
        Some(serde_json::from_str(id).unwrap_or_else(|_| id.to_owned()))
    }

    pub(super) fn lines(&self, source: &str) -> Read<Lines> {
        let whole = Span { start: 0, end: source.trim_end().len().min(1) };
        let missing = |key| Diagnostic::new(format!("this problem has no `{key}`"), whole);
        let constructions =
            self.construction_cdl.as_ref().ok_or_else(|| missing("construction_cdl"))?;
        let goal = self.goal_cdl.ok_or_else(|| missing("goal_cdl"))?;
        let givens = || self.text_cdl.iter().chain(&self.image_cdl);
        if givens().chain(constructions).chain([&goal]).map(|own| own.get().len()).sum::<usize>()
            > LONGEST
        {
            return Err(Diagnostic::new(
                format!("this problem states more than {} KiB", LONGEST >> 10),
                whole,
            ));
        }
        let line = |raw: &&RawValue| {
            // A raw value is a slice of the source.
            let start = raw.get().as_ptr().addr() - source.as_ptr().addr();
            let end = start + raw.get().len();
            let text: String = serde_json::from_str(raw.get())
                .map_err(|_| Diagnostic::new("expected a string", Span { start, end }))?;
            term::parse(&text, Span { start: start + 1, end: end - 1 })
        };
        Ok(Lines {
            constructions: constructions.iter().map(line).collect::<Read<_>>()?,
            givens: givens().map(line).collect::<Read<_>>()?,
            goal: line(&goal)?,
        })
    }
}
