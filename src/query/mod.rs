//! The questions that a file can ask, and their answers.

pub(crate) mod emit;
mod notation;
mod outcome;
mod prove;
pub(crate) mod show;
pub(crate) mod system;

pub(crate) use outcome::{Counterexample, Decision, Position, ProofOutcome, Route};

use crate::compile::{Query, QueryKind};
use crate::syntax::Diagnostic;

/// How a `prove` query is decided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Point by point where that is possible, and by a Gröbner basis where it is not.
    #[default]
    Auto,
    /// By a Gröbner basis of the whole statement.
    Groebner,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub strict: bool,
    pub method: Method,
    pub digits: usize,
    pub complex: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    Proof(ProofOutcome),
    Shown(show::Shown),
    Undecided(String),
}

/// Answers a query within the budget of the current thread.
pub(crate) fn run(query: &Query, settings: &Settings) -> Result<Answer, Diagnostic> {
    match &query.kind {
        QueryKind::Prove(claim) => prove::prove(query, claim, settings).map(Answer::Proof),
        QueryKind::Show(algebra) => show::show(query, algebra).map(Answer::Shown),
        _ => Err(Diagnostic::new(
            format!("`{}` is not supported by this release", query.keyword()),
            query.span,
        )),
    }
}
