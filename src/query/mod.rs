//! The questions that a file can ask, and their answers.

mod conic;
mod constant;
mod curves;
mod discover;
pub(crate) mod emit;
mod notation;
mod outcome;
pub(crate) mod prove;
mod quantities;
mod relations;
mod restate;
pub(crate) mod show;
pub(crate) mod solve;
pub(crate) mod system;
pub(crate) mod variety;

pub(crate) use crate::certificate::{Counterexample, Position};
pub(crate) use curves::Curve;
pub(crate) use discover::Discovered;
pub(crate) use outcome::{Decision, ProofOutcome, Route};
pub(crate) use relations::Relations;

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
    pub certify: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    Proof(ProofOutcome),
    Shown(show::Shown),
    Solved(solve::Solved),
    Relations(Relations),
    Curve(Curve),
    Discovered(Discovered),
    Undecided(String),
}

/// Why a question about the figure has no answer.
pub(crate) enum Unanswered {
    Error(Diagnostic),
    Undecided(&'static str),
}

impl From<Diagnostic> for Unanswered {
    fn from(error: Diagnostic) -> Self {
        Self::Error(error)
    }
}

/// Answers a query within the budget of the current thread.
pub(crate) fn run(query: &Query, settings: &Settings) -> Result<Answer, Diagnostic> {
    let answer = match &query.kind {
        QueryKind::Prove(_) => Ok(Answer::Proof(prove::prove_stated(query, settings)?)),
        QueryKind::Show(algebra) => Ok(Answer::Shown(show::show(query, algebra, settings)?)),
        QueryKind::Solve(asked) => solve::solve(query, asked, settings).map(Answer::Solved),
        QueryKind::Eliminate(numbers) => {
            relations::eliminate(query, numbers, settings).map(Answer::Relations)
        }
        QueryKind::Relate(quantities) => {
            relations::relate(query, quantities, settings).map(Answer::Relations)
        }
        QueryKind::Locus(point) => curves::locus(query, point, settings).map(Answer::Curve),
        QueryKind::Envelope(line) => curves::envelope(query, line, settings).map(Answer::Curve),
        QueryKind::Discover => Ok(Answer::Discovered(discover::discover(query, settings)?)),
    };
    answer.or_else(|unanswered| match unanswered {
        Unanswered::Error(error) => Err(error),
        Unanswered::Undecided(reason) => Ok(Answer::Undecided(reason.to_owned())),
    })
}
