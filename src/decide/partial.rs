//! Proving a claim on the branches where it holds.
//!
//! First choice is a description in words, which becomes a hypothesis. If signs cannot show that
//! it rules out the other branches, the proof is a witness that follows one figure.

use super::Method;
use super::explore::Leaf;
use super::sealing::FIGURES;
use super::{Attempt, FIRST_EFFORT, Parts, Prover, Stop, branch, witness};
use super::{Decision, ProofOutcome};
use crate::budget;
use crate::certificate::format::{Conclusion, Side};
use crate::certificate::{Counterexample, Position, Proof};
use crate::compile::{Formula, Role};
use crate::figure::Sample;
use crate::syntax::words;

/// The figures in which a description has to be right before it is worth a short proof, the work
/// for that, and the figures before it is worth a long one.
const FIRST_FIGURES: usize = 40;
const FIRST_WORK: u64 = 4_000_000;
const FIGURES_TO_TRUST: usize = 400;
/// The work allowed for proving one description, and for all of them.
const DESCRIPTION_WORK: u64 = 120_000_000;
const DESCRIPTIONS_WORK: u64 = 150_000_000;
const MOST_DESCRIPTIONS: usize = 3;
const MOST_GUIDES: usize = 3;

impl<'s> Prover<'s> {
    pub(super) fn describe(&self, leaves: &mut [&mut Leaf<'s>]) -> Vec<Vec<Side>> {
        let setting = &self.query.setting;
        let share = branch::MOST_FIGURES / leaves.len();
        let mut samples = Vec::new();
        for leaf in leaves.iter_mut() {
            // Both kinds are wanted in numbers, even if one is rare.
            for _ in 0..8 {
                let failed = leaf.survey.samples.iter().filter(|sample| leaf.fails(sample)).count();
                if failed.min(leaf.survey.samples.len() - failed) < share / 3 {
                    leaf.survey.extend(share / 2);
                }
            }
        }
        for leaf in leaves.iter() {
            for holds in [true, false] {
                samples.extend(
                    leaf.survey
                        .samples
                        .iter()
                        .filter(|sample| leaf.fails(sample) != holds)
                        .take(share / 2)
                        .map(|sample| (sample, holds)),
                );
            }
        }
        let needed = setting.support([self.query.source]);
        let used = setting
            .hypotheses
            .iter()
            .filter(|h| needed[h.source.0] || h.role == Role::Assumed)
            .map(|h| &h.formula);
        let used = setting
            .terms
            .below(used.chain([&self.goal]).flat_map(Formula::atoms).map(|atom| atom.term), |_| {
                false
            });
        let is_used = |at: [_; 2]| {
            at.iter().any(|&c| {
                used.binary_search(&setting.terms.unsigned(c).0).is_ok()
                    || setting.terms.as_constant(c).is_some()
            })
        };
        let relevant = setting
            .named_points()
            .enumerate()
            .filter(|(_, (_, at))| is_used(*at))
            .map(|(index, _)| index)
            .collect();
        branch::descriptions(setting, &samples, &relevant)
    }

    /// The verdict `partial`, with the counterexample of `refuted` if one was certified.
    pub(super) fn partial(
        &self,
        attempt: &mut Attempt<'s>,
        refuted: Option<Proof>,
        descriptions: &[Vec<Side>],
    ) -> Result<ProofOutcome, Stop> {
        let found = self.known.cloned().or_else(|| self.on_a_branch(attempt, descriptions));
        let mut outcome = found.ok_or_else(|| {
            Stop::Unknown("it has a counterexample on one branch of the figure and seems to hold on another, where no proof was found; try fixing the picture with `between`, `inside` or `same_side`".to_owned())
        })?;
        if let Decision::Partial(proof) = &mut outcome.decision
            && let Some(witness) = refuted.as_ref().and_then(Proof::failing_witness)
        {
            *proof = proof.clone().failing(self.query, witness.clone(), None)?;
        }
        Ok(outcome)
    }

    fn on_a_branch(
        &self,
        attempt: &mut Attempt<'s>,
        descriptions: &[Vec<Side>],
    ) -> Option<ProofOutcome> {
        let mut trusted = None;
        let mut prove = |sides: &Vec<Side>| {
            let mut within =
                self.attempt(&self.hypotheses(true), &self.goal, sides, FIRST_EFFORT).ok()?;
            let survives = |within: &mut Attempt<'s>, figures| {
                within.leaves().for_each(|leaf| leaf.survey.extend(figures));
                (!within.leaves().any(|leaf| leaf.has_counterexample())).then_some(())
            };
            let certify =
                |within: &mut Attempt<'s>| self.certify(within, sides, self.method).ok()?.ok();
            // Most descriptions are right, and are proved sooner than they could be tested.
            survives(&mut within, FIRST_FIGURES)?;
            let at_once = budget::attempt(FIRST_WORK, || certify(&mut within));
            if let Some(Some(outcome)) = at_once {
                return Some(outcome);
            }
            survives(&mut within, FIGURES_TO_TRUST - FIRST_FIGURES)?;
            trusted.get_or_insert_with(|| sides.clone());
            at_once.unwrap_or_else(|| certify(&mut within))
        };
        let each = || {
            descriptions
                .iter()
                .take(MOST_DESCRIPTIONS)
                .find_map(|sides| budget::attempt(DESCRIPTION_WORK, || prove(sides)).flatten())
        };
        let described = budget::attempt(DESCRIPTIONS_WORK, each).flatten();
        described.or_else(|| self.by_example(attempt, trusted.as_deref()))
    }

