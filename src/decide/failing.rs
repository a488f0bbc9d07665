//! A claim that fails in some figure: `refuted`, or `partial` if it holds on another branch.

use std::collections::BTreeSet;

use super::explore::Leaf;
use super::reasons::UNCERTIFIED_FAILURE;
use super::{Attempt, FIRST_EFFORT, Prover, Stop, witness};
use super::{Decision, ProofOutcome, Route};
use crate::arith::Interval;
use crate::compile::{Formula, Node, Signs};
use crate::figure::Sample;

/// The figures drawn before a claim is said to fail on every branch.
const FIGURES_TO_REFUTE: usize = 150;
/// The figures drawn in search of a rare counterexample.
const FIGURES_TO_DOUBT: usize = 600;

impl<'s> Prover<'s> {
    /// Draws more figures, and sharper ones, after a proof has failed.
    pub(super) fn look_harder(&self, attempt: &mut Attempt<'s>) {
        let terms = &self.query.setting.terms;
        let size = |term| {
            terms.with_node(term, |node| {
                if let Node::Constant(c) = node { c.numer().bits() + c.denom().bits() } else { 0 }
            })
        };
        let bits = 256 + 4 * terms.all().map(size).max().unwrap_or(0).min(1 << 16) as u32;
        let mut held = 0;
        for leaf in attempt.leaves() {
            leaf.survey.extend(FIGURES_TO_DOUBT);
            held += leaf.survey.samples.len();
            let mut sharp = leaf.survey.clone();
            sharp.sharpen(bits);
            if sharp.samples.iter().any(|sample| leaf.fails(sample)) {
                let seen = leaf.survey.samples.iter().filter(|sample| leaf.fails(sample)).count();
                // Doubles that showed the failure in most figures were sharp enough.
                if 4 * seen * sharp.samples.len()
                    <= leaf.survey.samples.len()
                        * sharp.samples.iter().filter(|sample| leaf.fails(sample)).count()
                {
                    leaf.survey = sharp;
                }
            }
        }
        self.evidence.set([held, 0]);
    }

    /// The verdict, if a figure of one of the cases is a counterexample.
    pub(super) fn if_it_fails(
        &self,
        attempt: &mut Attempt<'s>,
    ) -> Result<Option<ProofOutcome>, Stop> {
        let held: usize = attempt.leaves().map(|leaf| leaf.survey.samples.len()).sum();
        self.evidence.set([held.max(self.evidence.get()[0]), 0]);
        let failing: BTreeSet<Vec<usize>> = attempt
            .leaves()
            .filter(|leaf| leaf.has_counterexample())
            .map(|leaf| leaf.goal.part.clone())
            .collect();
        let mut mixed = None;
        for part in &failing {
            let mut leaves: Vec<&mut Leaf<'s>> =
                attempt.leaves().filter(|leaf| leaf.goal.part == *part).collect();
            if !self.strict {
                leaves.iter_mut().for_each(|leaf| leaf.survey.extend(FIGURES_TO_REFUTE));
            }
            // More figures may have shown that the failing ones are degenerate.
            if !leaves.iter().any(|leaf| leaf.has_counterexample()) {
                continue;
            }
            if !self.strict {
                leaves.iter().try_for_each(|leaf| leaf.ensure_typical())?;
            }
            let figure = leaves.iter_mut().find_map(|leaf| self.counterexample(leaf));
            let figure = figure.ok_or_else(|| Stop::Unknown(UNCERTIFIED_FAILURE.to_owned()))?;
            let mut others = self.other_cases()?;
            let others = others.iter_mut().flat_map(Attempt::leaves);
            let mut leaves: Vec<&mut Leaf<'s>> = leaves.into_iter().chain(others).collect();
            let fails_on_a_branch =
                |leaf: &&mut Leaf<'_>| !leaf.is_special && leaf.has_counterexample();
            if self.strict
                || !leaves.iter().any(fails_on_a_branch)
                || !self.holds_on_a_branch(&leaves)
            {
                let mut outcome = ProofOutcome::new(Decision::Refuted(figure), Route::Figure);
                let holds = |variant: &Formula| {
                    leaves
                        .iter()
                        .flat_map(|leaf| &leaf.survey.samples)
                        .all(|s| s.satisfies(variant) == Some(true))
                };
                let variants = self
                    .claim
                    .variants
                    .iter()
                    .filter(|(variant, _)| !self.strict && holds(variant));
                outcome.notes.extend(
                    variants.map(|(_, words)| format!("in every figure drawn, it holds {words}")),
                );
                return Ok(Some(outcome));
            }
            if mixed.is_none() {
                let descriptions = self.known.is_none().then(|| self.describe(&mut leaves));
                mixed = Some((figure, descriptions.unwrap_or_default()));
            }
        }
        mixed
            .map(|(figure, descriptions)| self.partial(attempt, Some(figure), &descriptions))
            .transpose()
    }

