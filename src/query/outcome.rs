//! What a `prove` query comes to.

use crate::certificate::Proof;
use crate::syntax::ast::Verdict;

/// The route that decided a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Triangular,
    Groebner,
    /// A real figure, certified by intervals.
    Figure,
}

/// A named value in a real figure, as decimal strings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    Number(String),
    Point(String, String),
}

/// The named points and numbers of a real figure, in the order of their declaration.
pub(crate) type Counterexample = Vec<(String, Position)>;

/// A verdict with its grounds. Only the checker can make the [`Proof`] in it.
#[derive(Clone, Debug)]
pub(crate) enum Decision {
    Proved(Proof),
    /// The proof's branch is described by [`Proof::branch`].
    Partial(Proof, Option<Counterexample>),
    Refuted(Counterexample),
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
            | Decision::Partial(proof, _)
            | Decision::Inconsistent(proof, _) => Some(proof),
            Decision::Refuted(_) | Decision::Unknown(_) => None,
        }
    }

    pub(crate) fn counterexample(&self) -> Option<&Counterexample> {
        match &self.decision {
            Decision::Partial(_, figure) => figure.as_ref(),
            Decision::Refuted(figure) => Some(figure),
            _ => None,
        }
    }
}
