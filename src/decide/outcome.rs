//! What a claim comes to.

use crate::certificate::{Counterexample, Proof};
use crate::syntax::Diagnostic;
use crate::syntax::ast::Verdict;

/// The route that decided a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Triangular,
    Groebner,
    /// The decision of signs, or linear facts about angles.
    Signs,
    /// A real figure, certified by intervals.
    Figure,
}

/// A verdict with its grounds. Only the checker can make the [`Proof`] in it.
#[derive(Clone, Debug)]
pub(crate) enum Decision {
    Proved(Proof),
    /// The proof's branch is described by [`Proof::branch`].
    Partial(Proof),
    Refuted(Proof),
    /// The proof of the contradiction, and the source text of the statements that clash.
    Inconsistent(Proof, Vec<String>),
    Unknown(String),
}

#[derive(Clone, Debug)]
pub(crate) struct ProofOutcome {
    pub decision: Decision,
    pub route: Route,
    /// Evidence for an `unknown`, a hint for a `refuted`, or the equality case of a `proved`.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// The formula that holds exactly where a weak inequality is an equality.
    pub equality: Option<String>,
}

impl ProofOutcome {
    pub(crate) fn new(decision: Decision, route: Route) -> Self {
        Self { decision, route, notes: Vec::new(), warnings: Vec::new(), equality: None }
    }

    pub(crate) fn verdict(&self) -> Verdict {
        match self.decision {
            Decision::Proved(_) => Verdict::Proved,
            Decision::Partial(..) => Verdict::Partial,
            Decision::Refuted(_) => Verdict::Refuted,
            Decision::Inconsistent(..) => Verdict::Inconsistent,
            Decision::Unknown(_) => Verdict::Unknown,
        }
    }

    pub(crate) fn proof(&self) -> Option<&Proof> {
        match &self.decision {
            Decision::Proved(proof)
            | Decision::Partial(proof)
            | Decision::Refuted(proof)
            | Decision::Inconsistent(proof, _) => Some(proof),
            Decision::Unknown(_) => None,
        }
    }

    pub(crate) fn counterexample(&self) -> Option<&Counterexample> {
        self.proof()?.counterexample()
    }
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
