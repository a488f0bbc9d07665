//! Branches that the conditions of a proof would set aside, though they may not.
//!
//! A condition may exclude special figures, and never a family that is as free as the one that was
//! sampled. A plan in the declared order has no such family in a pivot: the search would meet it.
//! Another order has other free coordinates, and a family may hide in one of its pivots.

use super::explore::Leaf;
use super::{Attempt, Prover, Stop, witness};
use crate::budget;
use crate::certificate::format::{Side, Subject};
use crate::compile::{Formula, Quantity, Term};
use crate::figure::{Sample, Survey};
use crate::query::outcome::{Counterexample, Decision, ProofOutcome};

/// The work allowed for looking where one condition fails.
const WORK: u64 = 500_000;
/// The counterexamples whose freedom is measured.
const MOST_FIGURES: usize = 4;

impl<'s> Prover<'s> {
    /// Makes a proof `partial` if the claim fails on a whole branch that a condition leaves out.
    pub(super) fn unless_a_branch_is_hidden(
        &self,
        attempt: &mut Attempt<'s>,
        outcome: ProofOutcome,
    ) -> Result<ProofOutcome, Stop> {
        let Decision::Proved(proof) = &outcome.decision else {
            return Ok(outcome);
        };
        let found = attempt.leaves().find_map(|leaf| {
            let (plan, sample) = (&leaf.survey.plan, leaf.survey.samples.first()?);
            // Where every branch has a coincidence, none may be set aside for one.
            let has_coincidence = !sample.coincident.is_empty() || !leaf.survey.sets_pairs_aside();
            (has_coincidence || !plan.as_declared || !plan.surplus.is_empty()).then_some(())?;
            let is_pair =
                |subject: &&Subject| matches!(subject, Subject::Quantity(Quantity::Distance(_)));
            let mut conditions = proof.nonzero().iter().filter(|c| has_coincidence || !is_pair(c));
            conditions
                .find_map(|c| Some((c, budget::attempt(WORK, || self.failing_branch(leaf, c))??)))
        });
        let Some((condition, counterexample)) = found else {
            return Ok(outcome);
        };
        let description = match condition {
            Subject::Quantity(quantity) => {
                Some(vec![Side { factors: vec![quantity.clone()], positive: None }])
            }
            _ => None,
        };
        self.partial(attempt, counterexample, description.as_slice())
    }

    /// A counterexample on a branch of the case where the condition is zero throughout.
    fn failing_branch(&self, leaf: &Leaf<'s>, condition: &Subject) -> Option<Counterexample> {
        let special = leaf.goal.with(condition, true).ok().filter(|goal| !goal.all.facts.absurd)?;
        let probes: Vec<Term> =
            Formula::atoms(&leaf.failure).iter().map(|atom| atom.term).collect();
        let survey = Survey::new(&special.given, &leaf.survey.separation, &probes)?;
        let usual = leaf.survey.samples.first()?;
        // The survey of a special case may have had to accept coincidences that the whole does not.
        let forced = leaf.survey.separation.coincidences(usual);
        let is_kept = |sample: &&Sample| {
            let pairs = leaf.survey.separation.coincidences(sample);
            pairs == forced || !pairs.is_superset(&forced)
        };
        let mut failing =
            survey.samples.iter().filter(|sample| leaf.fails(sample)).filter(is_kept).peekable();
        failing.peek()?;
        let ties = leaf.survey.ties(usual)?;
        let wanted = [witness::formulas(&special.given.facts), vec![leaf.failure.clone()]].concat();
        let sample = failing.take(MOST_FIGURES).find(|sample| {
            survey.ties(sample).is_some_and(|own| own <= ties)
                && witness::confirm(&survey, sample, &wanted)
        })?;
        witness::positions(&survey, sample)
    }
}
