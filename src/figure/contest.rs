//! Choosing the plan whose figures are the generic ones.
//!
//! The declared order is tried first, then other orders, then the blocks that the Jacobian suggests.
//! The first plan without a flaw ends the contest.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::block::Method;
use super::clause::Clause;
use super::guide::{self, Guide};
use super::plan::{Order, Plan, Planner, entity_index};
use super::random::{Chance, Style};
use super::sampler::Obstacle;
use super::survey::{Separation, Survey};
use crate::compile::Term;

const MOST_PLANS: usize = 24;
const RANK_STARTS: usize = 40;
/// The numerical solutions near which figures are looked for, where no plan has any by chance.
const MOST_GUIDES: usize = 3;

impl<'s> Survey<'s> {
    /// Surveys a clause, noting the signs of `probes`. Without figures there may still be a plan,
    /// which the equations follow until some other fact fails.
    pub(crate) fn new(
        clause: &Clause<'s>,
        separation: &Separation,
        probes: &[Term],
    ) -> Option<Self> {
        let mut planner = Planner::new(clause);
        let mut best: Option<Self> = None;
        let known: OnceCell<Rc<[Guide]>> = OnceCell::new();
        // Returns whether the plan is as good as can be, or else the block at fault.
        let consider = |plan: Plan, best: &mut Option<Self>| {
            let draw = |plan| Self::of_plan(clause, plan, separation, probes);
            let is_easy = plan.surplus.is_empty() && !plan.is_iterative() && best.is_none();
            let by_chance = is_easy.then(|| draw(plan.clone()));
            let guides = || {
                known
                    .get_or_init(|| {
                        if clause.has_order() {
                            guide::guides(clause).into()
                        } else {
                            Rc::default()
                        }
                    })
                    .clone()
            };
            let mut survey = match by_chance {
                Some(survey) if !survey.samples.is_empty() || guides().is_empty() => survey,
                _ => draw(Plan { guides: guides(), ..plan }),
            };
            survey.undrawn = match best {
                Some(old) => old.undrawn.clone(),
                None => survey.is_undrawn().then(|| Rc::new(survey.plan.clone())),
            };
            let fault = survey.fault();
            let is_settled = survey.flaws() == 0;
            *best = Some(match best.take() {
                Some(mut old) if survey.surpasses(&old, separation) => {
                    survey.rivals = std::mem::take(&mut old.rivals);
                    survey.with_rival(old)
                }
                Some(old) => old.with_rival(survey),
                None => survey,
            });
            (is_settled, fault)
        };
        for order in [Order::Declared, Order::Rearranged] {
            let mut bans = FxHashSet::default();
            for round in 0..MOST_PLANS {
                let Some(plan) = planner.peel(order, &bans) else {
                    break;
                };
                let is_plain = plan.is_plain();
                match consider(plan, &mut best) {
                    (true, _) => return best,
                    (_, Some((variable, equations))) => {
                        bans.insert((entity_index(clause.setting(), variable), equations));
                    }
                    // The equations are independent and regular, so another order has the same figures.
                    (_, None)
                        if is_plain
                            && round == 0
                            && best.as_ref().is_some_and(Self::is_regular) =>
                    {
                        return best;
                    }
                    (_, None) => break,
                }
            }
        }
        let mut chance = Chance::new(clause.setting(), Style::Generic, 0);
        let (mut shapes, mut guides) = (Vec::new(), MOST_GUIDES);
        let nonzero: Vec<Term> = clause
            .facts
            .literals
            .iter()
            .filter(|(_, signs)| !signs.allows_zero())
            .map(|(&term, _)| term)
            .collect();
        // The last starts may end anywhere, since a plan without figures can still show a contradiction.
        let starts =
            (0..RANK_STARTS).map(|start| if start + 4 < RANK_STARTS { &nonzero[..] } else { &[] });
        let found = known.get().cloned().unwrap_or_default();
        let starts = found
            .iter()
            .map(|guide| (Some(guide), &nonzero[..]))
            .chain(starts.map(|own| (None, own)));
        let count = if found.is_empty() { RANK_STARTS } else { found.len() };
        let plans = starts.take(count).filter_map(|(guide, nonzero)| {
            planner.by_rank(&mut chance, guide, nonzero, &clause.facts)
        });
        for plan in plans {
            let shape: Vec<_> =
                plan.blocks.iter().map(|block| (block.variables.clone(), block.terms())).collect();
            let guided = plan.near.is_some().then(|| plan.clone());
            if !shapes.contains(&shape) && consider(Plan { near: None, ..plan }, &mut best).0 {
                break;
            }
            let has_none = best.as_ref().is_none_or(|survey| survey.samples.is_empty());
            if let Some(plan) = guided.filter(|_| has_none && guides > 0) {
                guides -= 1;
                if consider(plan, &mut best).0 {
                    break;
                }
            }
            shapes.push(shape);
        }
        best.filter(|survey| {
            !survey.samples.is_empty()
                || survey.obstacle.is_some_and(|(_, o)| o > Obstacle::Surplus)
        })
    }

