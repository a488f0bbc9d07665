//! The questions that a file can ask, and their answers.

mod conic;
mod constant;
mod contact;
mod curves;
mod discover;
pub(crate) mod emit;
mod extremes;
mod measures;
mod open;
mod quantities;
mod relations;
pub(crate) mod show;
pub(crate) mod solve;
pub(crate) mod system;

pub(crate) use crate::certificate::{Counterexample, Position};
pub(crate) use curves::Curve;
pub(crate) use discover::Discovered;
pub(crate) use extremes::Bound;
pub(crate) use relations::Relations;

use crate::compile::{Query, QueryKind};
use crate::decide::{self, ProofOutcome, Settings, Unanswered};
use crate::syntax::Diagnostic;

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    Proof(ProofOutcome),
    Shown(show::Shown),
    Solved(solve::Solved),
    Relations(Relations),
    Curve(Curve),
    Bound(Bound),
    Discovered(Discovered),
    Undecided(String),
}

/// Answers a query within the budget of the current thread.
pub(crate) fn run(query: &Query, settings: &Settings) -> Result<Answer, Diagnostic> {
    let answer = match &query.kind {
        _ if query.setting.open.is_some() => return open::resolve(query, settings),
        QueryKind::Open => unreachable!("such a query has an open setting"),
        QueryKind::Measures(None, asked) => {
            measures::solve(query, asked, settings).map(Answer::Solved)
        }
        QueryKind::Measures(Some(end), asked) => {
            measures::bound(query, *end, asked, settings).map(Answer::Bound)
        }
        _ if query.setting.pi.is_some() => measures::with_parameter(query, settings),
        QueryKind::Prove(_) => Ok(Answer::Proof(decide::prove_stated(query, settings)?)),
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
        QueryKind::Extreme(end, asked) => {
            extremes::bound(query, *end, asked, settings).map(Answer::Bound)
        }
        QueryKind::Discover => Ok(Answer::Discovered(discover::discover(query, settings)?)),
    };
    answer.or_else(|unanswered| match unanswered {
        Unanswered::Error(error) => Err(error),
        Unanswered::Undecided(reason) => Ok(Answer::Undecided(reason.to_owned())),
    })
}
