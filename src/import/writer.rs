//! Writes one block of `.geo` text, and remembers where each line came from.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::Evidence;
use crate::syntax::ast::Span;
use crate::syntax::{self, Diagnostic};

/// A problem in another format, as `.geo` text.
#[derive(Clone, Debug)]
pub(crate) struct Translation {
    pub geo: String,
    /// For each line of `geo`, the part of the original that it states.
    pub origins: Origins,
    /// What the translation assumes and the original does not say. Each is a comment in `geo`.
    pub readings: Vec<String>,
    /// What the author's figure shows, for each query in turn.
    pub evidence: Vec<Evidence>,
}

#[derive(Clone, Debug)]
pub(crate) struct Origins(Vec<Span>);

impl Origins {
    /// Moves an error in the translation `geo` to the place in the original that caused it.
    pub(crate) fn trace(&self, mut error: Diagnostic, geo: &str) -> Diagnostic {
        let line = |span: Span| syntax::Position::of(span.start, geo, 0).line;
        let origin = |span| self.0.get(line(span)).copied().unwrap_or_default();
        let statement = geo.lines().nth(line(error.span)).unwrap_or_default().trim();
        // Other hints say what to write in `.geo`; the first line is the block as a whole.
        error.hint = (line(error.span) > 0).then(|| format!("this was read as `{statement}`"));
        error.span = origin(error.span);
        error.labels.clear();
        error
    }
}

pub(super) struct Writer {
    geo: String,
    origins: Vec<Span>,
    readings: IndexSet<String>,
    evidence: Vec<Evidence>,
}

impl Writer {
    /// Opens a block for the problem called `name`, which is its title if it is no valid name.
    pub(super) fn new(name: &str, origin: Span) -> Self {
        let last_part = name.rsplit('/').next().unwrap_or(name);
        let word = match identifier(last_part) {
            word if syntax::is_plain_name(&word) => word,
            word => format!("problem_{word}"),
        };
        let title = if word == name {
            String::new()
        } else {
            let name = name.replace(char::is_control, " ");
            format!(" \"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
        };
        let geo = format!("theorem {word}{title} {{\n");
        Self { geo, origins: vec![origin], readings: IndexSet::new(), evidence: Vec::new() }
    }

    /// Adds each line of `statements`.
    pub(super) fn write(&mut self, statements: &str, origin: Span) {
        for line in statements.lines() {
            self.geo.extend(["  ", line.trim(), "\n"]);
            self.origins.push(origin);
        }
    }

    /// Records what the translation assumes, to be shown with every answer.
    pub(super) fn note(&mut self, words: &str, origin: Span) {
        if self.readings.insert(words.to_owned()) {
            self.write(&format!("# as read: {words}"), origin);
        }
    }

    /// How much has been written, for [`Writer::rewind`].
    pub(super) fn mark(&self) -> [usize; 3] {
        [self.geo.len(), self.origins.len(), self.readings.len()]
    }

    /// Takes back the statements and notes since a mark.
    pub(super) fn rewind(&mut self, [bytes, lines, notes]: [usize; 3]) {
        self.geo.truncate(bytes);
        self.origins.truncate(lines);
        self.readings.truncate(notes);
    }

    pub(super) fn ask(&mut self, query: &str, evidence: Evidence, origin: Span) {
        self.write(query, origin);
        self.evidence.push(evidence);
    }

    pub(super) fn finish(mut self) -> Translation {
        self.geo.push('}');
        Translation {
            geo: self.geo,
            origins: Origins(self.origins),
            readings: self.readings.into_iter().collect(),
            evidence: self.evidence,
        }
    }
}

/// The start of `text`, with `_` for whatever cannot stand in a name.
fn identifier(text: &str) -> String {
    const LONGEST: usize = 100;
    let fits = |letter: char| letter == '\'' || syntax::is_plain_name(&format!("A{letter}"));
    let text = syntax::normal_name(text);
    let letters = text.chars().take(LONGEST);
    letters.map(|c| if fits(c) { c } else { '_' }).collect()
}

/// Hands out names that differ from each other and from every keyword.
///
/// A point's name has one capital, its first letter, and other names have none. So points can be
/// written side by side, as in `AB1`, and split in only one way.
#[derive(Default)]
pub(super) struct Names {
    taken: FxHashSet<String>,
}

impl Names {
    pub(super) fn point(&mut self, label: &str) -> String {
        let lower = identifier(label).to_lowercase();
        let mut letters = lower.chars();
        let capital: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
        if capital.chars().count() == 1 && capital.starts_with(char::is_uppercase) {
            self.unique(capital + letters.as_str())
        } else {
            self.unique(format!("P{lower}"))
        }
    }

    /// A name for a line, a circle or a number.
    pub(super) fn value(&mut self, label: &str) -> String {
        let lower = identifier(&label.replace(['{', '}'], "")).to_lowercase();
        match syntax::is_plain_name(&lower) {
            true => self.unique(lower),
            false => self.unique(format!("the_{lower}")),
        }
    }

    fn unique(&mut self, name: String) -> String {
        let name = syntax::normal_name(&name);
        let mut candidate = name.clone();
        let mut number = self.taken.len();
        while !syntax::is_plain_name(&candidate) || !self.taken.insert(candidate.clone()) {
            number += 1;
            candidate = format!("{name}_{number}");
            if !syntax::is_plain_name(&candidate) {
                candidate = format!("P{number}");
            }
        }
        candidate
    }
}
