//! Taking a statement apart into cases that have real figures and cases that are refuted outright.
//!
//! A case without figures, and every case of a strict statement, may assume nothing. There each
//! condition is split on instead, and the degenerate side is a new case with one more equation.

use super::general::by_general_route;
use super::generic::{Refutation, Scope, by_triangular_route};
use super::goal::Goal;
use super::tied::by_any_corner;
use crate::budget;
use crate::certificate::Rejection;
use crate::certificate::format::Move;
use crate::compile::{Formula, Term};
use crate::figure::{Sample, Separation, Survey};
use crate::query::Method;
use crate::triangular::{Failure, Knowledge};

/// The most cases of one statement.
const MOST_CASES: usize = 4000;
/// The most degeneracies on top of each other.
const DEEPEST: usize = 10;

/// A case with real figures.
pub(crate) struct Leaf<'s> {
    pub goal: Goal<'s>,
    pub survey: Survey<'s>,
    /// Holds in a counterexample.
    pub failure: Formula,
}

impl Leaf<'_> {
    pub(crate) fn fails(&self, sample: &Sample) -> bool {
        sample.satisfies(&self.failure) == Some(true)
    }

    pub(crate) fn has_counterexample(&self) -> bool {
        self.survey.samples.iter().any(|sample| self.fails(sample))
    }
}

/// A stretch of the certificate, in order.
pub(crate) enum Item<'s> {
    Moves(Vec<Move>),
    Leaf(Box<Leaf<'s>>),
    /// A case that was not refuted, and whether more work might.
    Open(Box<Goal<'s>>, Option<Box<Survey<'s>>>, bool),
}

pub(crate) struct Explorer<'a> {
    pub strict: bool,
    pub method: Method,
    pub separation: &'a Separation,
    /// Terms whose signs the figures should record, besides those of the claim.
    pub probes: &'a [Term],
    /// The work that one route may spend on one case. With none, only figures are looked for.
    pub effort: u64,
    pub knowledge: Vec<Knowledge>,
    pub has_figures: bool,
    cases: usize,
}

impl<'a> Explorer<'a> {
    pub(crate) fn new(
        strict: bool,
        method: Method,
        separation: &'a Separation,
        probes: &'a [Term],
        effort: u64,
    ) -> Self {
        Self {
            strict,
            method,
            separation,
            probes,
            effort,
            knowledge: Vec::new(),
            has_figures: false,
            cases: 0,
        }
    }

