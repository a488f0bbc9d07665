//! Writing a sampled figure as a witness that the checker can verify.
//!
//! Only the blocks behind a zero that enclosures cannot show are solved exactly.

use super::explore::Leaf;
use super::witness::{EXACT_WORK, formulas, open_zeros, tidiest};
use super::{Attempt, Prover, labels};
use crate::arith::{Ball, Interval, Real};
use crate::budget;
use crate::certificate::format::{Move, Stage, StageKind, Witness};
use crate::certificate::{self, Facts, Proof};
use crate::compile::{Formula, Term, Values};
use crate::figure::{Block, Method, Sample, Survey};
use crate::triangular::{Knowledge, Trail};

/// The figures of one case that are tried.
const MOST_FIGURES: usize = 6;

impl<'s> Prover<'s> {
    /// A figure that meets the conditions.
    pub(super) fn witness(
        &self,
        attempt: &mut Attempt<'s>,
        conditions: &Formula,
    ) -> Option<Witness> {
        attempt.leaves().find_map(|leaf| {
            let (survey, facts) = (&leaf.survey, &leaf.goal.given.facts);
            let wanted =
                [formulas(facts), conditions.conjuncts().into_iter().cloned().collect()].concat();
            survey.samples.iter().take(MOST_FIGURES).enumerate().find_map(|(tried, sample)| {
                let mut witness = exhibited(survey, sample, &wanted)?;
                witness.bits = witness.bits.saturating_mul(1 << tried.min(3));
                let (given, factors) = (Formula::all(wanted.clone()), Knowledge::default().factors);
                witness
                    .verify(self.subjects, &given, &self.goal, false, &factors)
                    .is_ok()
                    .then_some(witness)
            })
        })
    }

    /// The verdict `refuted`, by a figure of a case with small coordinates if one is found.
    pub(super) fn counterexample(&self, leaf: &mut Leaf<'s>) -> Option<Proof> {
        let fails = |sample: &Sample| sample.satisfies(&leaf.failure) == Some(true);
        tidiest(&mut leaf.survey, fails, 3).iter().find_map(|sample| self.refutation(leaf, sample))
    }

    /// The same by a given figure.
    pub(super) fn refutation(&self, leaf: &Leaf<'s>, sample: &Sample) -> Option<Proof> {
        self.refutation_in(&leaf.survey, sample, &leaf.failure, None)
    }

    /// The same where the `failure` may be that the figure `lacks` a condition of the claim.
    pub(super) fn refutation_in(
        &self,
        survey: &Survey<'_>,
        sample: &Sample,
        failure: &Formula,
        lacks: Option<usize>,
    ) -> Option<Proof> {
        let wanted = [formulas(&survey.clause.facts), vec![failure.clone()]].concat();
        let witness = exhibited(survey, sample, &wanted)?;
        let sharper = Witness { bits: witness.bits.saturating_mul(4), ..witness.clone() };
        [witness, sharper]
            .into_iter()
            .find_map(|own| certificate::refute(self.query, own, lacks).ok())
    }

    /// The alternatives of the hypotheses that lead to a case.
    fn cases_of(&self, leaf: &Leaf<'s>) -> Option<Vec<[usize; 2]>> {
        let premises = Witness::premises(self.subjects, &self.hypotheses(true), &self.goal);
        let (mut facts, mut cases) = (Facts::new(self.subjects).with(&premises), Vec::new());
        let taken = |(index, disjunction): (usize, &Formula)| {
            let holds = |part| leaf.goal.given.facts.truth(part) == Some(true);
            Some([index, disjunction.parts().iter().position(holds)?])
        };
        while let Some([disjunction, place]) = facts.disjunctions.iter().enumerate().find_map(taken)
        {
            cases.push([disjunction, place]);
            facts = facts
                .after(&Move::Cases { disjunction }, &Knowledge::default().factors)
                .ok()?
                .swap_remove(place);
        }
        Some(cases)
    }

    /// The branch of a figure, if the claim holds all along it.
    pub(super) fn branch_witness(
        &self,
        leaf: &Leaf<'s>,
        sample: &Sample,
    ) -> Option<(Witness, Knowledge)> {
        let (survey, setting) = (&leaf.survey, &self.query.setting);
        let (needed, zeros) = exact_part(
            survey,
            sample,
            &formulas(&leaf.goal.given.facts),
            std::slice::from_ref(&self.goal),
        )?;
        let pairs = survey.avoided.iter().map(|&pair| labels(setting, pair)).collect();
        let trail = if zeros.is_empty() {
            None
        } else {
            Some(Trail::to_branch(&leaf.goal.all, &survey.plan, sample, &needed, zeros, pairs)?)
        };
        let witness =
            Witness { cases: self.cases_of(leaf)?, ..written(survey, sample, trail.as_ref())? };
        Some((witness, trail.map(|trail| trail.knowledge).unwrap_or_default()))
    }
}

