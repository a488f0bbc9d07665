//! What an author's own figure shows of a claim, and the verdicts that it contradicts.
//!
//! The figure is in floating point, so it can withhold a verdict but never give one.

use crate::syntax::ast::Verdict;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Evidence {
    #[default]
    None,
    /// The claim fails in the figure.
    Fails,
    /// The claim holds in the figure and its neighbours, which are the branch that is meant.
    HoldsNearby,
    /// The claim held however the figure was dragged, and the translation allows more figures.
    HoldsThroughout,
}

impl Evidence {
    /// Why a verdict on the translation is not one on the original.
    pub(crate) fn objection(self, verdict: Verdict) -> Option<&'static str> {
        match (self, verdict) {
            (Self::None, _) => None,
            (_, Verdict::Inconsistent) => {
                Some("the file has a figure, but the statement as read has none")
            }
            (Self::Fails, Verdict::Proved) => {
                Some("the claim fails in the file's own figure, which the proof found sets aside")
            }
            (Self::HoldsNearby, Verdict::Refuted) => {
                Some("the claim holds in the file's own figure, but was decided only for others")
            }
            (Self::HoldsThroughout, Verdict::Refuted | Verdict::Partial) => Some(
                "the claim fails as read, but in none of the file's own figures that were tried",
            ),
            _ => None,
        }
    }
}
