//! Why a claim is left undecided: what was tried, and what to try next.

use super::{Attempt, Prover};
use crate::compile::Signs;
use crate::triangular::Failure;

/// The note that goes with a limit that was reached.
pub(super) const AT_THE_LIMIT: &str = "neither a proof nor a counterexample had been found by then; raise the limit, or construct points in place of assuming equations for them";

pub(super) const UNCERTIFIED_FAILURE: &str = "rounding makes it fail in a figure, but exact arithmetic did not confirm that; try smaller constants, or construct points in place of assuming equations for them";

impl Prover<'_> {
    pub(super) fn reason(&self, attempt: &Attempt<'_>, failure: &Failure) -> &'static str {
        let is_equation = self.claim.formula.atoms().iter().all(|atom| atom.signs == Signs::ZERO);
        match failure {
            _ if !attempt.has_figures => {
                "no figure of the hypotheses was found, and no contradiction among them; check the givens, or construct points in place of assuming equations for them"
            }
            _ if self.strict => {
                "a degenerate case was left open, with no counterexample; try it without `strict`, and assume the conditions that are listed"
            }
            Failure::Border => {
                "it is proved wherever its inequalities are strict, and a case of equality was left open; try strict inequalities in the hypotheses, or a weak one in the claim"
            }
            Failure::OpenBranch if is_equation => {
                "the equations have a further solution, real or not, that signs did not rule out, and no counterexample was found; try fixing the picture with `between`, `inside` or `same_side`"
            }
            Failure::OpenBranch => {
                "the search for signs was stopped at its size limit, and no counterexample was found; try fewer free points, or fewer different lengths"
            }
            Failure::Unsupported => {
                "neither solving point by point nor a Gröbner basis gave a proof, and no counterexample was found; try constructing points in place of assuming equations for them"
            }
        }
    }
}