    /// The cases of a disjunctive hypothesis, among which the negated claim may have closed some.
    fn other_cases(&self) -> Result<Option<Attempt<'s>>, Stop> {
        let has_equation = |formula: &Formula| {
            formula.atoms().iter().any(|atom| atom.signs == Signs::ZERO && !atom.incidental)
        };
        let hypotheses = self.hypotheses(true);
        if self.strict
            || has_equation(&self.goal.negated())
            || !hypotheses
                .conjuncts()
                .iter()
                .any(|part| matches!(part, Formula::Any(_)) && has_equation(part))
        {
            return Ok(None);
        }
        let mut cases = self.attempt(&hypotheses, &Formula::FALSE, &[], FIRST_EFFORT)?;
        cases.leaves().for_each(|leaf| leaf.failure = self.goal.negated());
        Ok(Some(cases))
    }

    /// Whether the claim holds in some figures because an equation does, and not merely on one side
    /// of an inequality that any branch may cross.
    pub(super) fn holds_on_a_branch(&self, leaves: &[&mut Leaf<'s>]) -> bool {
        let samples = || {
            leaves
                .iter()
                .flat_map(|leaf| leaf.survey.samples.iter().map(move |sample| (leaf, sample)))
        };
        let failed = samples().filter(|(leaf, sample)| leaf.fails(sample)).count();
        self.evidence.set([samples().count() - failed, failed]);
        let atoms = self.claim.formula.atoms();
        let stated = || atoms.iter().filter(|atom| !atom.incidental);
        let is_closed = stated().any(|atom| atom.signs == Signs::ZERO)
            && stated().all(|atom| atom.signs.allows_zero());
        let is_zero = |sample: &Sample, term| sample.signs.get(&term) == Some(&Signs::ZERO);
        let varying: Vec<_> = stated()
            .filter(|atom| {
                atom.signs == Signs::ZERO
                    && samples().any(|(_, sample)| !is_zero(sample, atom.term))
            })
            .collect();
        let good = samples().filter(|(leaf, sample)| {
            !leaf.fails(sample)
                && (is_closed || varying.iter().any(|atom| is_zero(sample, atom.term)))
        });
        // A wide enclosure can make a failure look like a zero.
        good.take(12).any(|(leaf, sample)| {
            let sharp = sample.realise::<Interval>(
                &self.query.setting,
                &leaf.survey.plan,
                leaf.survey.bits + 256,
            );
            sharp.is_some_and(|(mut values, _)| {
                leaf.failure.holds(&mut |atom| atom.given(values.sign(atom.term))) == Some(false)
            })
        })
    }

    /// Refutes a claim about something that exists in no figure.
    pub(super) fn missing_construction(
        &self,
        figures: &mut Attempt<'s>,
    ) -> Result<ProofOutcome, Stop> {
        let hypotheses = self.query.setting.hypotheses.iter().enumerate();
        let own = hypotheses.filter(|(_, h)| h.source == self.query.source);
        for leaf in figures.leaves() {
            leaf.ensure_typical()?;
            let (samples, mut earlier) =
                (witness::tidiest(&mut leaf.survey, |_| true, 3), Formula::TRUE);
            for (place, hypothesis) in own.clone() {
                let failure = Formula::all([earlier.clone(), hypothesis.formula.negated()]);
                let refutes =
                    |sample| self.refutation_in(&leaf.survey, sample, &failure, Some(place));
                if hypothesis.condition().is_some()
                    && let Some(proof) = samples.iter().find_map(refutes)
                {
                    let needs = proof.lacking().unwrap_or_default();
                    let note = format!("the claim needs that {needs}, which held in no figure");
                    let outcome = ProofOutcome::new(Decision::Refuted(proof), Route::Figure);
                    return Ok(ProofOutcome { notes: vec![note], ..outcome });
                }
                earlier = Formula::all([earlier, hypothesis.formula.clone()]);
            }
        }
        Err(Stop::Unknown(
            "no figure was found in which the claim's constructions exist; try proving first that they do".to_owned(),
        ))
    }
}
