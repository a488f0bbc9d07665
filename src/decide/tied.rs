//! A triangle whose shape one equation ties.
//!
//! Any corner can take the equation, and its curve is often far simpler for one than for another.
//! An equation in lengths may also be traded for an inequality; figures beside the curve say which.

use super::conditions::Refutation;
use super::generic::{Scope, assume_conditions, by_construction};
use super::goal::Goal;
use crate::budget;
use crate::certificate::Equations;
use crate::certificate::format::{StageKind, Subject, Tilt};
use crate::compile::{Formula, Node, Quantity, Setting, Signs, Term};
use crate::figure::{Block, Clause, Method, Plan, Survey};
use crate::triangular::Tilting;

/// The work that each corner gets in turn, until one finishes.
const SHARES: [u64; 3] = [15_000_000, 90_000_000, 540_000_000];
/// The figures beside the curve in which the signs have to agree.
const FIGURES: usize = 48;
/// The most parts of the negated claim whose signs the equation may follow.
const MOST_PARTS: usize = 3;

/// A way to refute a case beside its curve.
#[derive(Clone)]
pub(super) struct Trade {
    /// For the certificate, but with the tied block of the plan for its stage.
    pub tilt: Tilt,
    pub tilting: Tilting,
}

struct TiedTriangle {
    /// Blocks of the survey's plan, of which the last has the equation.
    corners: [usize; 3],
    equation: Term,
    /// It is known not to be zero. Flat triangles would be outside the chart of half angles.
    area: Subject,
}

/// Refutes the generic figures of a case whose triangle is tied by more than a conic.
pub(super) fn by_any_corner<'s>(
    goal: &Goal<'s>,
    survey: &Survey<'s>,
    scope: Scope,
) -> Option<Refutation> {
    let triangle = TiedTriangle::find(goal, survey)?;
    let plans = [0, 1, 2].map(|turn| {
        let corners = [0, 1, 2].map(|place| triangle.corners[(place + turn) % 3]);
        survey.plan.with_tied_corner(goal.setting(), corners)
    });
    let side = budget::attempt(SHARES[1], || triangle.impossible_side(goal, survey)).flatten();
    let trades =
        plans.iter().filter_map(|plan| Some((plan, Some(trade(goal, plan, side.as_ref()?)?))));
    let mut field: Vec<_> = trades.chain(plans.iter().map(|plan| (plan, None))).collect();
    for share in SHARES {
        for (plan, trade) in std::mem::take(&mut field) {
            let refute = || by_construction(goal, survey, plan, scope, trade.clone());
            match budget::attempt(share, refute) {
                Some(Ok(refutation)) => return Some(refutation),
                Some(Err(_)) => {}
                None => field.push((plan, trade)),
            }
        }
    }
    None
}

/// A refutation that needs no condition, with the two equations that fix the shape of a triangle
/// given to another corner. For two angles that is the third, whose lines plainly cross.
pub(super) fn by_another_corner<'s>(
    goal: &Goal<'s>,
    survey: &Survey<'s>,
    scope: Scope,
) -> Option<Refutation> {
    let (setting, plan) = (goal.setting(), &survey.plan);
    let tied = plan.blocks.iter().find(|block| block.equations.len() == 2)?;
    let corners = corners(setting, plan, tied)?;
    [1, 2].into_iter().find_map(|turn| {
        let plan =
            plan.with_tied_corner(setting, [0, 1, 2].map(|place| corners[(place + turn) % 3]));
        let refutation =
            budget::attempt(SHARES[0], || by_construction(goal, survey, &plan, scope, None))?;
        refutation.ok().filter(|refutation| refutation.wanted == refutation.borders)
    })
}

/// The blocks of the three points that a block depends on, itself included, if the others are free.
fn corners(setting: &Setting, plan: &Plan, tied: &Block) -> Option<[usize; 3]> {
    let support = plan.support(setting, tied.terms());
    let blocks: Vec<usize> = (0..support.len()).filter(|&index| support[index]).collect();
    let is_corner = |&index: &usize| {
        let block = &plan.blocks[index];
        (block.equations.is_empty() || block.variables == tied.variables)
            && setting.point_of(block.variables[0]).is_some_and(|point| block.variables == point)
    };
    blocks.try_into().ok().filter(|corners: &[usize; 3]| corners.iter().all(is_corner))
}

fn stage(block: &Block) -> Equations {
    Equations {
        variables: block.variables.clone(),
        equations: block.terms(),
        kind: StageKind::Regular,
    }
}