    fn with_rival(mut self, other: Self) -> Self {
        if !other.samples.is_empty() {
            self.rivals.push(Rc::new(other));
        }
        self
    }

    /// Whether its figures have the better claim to be the generic ones: they do without a
    /// coincidence and add none, or each has its own and they are freer.
    fn surpasses(&self, other: &Self, separation: &Separation) -> bool {
        if let (Some(own), Some(theirs)) = (self.samples.first(), other.samples.first()) {
            let [a, b] = [own, theirs].map(|sample| separation.coincidences(sample));
            if !a.is_subset(&b) && !b.is_subset(&a) {
                let is_freer =
                    || self.ties(own).zip(other.ties(theirs)).is_some_and(|(a, b)| a < b);
                return !other.plan.is_plain() && is_freer();
            }
        }
        self.flaws() < other.flaws()
    }

    /// Parallel lines are singular too, but need not have a solution.
    fn is_undrawn(&self) -> bool {
        let Some((level @ 1.., Obstacle::Singular)) = self.obstacle else {
            return false;
        };
        self.plan.is_plain()
            && self.samples.is_empty()
            && matches!(self.plan.blocks[level - 1].method, Method::General | Method::Conic(_))
    }

    fn is_regular(&self) -> bool {
        !self.samples.is_empty()
            || self.obstacle.is_some_and(|(_, obstacle)| obstacle == Obstacle::Fact)
    }

    /// Zero for a plan that needs no second thought.
    fn flaws(&self) -> usize {
        match (self.samples.first(), self.obstacle) {
            (Some(sample), _) => {
                let setting = self.clause.setting();
                let declared: Vec<bool> = setting
                    .named_points()
                    .map(|(_, at)| setting.point_of(at[0]).is_some())
                    .collect();
                let collapsed =
                    sample.coincident.iter().filter(|&&[a, b]| declared[a] || declared[b]).count();
                // A plan that was put together may have forced those coincidences.
                let collapsed =
                    collapsed + usize::from(self.is_all_coincident && !self.plan.is_plain());
                (2 * collapsed + usize::from(!self.selective.is_empty())).min(1000)
            }
            (None, Some((_, Obstacle::Singular | Obstacle::Surplus)) | None) => 3000,
            (None, Some(_)) => 2000,
        }
    }

    /// A variable and the equations of the block that should be put together differently.
    fn fault(&self) -> Option<(Term, Vec<Term>)> {
        let level = match self.obstacle {
            Some((level, Obstacle::Singular | Obstacle::Surplus)) if self.samples.is_empty() => {
                level
            }
            // Newton's method cannot solve an equation that holds in a whole region.
            Some((level @ 1.., _))
                if self.samples.is_empty()
                    && matches!(self.plan.blocks[level - 1].method, Method::General) =>
            {
                level
            }
            _ => *self.selective.first()?,
        };
        let block = &self.plan.blocks[level.checked_sub(1)?];
        Some((block.variables[0], block.terms()))
    }
}
