//! What a query came to, and its forms for people and for programs.

mod algebra;
mod answers;
mod checked;
mod explanation;
mod html;
mod json;
mod svg;
mod system;
mod text;

use std::fmt;
use std::time::Duration;

pub use checked::Checked;
pub use html::Report;
pub use system::SystemOutcome;
pub(crate) use system::progress_text;
pub(crate) use text::printable;

use crate::certificate::Proof;
use crate::decide::{Decision, ProofOutcome};
use crate::drawing::Panel;
use crate::explain::Explanation;
use crate::query::Answer;
use crate::syntax::ast::Verdict;

/// A query as its file states it.
#[derive(Clone, Debug)]
pub(crate) struct Asked {
    pub file: String,
    pub name: String,
    pub keyword: &'static str,
    /// What follows the keyword, on one line.
    pub subject: String,
    /// Present for `prove` only.
    pub expected: Option<Verdict>,
    /// What the translation from another format assumed, in words.
    pub readings: Vec<String>,
}

/// What figures and the HTML report show besides the answer.
#[derive(Debug)]
pub(crate) struct Illustration {
    pub title: Option<String>,
    pub source: String,
    pub panels: Vec<Panel>,
    pub polynomials: Option<String>,
}

/// The answer to one query. `Display` gives the text that `prove` prints, without times.
#[derive(Debug)]
pub struct Outcome {
    asked: Asked,
    answer: Answer,
    time: Duration,
    illustration: Option<Illustration>,
    explanation: Option<Explanation>,
}

/// How an answer compares with what was hoped for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The expected verdict, an answer to another kind of query, or an accepted certificate.
    Success,
    /// Time or memory ran out, or no method applied.
    Undecided,
    /// A decided verdict other than the expected one, or a rejected certificate.
    Failure,
}

impl Outcome {
    pub(crate) fn new(asked: Asked, answer: Answer, time: Duration) -> Self {
        Self { asked, answer, time, illustration: None, explanation: None }
    }

    pub(crate) fn with_illustration(self, illustration: Option<Illustration>) -> Self {
        Self { illustration, ..self }
    }

    pub(crate) fn with_explanation(self, explanation: Option<Explanation>) -> Self {
        Self { explanation, ..self }
    }

    /// The name of the problem that the query is in.
    pub fn name(&self) -> &str {
        &self.asked.name
    }

    /// The verdict, if the query is a `prove`.
    pub fn verdict(&self) -> Option<Verdict> {
        let verdict = self.proof_outcome().map(ProofOutcome::verdict);
        verdict.or(self.asked.expected.and(Some(Verdict::Unknown)))
    }

    /// Whether the query was decided, and as expected.
    pub fn status(&self) -> Status {
        if self.answer.reason().is_some() {
            Status::Undecided
        } else if self.verdict() == self.asked.expected {
            Status::Success
        } else {
            Status::Failure
        }
    }

    /// The conditions that the proof relies on, in a geometer's words.
    pub fn conditions(&self) -> &[String] {
        self.proof().map_or(&[], Proof::conditions)
    }

    /// The same as formulas of the `.geo` language. With these assumed, the `strict` block is true.
    pub fn assumptions(&self) -> &[String] {
        self.proof().map_or(&[], Proof::assumptions)
    }

    /// The certificate of the verdict, unless that is `unknown`, for [`check`](crate::check).
    /// For a checked `solve`, `relate` or bound, it is that of the claim that the answer makes.
    pub fn certificate(&self) -> Option<String> {
        self.proof().map(Proof::to_json)
    }

    /// The outcome for a terminal, with ANSI colours if `colour` is set.
    pub fn to_text(&self, colour: bool) -> String {
        let mut entry = text::entry(self);
        entry.details.extend(self.explanation.iter().flat_map(Explanation::to_lines));
        entry.render(colour)
    }

    /// Whether [`Options::explain`](crate::Options::explain) led to an argument by elementary rules.
    pub fn is_explained(&self) -> bool {
        self.explanation.as_ref().is_some_and(|own| own.is_complete)
    }

    /// The answer and its explanation as a section of Markdown, if one was looked for.
    pub fn to_markdown(&self) -> Option<String> {
        let entry = text::entry(self);
        Some(self.explanation.as_ref()?.to_markdown(&entry.title(), &entry.details))
    }

    /// The same as a section of LaTeX, which needs the package `amssymb`.
    pub fn to_latex(&self) -> Option<String> {
        let entry = text::entry(self);
        Some(self.explanation.as_ref()?.to_latex(&entry.title(), &entry.details))
    }

    /// The outcome as one line of `--json`.
    pub fn to_json(&self) -> String {
        serde_json::Value::Object(json::object(self)).to_string()
    }

    /// The figure as an SVG document, if [`Options::illustrate`](crate::Options::illustrate) was
    /// set and the query has one.
    pub fn to_svg(&self) -> Option<String> {
        let panels = &self.illustration.as_ref()?.panels;
        let title = format!("{}: {}", self.asked.name, self.asked.subject);
        (!panels.is_empty()).then(|| svg::document(&title, panels))
    }

    fn proof_outcome(&self) -> Option<&ProofOutcome> {
        match &self.answer {
            Answer::Proof(outcome) => Some(outcome),
            _ => None,
        }
    }

    fn proof(&self) -> Option<&Proof> {
        match &self.answer {
            Answer::Solved(solved) => solved.proof.as_ref(),
            Answer::Relations(relations) => relations.proof.as_ref(),
            Answer::Bound(bound) => bound.proof.as_ref(),
            _ => self.proof_outcome()?.proof(),
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(false))
    }
}

impl Answer {
    /// Why the query was left undecided, if it was.
    pub(crate) fn reason(&self) -> Option<&str> {
        match self {
            Self::Undecided(reason)
            | Self::Proof(ProofOutcome { decision: Decision::Unknown(reason), .. }) => Some(reason),
            _ => None,
        }
    }
}