/// For a plan that begins with the corners.
fn trade(goal: &Goal<'_>, plan: &Plan, (along, positive): &(Vec<Subject>, bool)) -> Option<Trade> {
    let (setting, subjects) = (goal.setting(), goal.all.facts.subjects);
    let tied = stage(&plan.blocks[2]);
    let later = plan.blocks[3..].iter().filter(|block| !block.equations.is_empty());
    let pivots = later.map(|block| Some(stage(block).pivot(setting).ok()?.term));
    let guards = [tied.guards(setting), pivots.collect::<Option<_>>()?].concat();
    let terms = along.iter().map(|subject| subjects.term(subject).ok());
    let terms = [tied.equations, terms.collect::<Option<_>>()?].concat();
    Some(Trade {
        tilt: Tilt { stage: 2, along: along.clone(), positive: *positive },
        tilting: Tilting { terms, positive: *positive, guards },
    })
}

impl TiedTriangle {
    fn find(goal: &Goal<'_>, survey: &Survey<'_>) -> Option<Self> {
        let (setting, plan) = (goal.setting(), &survey.plan);
        // Only then does each corner see every family of figures.
        let is_shape = |equation: &Term| {
            !setting.anchored
                && setting.terms.weight(*equation).is_some()
                && !setting.regular.contains_key(equation)
        };
        let tied = plan.blocks.iter().find(|block| {
            matches!((&block.method, &block.terms()[..]), (Method::General, [e]) if is_shape(e))
        })?;
        let equation = plan.surplus.is_empty().then_some(tied.equations[0].term)?;
        let corners = corners(setting, plan, tied)?;
        let name =
            |index: usize| Some(setting.entity_of(plan.blocks[index].variables[0])?.name.clone());
        let names: Vec<String> = corners.into_iter().map(name).collect::<Option<_>>()?;
        let area = [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 2, 1], [1, 0, 2], [2, 1, 0]]
            .map(|order| Subject::Quantity(Quantity::Area(order.map(|i| names[i].clone()))))
            .into_iter()
            .find(|area| goal.given.facts.is_nonzero(area) == Ok(true))?;
        Some(Self { corners, equation, area })
    }

    /// Some subjects, and a sign that their product with the equation has in no figure beside the
    /// curve in which the claim fails.
    fn impossible_side(
        &self,
        goal: &Goal<'_>,
        survey: &Survey<'_>,
    ) -> Option<(Vec<Subject>, bool)> {
        let terms = &goal.setting().terms;
        let is_length = |part| matches!(terms.node(part), Node::Sqrt { .. });
        let mut generic = terms
            .below([self.equation], |_| false)
            .into_iter()
            .any(is_length)
            .then(|| goal.clone())?;
        assume_conditions(&mut generic, survey).ok()?;
        let parts = generic.negation().into_iter().filter_map(|part| match part {
            Formula::Atom(atom) if atom.signs == Signs::NONZERO => generic.all.subject(atom.term),
            _ => None,
        });
        let candidates: Vec<Subject> =
            [self.area.clone()].into_iter().chain(parts.take(MOST_PARTS)).collect();
        let probes = candidates.iter().map(|subject| goal.all.facts.subjects.term(subject).ok());
        let probes: Vec<Term> = probes.chain([Some(self.equation)]).collect::<Option<_>>()?;

        let mut untied: Clause<'_> = generic.all;
        untied.facts.literals.shift_remove(&self.equation);
        let mut beside = Survey::new(&untied, &survey.separation, &probes)?;
        beside.extend(FIGURES);
        // In each figure the probes that are negative, as bits. The equation's is always chosen.
        let negative = beside.samples.iter().filter_map(|sample| {
            probes.iter().rev().try_fold(0u32, |bits, probe| match sample.signs.get(probe) {
                Some(&Signs::POSITIVE) => Some(bits << 1),
                Some(&Signs::NEGATIVE) => Some(bits << 1 | 1),
                _ => None,
            })
        });
        let negative: Vec<u32> = negative.collect();
        (1 << candidates.len()..2 << candidates.len()).find_map(|chosen: u32| {
            let is_seen = |odd| negative.iter().any(|bits| (bits & chosen).count_ones() % 2 == odd);
            let along = (0..).zip(&candidates).filter(|(place, _)| chosen >> place & 1 == 1);
            (!is_seen(0) || !is_seen(1))
                .then(|| (along.map(|(_, subject)| subject.clone()).collect(), !is_seen(0)))
        })
    }
}
