//! What a `prove` query comes to.

use crate::certificate::{Counterexample, Proof};
use crate::syntax::ast::Verdict;

/// The route that decided a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Triangular,
    Groebner,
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
    /// Evidence for an `unknown`, or a hint for a `refuted`.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

impl ProofOutcome {
    pub(crate) fn new(decision: Decision, route: Route) -> Self {
        Self { decision, route, notes: Vec::new(), warnings: Vec::new() }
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
