//! The questions that a file can ask, and their answers.

mod conic;
mod curves;
mod discover;
pub(crate) mod emit;
mod notation;
mod outcome;
pub(crate) mod prove;
mod quantities;
mod relations;
pub(crate) mod show;
pub(crate) mod solve;
pub(crate) mod system;
pub(crate) mod variety;

pub(crate) use curves::Curve;
pub(crate) use discover::Discovered;
pub(crate) use outcome::{Counterexample, Decision, Position, ProofOutcome, Route};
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

/// Answers a query within the budget of the current thread.
pub(crate) fn run(query: &Query, settings: &Settings) -> Result<Answer, Diagnostic> {
    match &query.kind {
        QueryKind::Prove(claim) => prove::prove(query, claim, settings).map(Answer::Proof),
        QueryKind::Show(algebra) => show::show(query, algebra, settings).map(Answer::Shown),
        QueryKind::Solve(asked) => solve::solve(query, asked, settings).map(Answer::Solved),
        QueryKind::Eliminate(numbers) => {
            relations::eliminate(query, numbers, settings).map(Answer::Relations)
        }
        QueryKind::Relate(quantities) => {
            relations::relate(query, quantities, settings).map(Answer::Relations)
        }
        QueryKind::Locus(point) => curves::locus(query, point, settings).map(Answer::Curve),
        QueryKind::Envelope(line) => curves::envelope(query, line, settings).map(Answer::Curve),
        QueryKind::Discover => discover::discover(query, settings).map(Answer::Discovered),
    }
}