/// A figure as a witness to some formulas, which the checker has yet to verify.
fn exhibited(survey: &Survey<'_>, sample: &Sample, wanted: &[Formula]) -> Option<Witness> {
    let (needed, zeros) = exact_part(survey, sample, wanted, &[])?;
    if zeros.is_empty() {
        return written(survey, sample, None);
    }
    let trail = || Trail::to_figure(&survey.clause, &survey.plan, sample, &needed, zeros);
    written(survey, sample, Some(&budget::attempt(EXACT_WORK, trail)??))
}

/// The blocks to solve exactly, and the terms that must then be zero for the formulas to hold.
fn exact_part(
    survey: &Survey<'_>,
    sample: &Sample,
    given: &[Formula],
    claims: &[Formula],
) -> Option<(Vec<bool>, Vec<Term>)> {
    let (plan, formulas) = (&survey.plan, [given, claims].concat());
    let (_, mut zeros) = open_zeros(survey, sample, &formulas)?;
    // A double root has no enclosure of its own, and is seen to be one by solving for it.
    for block in &plan.blocks {
        if let Method::Quadratic { discriminant, .. } = block.method
            && zeros.contains(&discriminant)
        {
            zeros.retain(|&term| term != discriminant);
            zeros.extend(block.terms());
        }
    }
    let needed = plan.support(survey.clause.setting(), zeros.iter().copied());
    let solved = plan.blocks.iter().zip(&needed).filter(|(_, needed)| **needed);
    zeros.extend(solved.flat_map(|(block, _)| block.terms()));
    Some((needed, zeros))
}

fn written(survey: &Survey<'_>, sample: &Sample, trail: Option<&Trail>) -> Option<Witness> {
    fn roughly<R: Real>(survey: &Survey<'_>, sample: &Sample) -> Option<Vec<f64>> {
        let setting = survey.clause.setting();
        let (mut values, _) = sample.realise::<R>(setting, &survey.plan, survey.bits)?;
        setting.variables.iter().map(|&(_, v)| Some(values.get(v)?.approximate())).collect()
    }
    let (setting, blocks) = (survey.clause.setting(), &survey.plan.blocks);
    let near = match trail {
        Some(trail) => trail.bearings.variables.clone(),
        None if survey.bits == 0 => roughly::<Ball>(survey, sample)?,
        None => roughly::<Interval>(survey, sample)?,
    };
    near.iter().all(|value| value.is_finite()).then_some(())?;
    let mut values = Values::<Ball>::new(&setting.terms, 0);
    setting
        .variables
        .iter()
        .zip(&near)
        .for_each(|(&(_, v), &x)| values.set(v, Ball::exactly(x, 0).widened(-40)));
    let stage = |block: &Block, variables: &[Term], kind| Stage {
        variables: variables.iter().map(|&v| setting.name_of(v).to_owned()).collect(),
        ..block.stage(setting, kind)
    };
    let mut witness = Witness {
        near: setting.variables.iter().map(|(name, _)| name.clone()).zip(near).collect(),
        bits: u16::try_from(128 + 8 * blocks.len() + survey.bits as usize).unwrap_or(u16::MAX),
        ..Witness::default()
    };
    let mut is_exact = vec![false; blocks.len()];
    if let Some(trail) = trail {
        for (index, variables) in &trail.stages {
            let block = &blocks[*index];
            let is_double = matches!(block.method, Method::Quadratic { discriminant, .. } if values.sign(discriminant).allows_zero());
            witness.exact.push(stage(
                block,
                variables,
                if is_double { StageKind::Quadratic } else { StageKind::Regular },
            ));
            is_exact[*index] = true;
        }
        (witness.frame, witness.steps) = (trail.frame.clone(), trail.steps.clone());
        witness.parameters = trail.bearings.parameters.clone();
        witness.roots = trail.bearings.roots.clone();
    }
    for (block, _) in
        blocks.iter().zip(is_exact).filter(|(block, exact)| !exact && !block.equations.is_empty())
    {
        let mut variables = block.variables.clone();
        // A point of a curve is solved for the coordinate in which the equation is steeper.
        if let ([row], 2) = (block.jacobian(&setting.terms), variables.len()) {
            let [x, y] =
                [0, 1].map(|axis| values.get(row[axis]).map_or(0.0, |s| s.approximate().abs()));
            variables.remove(usize::from(x > y));
        }
        witness.enclosed.push(stage(block, &variables, StageKind::Regular));
    }
    Some(witness)
}