    /// Proves the claim on the branch of one figure, if possible one that fits the `guess`.
    fn by_example(
        &self,
        attempt: &mut Attempt<'s>,
        guess: Option<&[Side]>,
    ) -> Option<ProofOutcome> {
        let fits = Formula::all(
            guess.into_iter().flatten().filter_map(|side| self.subjects.side(side).ok()),
        );
        let mut tries = 2 * MOST_GUIDES;
        let mut leaves = attempt.leaves().filter(|_| self.method == Method::Auto);
        let (mut outcome, figure) = leaves.find_map(|leaf| {
            let wanted = [witness::formulas(&leaf.goal.given.facts), vec![fits.clone()]].concat();
            let holds = |sample: &Sample| sample.satisfies(&leaf.failure) == Some(false);
            let mut found = witness::tidiest(&mut leaf.survey, holds, 12);
            found.retain(|sample| witness::confirm(&leaf.survey, sample, &wanted));
            // The plainest figures may be special, so a generic one is among those tried.
            found.iter().take(MOST_GUIDES - 1).chain(found.last()).find_map(|sample| {
                tries = tries.checked_sub(1)?;
                let (witness, knowledge) = self.branch_witness(leaf, sample)?;
                let parts = Parts {
                    witness: Some(witness),
                    knowledge: vec![knowledge],
                    figures: leaf.survey.samples.iter().take(FIGURES).cloned().collect(),
                    ..Parts::default()
                };
                let (proof, route) = self.seal(Conclusion::Partial, parts).ok()?;
                Some((
                    ProofOutcome::new(Decision::Partial(proof), route),
                    witness::positions(&leaf.survey, sample)?,
                ))
            })
        })?;
        outcome.notes.push(format!("that is the branch through {}", briefly(&figure)));
        let guess = guess.and_then(|sides| Side::formula(sides, &self.query.setting));
        outcome.notes.extend(
            guess.map(|own| format!("in every figure drawn, it held when {}", words(&own))),
        );
        Some(outcome)
    }
}

fn briefly(figure: &Counterexample) -> String {
    let short = |decimal: &String| match decimal.split_once('.') {
        Some((whole, digits)) if digits.len() > 4 && !digits.contains('e') => {
            format!("{whole}.{}…", &digits[..4])
        }
        _ => decimal.clone(),
    };
    let parts = figure.iter().map(|(name, position)| match position {
        Position::Number(value) => format!("{name} = {}", short(value)),
        Position::Point(x, y) => format!("{name} = ({}, {})", short(x), short(y)),
    });
    parts.collect::<Vec<_>>().join(", ")
}
