//! Refuting the generic figures of one case by the triangular route, with the conditions it takes.

use indexmap::IndexSet;

use super::conditions::{Explainer, Refutation, Use};
use super::goal::Goal;
use super::separating;
use super::tied::Trade;
use crate::arith::{Ball, Interval, Real};
use crate::certificate::format::{Move, StageKind, Step, Subject, Tilt};
use crate::certificate::{Rejection, normal};
use crate::compile::{Formula, Node, Signs, Term};
use crate::figure::{Clause, Plan, Survey};
use crate::sorting::Sorting;
use crate::triangular::{Failure, Request, construct};

/// Whether a term is zero in each of the first few figures. Without figures it is not.
pub(super) fn always_zero(survey: &Survey<'_>, terms: &[Term]) -> Vec<bool> {
    fn narrow<R: Real>(survey: &Survey<'_>, terms: &[Term], zero: &mut [bool]) {
        for sample in survey.samples.iter().take(8) {
            if zero.contains(&true)
                && let Some((mut values, _)) =
                    sample.realise::<R>(survey.clause.setting(), &survey.plan, survey.bits.max(256))
            {
                zero.iter_mut()
                    .zip(terms)
                    .for_each(|(zero, &term)| *zero = *zero && values.sign(term).allows_zero());
            }
        }
    }
    let mut zero = vec![!survey.samples.is_empty(); terms.len()];
    narrow::<Ball>(survey, terms, &mut zero);
    narrow::<Interval>(survey, terms, &mut zero);
    zero
}

/// What the generic figures of a case have, and its negated claim does not say.
#[derive(Clone)]
pub(super) enum Generic {
    /// A construction inside the claim exists.
    Exists(Subject),
    /// An inequality is strict.
    Strict(Subject),
}

impl Generic {
    pub(super) fn subject(&self) -> &Subject {
        let (Self::Exists(subject) | Self::Strict(subject)) = self;
        subject
    }
}

/// Assumes that what may be zero in the negated claim is not, where that is so in the figures.
pub(super) fn assume_conditions(
    goal: &mut Goal<'_>,
    survey: &Survey<'_>,
) -> Result<Vec<Generic>, Rejection> {
    let mut assumed = Vec::new();
    let (mut passed, given) = (Vec::new(), goal.given.facts.clone());
    loop {
        let facts = &goal.all.facts;
        let alternatives =
            goal.negation().into_iter().filter(|formula| matches!(formula, Formula::Any(_)));
        let open = alternatives.flat_map(|formula| goal.edges(&formula)).filter(|atom| {
            (atom.signs & facts.signs(atom.term)).allows_zero()
                && facts.signs(atom.term) != Signs::ZERO
        });
        // The last alternative of a disjunction has become an equation.
        let last = facts
            .atoms()
            .take(facts.literals.len())
            .filter(|atom| atom.signs == Signs::ZERO && given.signs(atom.term) != Signs::ZERO);
        let next = open.chain(last).find(|atom| !passed.contains(&atom.term));
        let Some(atom) = next.filter(|_| !facts.absurd) else {
            return Ok(assumed);
        };
        passed.push(atom.term);
        if let Some(subject) =
            goal.all.subject(atom.term).filter(|_| !always_zero(survey, &[atom.term])[0])
        {
            let exists = (atom.signs & facts.signs(atom.term)) == Signs::ZERO
                && goal.setting().existence.contains(&atom.term);
            *goal = goal.with(&subject, false)?;
            assumed.push(if exists { Generic::Exists(subject) } else { Generic::Strict(subject) });
        }
    }
}

/// How hard to try to refute a case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Whole,
    /// Its description is a guess, which may well be wrong.
    Guessed,
    /// Each of its conditions will be split on.
    Exhaustive,
}

pub(super) fn by_triangular_route<'s>(
    goal: &Goal<'s>,
    survey: &Survey<'s>,
    scope: Scope,
) -> Result<Refutation, Failure> {
    by_construction(goal, survey, &survey.plan, scope, None)
}

