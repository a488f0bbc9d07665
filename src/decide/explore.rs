//! Taking a statement apart into cases that have real figures and cases that are refuted outright.
//!
//! A case without figures, and every case of a strict statement, may assume nothing. There each
//! condition is split on instead, and the degenerate side is a new case with one more equation.

use super::Method;
use super::atlas::by_signs;
use super::chasing::by_chase;
use super::conditions::Refutation;
use super::general::by_general_route;
use super::generic::{Scope, by_triangular_route};
use super::goal::Goal;
use super::tied::{by_another_corner, by_any_corner};
use crate::budget;
use crate::certificate::Rejection;
use crate::certificate::format::{Move, Subject};
use crate::compile::{Formula, Quantity, Term};
use crate::figure::{Sample, Separation, Survey};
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
    /// Its figures lie on a border of another case, and are no branch of their own.
    pub is_special: bool,
}

impl<'s> Leaf<'s> {
    /// The case with its figures, which record the signs of the `probes` too. If none is found, the
    /// case comes back with the plan that was tried.
    pub(super) fn drawn(
        goal: Goal<'s>,
        separation: &Separation,
        probes: &[Term],
    ) -> Result<Self, Box<(Goal<'s>, Option<Survey<'s>>)>> {
        let failure = Formula::all(goal.negation());
        let own = failure.atoms().into_iter().map(|atom| atom.term);
        match Survey::new(
            &goal.given,
            separation,
            &own.chain(probes.iter().copied()).collect::<Vec<_>>(),
        ) {
            Some(survey) if !survey.samples.is_empty() => {
                Ok(Self { goal, survey, failure, is_special: false })
            }
            other => Err((goal, other).into()),
        }
    }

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
        } else if let Some(area) = goal.next_sense().filter(|_| self.method == Method::Auto) {
            let (step, cases) = goal.senses(&area)?;
            let mut items = vec![Item::Moves(vec![step])];
            self.explore_all(cases, depth, &mut items)?;
            return Ok(items);
        }
        let leaf = match Leaf::drawn(goal, self.separation, self.probes) {
            Ok(leaf) => leaf,
            Err(undrawn) => return self.exhaust(undrawn.0, undrawn.1, depth),
        };
        self.has_figures = true;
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
        if let Some(moves) = (self.method == Method::Auto)
            .then(|| by_chase(&goal.all.facts, self.effort / 4))
            .flatten()
        {
            return Ok(vec![Item::Moves(moves)]);
        }
        let general = |work| budget::attempt(work, || by_general_route(&goal, None));
        let first = general(self.effort / 64);
        if let Some(Ok(refutation)) = first {
            return Ok(vec![Item::Moves(refutation.moves)]);
        }
        let signs = || by_signs(&goal.all.facts, self.effort / 16)?.ok();
        if let Some(closing) = (self.method == Method::Auto).then(signs).flatten() {
            return Ok(vec![Item::Moves(vec![closing])]);
        }
        if let Some(disjunction) = goal.next_disjunction(true) {
            return self.cases(&goal, disjunction, depth);
        }
        // Under `--method groebner` the degenerate cases are still searched, for a counterexample.
        let generic = survey.as_ref().map(|survey| {
            budget::attempt(self.effort, || by_triangular_route(&goal, survey, Scope::Exhaustive))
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

/// Refutes the generic figures of a case, without conditions if a short search finds a way.
pub(super) fn refute_generic<'s>(
    goal: &Goal<'s>,
    survey: &Survey<'s>,
    method: Method,
    scope: Scope,
) -> Result<Refutation, Failure> {
    /// The work for that search, and the most variables for which it is worth making.
    const WORK: u64 = 400_000;
    const MOST_VARIABLES: usize = 8;
    let mut refutation = by_either_route(goal, survey, method, scope)?;
    // The equality case of an assumed inequality is hard, and the proof may not need it at all.
    let weaker = goal.without_weak_hypotheses();
    if let Some(weaker) =
        weaker.filter(|_| method == Method::Auto && !refutation.borders.is_empty())
    {
        let found = budget::attempt(100 * WORK, || by_triangular_route(&weaker, survey, scope));
        refutation = found.and_then(Result::ok).unwrap_or(refutation);
    }
    let is_pair = |subject: &Subject| matches!(subject, Subject::Quantity(Quantity::Distance(_)));
    // Where a pair sets a branch aside, the claim as a rule fails on it.
    if refutation.wanted == refutation.borders
        || !survey.avoided.is_empty() && refutation.wanted.iter().any(is_pair)
        || goal.setting().variables.len() > MOST_VARIABLES
    {
        return Ok(refutation);
    }
    let outright = budget::attempt(WORK, || by_general_route(goal, None)).and_then(Result::ok);
    let turned = || (method == Method::Auto).then(|| by_another_corner(goal, survey, scope))?;
    Ok(outright.or_else(turned).unwrap_or(refutation))
}

/// Refutes the generic figures of a case by whichever route finishes first.
fn by_either_route<'s>(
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
    // Without a good order of construction, the pivots only get in the general route's way.
    if survey.plan.is_tangled() {
        let triangular = || by_triangular_route(goal, survey, scope);
        let outright = || budget::attempt(SHARE, || by_general_route(goal, None))?.ok().map(Ok);
        if let Some(result) = budget::attempt(SHARE / 16, triangular).or_else(outright) {
            return result;
        }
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