    pub(crate) fn explore<'s>(
        &mut self,
        goal: Goal<'s>,
        depth: usize,
    ) -> Result<Vec<Item<'s>>, Rejection> {
        self.cases += 1;
        if goal.all.facts.absurd {
            return Ok(vec![Item::Moves(vec![Move::Absurd])]);
        } else if self.cases > MOST_CASES || depth > DEEPEST {
            return Ok(vec![Item::Open(goal.into(), None, false)]);
        } else if let Some(disjunction) = goal.next_disjunction(false) {
            return self.cases(&goal, disjunction, depth);
        }
        let failure = Formula::all(goal.negation());
        let probes: Vec<Term> = failure
            .atoms()
            .iter()
            .map(|atom| atom.term)
            .chain(self.probes.iter().copied())
            .collect();
        let survey = Survey::new(&goal.given, self.separation, &probes);
        let Some(survey) = survey.as_ref().filter(|survey| !survey.samples.is_empty()).cloned()
        else {
            return self.exhaust(goal, survey, depth);
        };
        self.has_figures = true;
        let leaf = Leaf { goal, survey, failure };
        if !self.strict || leaf.has_counterexample() {
            return Ok(vec![Item::Leaf(leaf.into())]);
        }
        self.exhaust(leaf.goal, Some(leaf.survey), depth)
    }

    fn cases<'s>(
        &mut self,
        goal: &Goal<'s>,
        disjunction: usize,
        depth: usize,
    ) -> Result<Vec<Item<'s>>, Rejection> {
        let mut items = vec![Item::Moves(vec![Move::Cases { disjunction }])];
        self.explore_all(
            goal.cases(disjunction, &Knowledge::default().factors)?,
            depth,
            &mut items,
        )?;
        Ok(items)
    }

    fn explore_all<'s>(
        &mut self,
        cases: Vec<Goal<'s>>,
        depth: usize,
        items: &mut Vec<Item<'s>>,
    ) -> Result<(), Rejection> {
        for case in cases {
            items.extend(self.explore(case, depth)?);
            // One counterexample settles a strict statement.
            if self.strict && matches!(items.last(), Some(Item::Leaf(_))) {
                break;
            }
        }
        Ok(())
    }

    /// Refutes a case without assuming anything.
    fn exhaust<'s>(
        &mut self,
        goal: Goal<'s>,
        survey: Option<Survey<'s>>,
        depth: usize,
    ) -> Result<Vec<Item<'s>>, Rejection> {
        let general = |work| budget::attempt(work, || by_general_route(&goal, None));
        let first = general(self.effort / 64);
        if let Some(Ok(refutation)) = first {
            return Ok(vec![Item::Moves(refutation.moves)]);
        }
        if let Some(disjunction) = goal.next_disjunction(true) {
            return self.cases(&goal, disjunction, depth);
        }
        // Under `--method groebner` the degenerate cases are still searched, for a counterexample.
        let generic = survey.as_ref().map(|survey| {
            budget::attempt(self.effort, || by_triangular_route(&goal, survey, Scope::Whole))
        });
        let mut may_yield = matches!(generic, Some(None));
        let mut items = None;
        if let Some(Some(Ok(refutation))) = generic {
            items = self.split(&goal, refutation, depth)?;
            let is_open = |item: &Item<'_>| matches!(item, Item::Open(..));
            let found = items.iter().flatten();
            if found.clone().any(|item| matches!(item, Item::Leaf(_)))
                || self.method == Method::Auto && items.is_some() && !found.clone().any(is_open)
            {
                return Ok(items.unwrap_or_default());
            }
            may_yield = found.into_iter().any(|item| matches!(item, Item::Open(.., true)));
        }
        drop(items);
        Ok(match first.or_else(|| general(self.effort)) {
            Some(Ok(refutation)) => vec![Item::Moves(refutation.moves)],
            other => vec![Item::Open(
                goal.clone().into(),
                survey.map(Box::new),
                may_yield || other.is_none(),
            )],
        })
    }

    /// Splits on each condition of a refutation, unless one cannot be.
    fn split<'s>(
        &mut self,
        goal: &Goal<'s>,
        refutation: Refutation,
        depth: usize,
    ) -> Result<Option<Vec<Item<'s>>>, Rejection> {
        let (mut generic, mut degenerate, mut moves) = (goal.clone(), Vec::new(), Vec::new());
        for subject in refutation.wanted {
            let step = Move::Split(subject.clone());
            let is_new =
                generic.all.facts.truth(&generic.all.facts.subjects.value(&subject)?.is_zero())
                    != Some(true);
            if !is_new
                || generic.all.facts.clone().after(&step, &Knowledge::default().factors).is_err()
            {
                return Ok(None);
            }
            degenerate.push(generic.with(&subject, true)?);
            generic = generic.with(&subject, false)?;
            moves.push(step);
        }
        moves.extend(refutation.moves);
        self.knowledge.extend(refutation.knowledge);
        let mut items = vec![Item::Moves(moves)];
        degenerate.reverse();
        self.explore_all(degenerate, depth + 1, &mut items)?;
        Ok(Some(items))
    }
}

/// Refutes the generic figures of a case by whichever route finishes first.
pub(super) fn by_either_route<'s>(
    goal: &Goal<'s>,
    survey: &Survey<'s>,
    method: Method,
    scope: Scope,
) -> Result<Refutation, Failure> {
    /// The first share of the triangular route. The general one gets an eighth.
    const SHARE: u64 = 600_000_000;
    if method == Method::Groebner {
        return by_general_route(goal, Some(survey));
    }
    if let Some(refutation) = by_any_corner(goal, survey, scope) {
        return Ok(refutation);
    }
    let mut share = SHARE;
    loop {
        if let Some(result) = budget::attempt(share, || by_triangular_route(goal, survey, scope)) {
            return result;
        }
        if let Some(Ok(refutation)) =
            budget::attempt(share / 8, || by_general_route(goal, Some(survey)))
        {
            return Ok(refutation);
        }
        share = share.saturating_mul(16);
    }
}
