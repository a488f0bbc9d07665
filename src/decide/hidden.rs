//! Branches that the conditions of a proof would set aside, though they may not.
//!
//! A condition may exclude special figures, and never a family that is as free as the one that was
//! sampled. A plan in the declared order has no such family in a pivot: the search would meet it.
//! Another order has other free coordinates, and a family may hide in one of its pivots.

use super::explore::Leaf;
use super::generic::holds_along;
use super::{Attempt, FIRST_EFFORT, Prover, Stop, labels, witness};
use super::{Decision, ProofOutcome};
use crate::budget;
use crate::certificate::format::{Side, Subject};
use crate::compile::{Formula, Quantity, Term};
use crate::figure::{Sample, Survey};

/// The work allowed for looking where one condition fails.
const WORK: u64 = 8_000_000;
/// The counterexamples whose freedom is measured.
const MOST_FIGURES: usize = 4;
/// The coinciding pairs that are each drawn apart.
const MOST_PAIRS: usize = 3;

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
        if !proof.nonzero().is_empty() {
            attempt.leaves().try_for_each(|leaf| leaf.ensure_typical())?;
        }
        let found = attempt.leaves().find_map(|leaf| leaf.hidden_branch(proof.nonzero()));
        let Some((sighting, condition)) = found else {
            if !proof.nonzero().is_empty() {
                attempt.leaves().try_for_each(|leaf| leaf.ensure_nothing_undrawn_fails())?;
            }
            return Ok(outcome);
        };
        let description = match condition {
            Some(Subject::Quantity(quantity)) => {
                Some(vec![Side { factors: vec![quantity.clone()], positive: None }])
            }
            _ => None,
        };
        // A failure that cannot be certified is still no ground for saying `proved`.
        let Sighting { survey, samples, failure } = sighting;
        let refuted =
            samples.iter().find_map(|sample| self.refutation_in(&survey, sample, &failure, None));
        self.partial(attempt, refuted, description.as_slice())
    }
}

/// Figures of another family, in which the claim fails as far as high precision can tell.
struct Sighting<'s> {
    survey: Survey<'s>,
    samples: Vec<Sample>,
    failure: Formula,
}

impl<'s> Leaf<'s> {
    /// Fails if its figures may be degenerate ones, drawn only because the usual ones cannot be.
    pub(super) fn ensure_typical(&self) -> Result<(), Stop> {
        if self.survey.undrawn.is_some() && self.survey.has_coincidence() {
            let reason = "the only figures that could be drawn have points that coincide, and there seem to be others";
            return Err(Stop::Unknown(reason.to_owned()));
        }
        Ok(())
    }

    /// Fails unless the claim also holds on the branches of the declared order that cannot be drawn.
    fn ensure_nothing_undrawn_fails(&self) -> Result<(), Stop> {
        // The declared order without an equation that was left over still reaches every figure.
        let Some(plan) = self.survey.undrawn.as_ref().filter(|_| !self.survey.plan.as_declared)
        else {
            return Ok(());
        };
        let holds = || holds_along(&self.goal, &self.survey, plan);
        if budget::attempt(FIRST_EFFORT, holds) != Some(true) {
            let reason = "it holds in the figures that could be drawn, but there seem to be others, in which an assumption holds twice over";
            return Err(Stop::Unknown(reason.to_owned()));
        }
        Ok(())
    }

    /// Another branch on which the claim fails, and the condition that is zero there if that is known.
    fn hidden_branch<'c>(
        &self,
        conditions: &'c [Subject],
    ) -> Option<(Sighting<'s>, Option<&'c Subject>)> {
        // Where every branch has a coincidence, none may be set aside for one.
        let has_coincidence = self.survey.has_coincidence();
        (!conditions.is_empty() && (has_coincidence || !self.survey.plan.is_plain()))
            .then_some(())?;
        let probes: Vec<Term> = self.failure.atoms().iter().map(|atom| atom.term).collect();
        let in_case = |subject: &Subject, zero| {
            let case = self.goal.with(subject, zero).ok().filter(|goal| !goal.all.facts.absurd)?;
            let survey = Survey::new(&case.given, &self.survey.separation, &probes)?;
            self.failure_in(&survey)
                .or_else(|| survey.rivals.iter().find_map(|rival| self.failure_in(rival)))
        };
        let look = |subject: &Subject, zero| budget::attempt(WORK, || in_case(subject, zero))?;
        let is_pair =
            |subject: &Subject| matches!(subject, Subject::Quantity(Quantity::Distance(_)));
        let by_condition = |condition| Some((look(condition, true)?, Some(condition)));
        let found =
            conditions.iter().filter(|c| has_coincidence || !is_pair(c)).find_map(by_condition);
        found.or_else(|| {
            // Points that coincide on this branch may be apart on another.
            let pairs = self.survey.separation.coincidences(self.survey.samples.first()?);
            let distance = |pair| Quantity::Distance(labels(self.goal.setting(), pair));
            let mut pairs = pairs.into_iter().take(if has_coincidence { MOST_PAIRS } else { 0 });
            let other = self.survey.rivals.iter().find_map(|rival| self.failure_in(rival));
            let apart = || pairs.find_map(|pair| look(&Subject::Quantity(distance(pair)), false));
            Some((other.or_else(apart)?, None))
        })
    }

    /// Failing figures of another survey that neither their coincidences nor their ties set aside.
    fn failure_in(&self, survey: &Survey<'s>) -> Option<Sighting<'s>> {
        let (separation, usual) = (&self.survey.separation, self.survey.samples.first()?);
        // The other survey may have had to accept coincidences that this one does not.
        let forced = separation.coincidences(usual);
        let is_kept = |sample: &&Sample| {
            let pairs = separation.coincidences(sample);
            pairs == forced || !pairs.is_superset(&forced)
        };
        let mut failing =
            survey.samples.iter().filter(|sample| self.fails(sample)).filter(is_kept).peekable();
        failing.peek()?;
        let ties = self.survey.ties(usual)?;
        let formulas =
            [witness::formulas(&survey.clause.facts), vec![self.failure.clone()]].concat();
        let is_rival = |sample: &&Sample| {
            survey.ties(sample).is_some_and(|own| own <= ties)
                && witness::open_zeros(survey, sample, &formulas).is_some()
        };
        let samples: Vec<Sample> = failing.take(MOST_FIGURES).filter(is_rival).cloned().collect();
        (!samples.is_empty()).then(|| Sighting {
            survey: survey.clone(),
            samples,
            failure: self.failure.clone(),
        })
    }
}