/// The same along any plan for the survey's figures. With a `trade`, those that are refuted lie
/// beside the curve of a tied block.
pub(super) fn by_construction<'s>(
    goal: &Goal<'s>,
    survey: &Survey<'s>,
    plan: &Plan,
    scope: Scope,
    mut trade: Option<Trade>,
) -> Result<Refutation, Failure> {
    let (original, mut goal) = (goal, goal.clone());
    let generic = assume_conditions(&mut goal, survey)?;
    let own: Vec<Subject> = generic.iter().map(Generic::subject).cloned().collect();
    let goals = goal.negation();
    let (mut clause, watched) = separating(survey, &goal.all)?;
    let pairs: Vec<Subject> = clause.extra[goal.all.extra.len()..].to_vec();
    let mut boundaries = assume_strict(&mut clause, survey)?;
    // Borders come first, so that none is ruled out by a condition that is listed after it.
    let is_border = |subject: &Subject| {
        goal.all.facts.subjects.term(subject).is_ok_and(|term| goal.is_border(term))
    };
    boundaries.order_by_key(|subject| !is_border(subject));
    let (subjects, setting) = (clause.facts.subjects, clause.setting());
    let terms = |conditions: &[Subject]| {
        conditions.iter().map(|subject| subjects.term(subject)).collect::<Result<Vec<_>, _>>()
    };
    let (mut granted, weak) = (terms(&own)?, terms(&boundaries)?);
    let listed = [&granted[..], &weak].concat();
    granted.extend(
        weak.into_iter().filter(|&term| goal.given.facts.signs(term) != goal.all.facts.signs(term)),
    );
    let untied = trade.as_mut().map(|trade| {
        trade.tilting.guards.extend(&listed);
        plan.untied(trade.tilt.stage)
    });
    let request = Request {
        clause: &clause,
        plan: untied.as_ref().unwrap_or(plan),
        tilting: trade.as_ref().map(|trade| &trade.tilting),
        goals,
        guide: None,
        is_hasty: scope == Scope::Guessed,
        watched,
        listed,
        granted,
        pairs: survey.avoided.iter().map(|&pair| super::labels(setting, pair)).collect(),
    };
    // Conditions that make the facts absurd by themselves have not been seen to be generic.
    if clause.facts.absurd
        && !super::general::are_generic(original, survey, &[&own[..], &boundaries].concat())
    {
        return Err(Failure::Unsupported);
    }
    let found = if clause.facts.absurd { None } else { Some(construct(&request)?) };

    let purpose = if scope == Scope::Exhaustive { Use::Computed } else { Use::Listed };
    let mut explainer = Explainer::new(&original.given, survey, purpose);
    for generic in &generic {
        match generic {
            Generic::Exists(subject) => {
                explainer.refutation.existence.push(subject.clone());
                explainer.settle(subject)?;
            }
            Generic::Strict(subject) => explainer.require_border(subject)?,
        }
    }
    let require = |explainer: &mut Explainer<'_, '_>, boundary: &Subject| {
        if is_border(boundary) {
            return explainer.require_border(boundary);
        }
        explainer.settle(boundary)
    };
    let Some(found) = found else {
        pairs.iter().try_for_each(|pair| explainer.want(pair))?;
        boundaries.iter().try_for_each(|boundary| require(&mut explainer, boundary))?;
        explainer.refutation.moves.push(Move::Absurd);
        return Ok(explainer.refutation);
    };
    let observed = found.steps.iter().filter_map(|step| {
        if let Step::Observe { subject, .. } = step { subjects.term(subject).ok() } else { None }
    });
    let radicands = found.steps.iter().filter_map(|step| match step {
        Step::Root { root, .. } if found.real => {
            normal(setting.terms.scalar(setting.terms.node(subjects.roots[*root]).operands()[0]))
        }
        _ => None,
    });
    let used: IndexSet<Term> = observed.chain(radicands).collect();
    let is_used =
        |subject: &&Subject| subjects.term(subject).is_ok_and(|term| used.contains(&term));
    pairs.iter().filter(is_used).try_for_each(|pair| explainer.want(pair))?;
    boundaries.iter().filter(is_used).try_for_each(|boundary| require(&mut explainer, boundary))?;

    let mut stages: Vec<_> =
        found.stages.iter().map(|&(block, kind)| plan.blocks[block].stage(setting, kind)).collect();
    for retry in [true, false] {
        let pivots = stages
            .iter()
            .map(|stage| subjects.term(&Subject::Pivot(stage.clone())))
            .collect::<Result<Vec<_>, _>>()?;
        let singular = always_zero(survey, &pivots);
        if !singular.contains(&true) {
            break;
        } else if !retry {
            return Err(Failure::Unsupported);
        }
        stages
            .iter_mut()
            .zip(singular)
            .filter(|(_, singular)| *singular)
            .for_each(|(stage, _)| stage.kind = StageKind::Regular);
    }
    for stage in stages.iter().filter(|stage| !stage.equations.is_empty()) {
        explainer.require(&Subject::Pivot(stage.clone()))?;
    }
    let refutation = &mut explainer.refutation;
    let tilt = trade.and_then(|Trade { tilt, .. }| {
        let stage = found.stages.iter().position(|&(block, _)| block == tilt.stage)?;
        Some(Tilt { stage, ..tilt })
    });
    refutation.moves.push(Move::Construct {
        frame: found.frame,
        real: found.real,
        stages,
        tilt,
        steps: found.steps,
    });
    refutation.knowledge.push(found.knowledge);
    Ok(explainer.pruned(original)?)
}

/// Whether no generic figure of a plan is a counterexample, whatever its pivots are there.
pub(super) fn holds_along<'s>(goal: &Goal<'s>, survey: &Survey<'s>, plan: &Plan) -> bool {
    separating(survey, &goal.all).is_ok_and(|(clause, watched)| {
        let (listed, granted, pairs) = Default::default();
        let request = Request {
            clause: &clause,
            plan,
            goals: goal.negation(),
            watched,
            listed,
            granted,
            pairs,
            guide: None,
            tilting: None,
            is_hasty: false,
        };
        construct(&request).is_ok()
    })
}

/// Makes the weak inequalities strict, as they are in the figures, and returns their subjects.
fn assume_strict(clause: &mut Clause<'_>, survey: &Survey<'_>) -> Result<Vec<Subject>, Rejection> {
    let weak = clause
        .facts
        .literals
        .iter()
        .filter(|&(_, &signs)| signs == Signs::NONNEGATIVE || signs == Signs::NONPOSITIVE);
    let weak: Vec<Term> = weak
        .map(|(&term, _)| term)
        .filter(|&term| !matches!(clause.setting().terms.node(term), Node::Constant(_)))
        .collect();
    let strict = weak.iter().zip(always_zero(survey, &weak)).filter(|(_, zero)| !zero);
    let subjects: Vec<Subject> = strict.filter_map(|(&term, _)| clause.subject(term)).collect();
    subjects.iter().try_for_each(|subject| clause.facts.assume_nonzero(subject))?;
    Ok(subjects)
}
