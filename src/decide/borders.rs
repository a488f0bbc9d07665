//! The equality cases of inequalities, which no condition may set aside.
//!
//! A construction refutes strict facts only, so it needs each weak inequality of the case to be
//! strict. Where one is an equality is then a case of its own, in which nothing more is assumed.
//! Its figures are often singular and cannot be drawn, so the usual special ones are tried too.

use super::Method;
use super::conditions::Refutation;
use super::explore::{Explorer, Item, Leaf};
use super::goal::Goal;
use super::{Attempt, EFFORT_GROWTH, FIRST_EFFORT, Prover, labels};
use crate::budget;
use crate::certificate::Rejection;
use crate::certificate::format::{Move, Subject};
use crate::compile::{EntityKind, Quantity, Signs, Term};
use crate::figure::{Sample, Separation, Survey};
use crate::triangular::Knowledge;

/// The work allowed for the figures of one special shape, and for those of all.
const SHAPE_WORK: u64 = 1_500_000;
const SHAPES_WORK: u64 = 12_000_000;
/// The figures with small whole coordinates that are drawn for each size.
const PLAIN_FIGURES: usize = 24;
/// The cases without figures in which special shapes are tried.
const MOST_OPEN_CASES: usize = 2;

/// The moves that close a case, and the conditions that they assume.
#[derive(Default)]
pub(super) struct Closure {
    pub moves: Vec<Move>,
    pub nonzero: Vec<Subject>,
    pub knowledge: Vec<Knowledge>,
}

/// Why a border is not closed.
pub(super) enum Leak<'s> {
    Counterexample(Box<Leaf<'s>>),
    Undecided,
}

impl Closure {
    fn assume<'s>(&mut self, goal: &mut Goal<'s>, subject: &Subject) -> Result<(), Rejection> {
        if !goal.all.facts.is_nonzero(subject)? {
            *goal = goal.with(subject, false)?;
            self.moves.push(Move::Assume(subject.clone()));
            self.nonzero.push(subject.clone());
        }
        Ok(())
    }

    fn append(&mut self, other: Self) {
        self.moves.extend(other.moves);
        self.nonzero.extend(other.nonzero);
        self.knowledge.extend(other.knowledge);
    }
}

/// The distances of the pairs that coincide on a branch that the survey set aside.
pub(super) fn avoided(survey: &Survey<'_>) -> Vec<Subject> {
    let distance =
        |&pair| Subject::Quantity(Quantity::Distance(labels(survey.clause.setting(), pair)));
    survey.avoided.iter().map(distance).collect()
}

impl<'s> Prover<'s> {
    /// Completes a refutation with one for each of its borders.
    pub(super) fn with_borders(
        &self,
        goal: &Goal<'s>,
        survey: &Survey<'s>,
        refutation: Refutation,
        method: Method,
    ) -> Result<Result<Closure, Leak<'s>>, Rejection> {
        let Refutation { wanted, borders, existence, moves, knowledge } = refutation;
        let mut closure = Closure { knowledge, ..Closure::default() };
        let (mut generic, mut cases) = (goal.clone(), Vec::new());
        for subject in &wanted {
            if borders.contains(subject) {
                let step = Move::Split(subject.clone());
                if generic.all.facts.clone().after(&step, &Knowledge::default().factors).is_err() {
                    return Ok(Err(Leak::Undecided));
                }
                cases.push(generic.with(subject, true)?);
                closure.moves.push(step);
            } else {
                closure.moves.push(Move::Assume(subject.clone()));
                closure.nonzero.push(subject.clone());
            }
            if !borders.is_empty() {
                generic = generic.with(subject, false)?;
            }
        }
        closure.moves.extend(moves);
        // An equality case that is hard to draw is often one in which a condition fails too.
        let shapes: Vec<_> = closure.nonzero.iter().rev().map(|zero| vec![zero.clone()]).collect();
        let search = || self.special_failure(goal, Some(survey), &shapes);
        let search = || budget::attempt(SHAPES_WORK, search).flatten();
        let granted = [existence, avoided(survey)].concat();
        for case in cases.into_iter().rev() {
            match self.close_border(case, &granted, method, &search)? {
                Ok(own) => closure.append(own),
                Err(leak) => return Ok(Err(leak)),
            }
        }
        Ok(Ok(closure))
    }

    /// What is `granted` says that the claim's constructions exist, or sets aside a whole branch.
    /// No other condition is assumed, since one may fail just where the inequality is tight.
    fn close_border(
        &self,
        mut case: Goal<'s>,
        granted: &[Subject],
        method: Method,
        search: &dyn Fn() -> Option<Leaf<'s>>,
    ) -> Result<Result<Closure, Leak<'s>>, Rejection> {
        let (mut closure, mut effort) = (Closure::default(), FIRST_EFFORT);
        granted.iter().try_for_each(|subject| closure.assume(&mut case, subject))?;
        loop {
            let mut explorer = Explorer::new(true, method, &Separation::None, &self.probes, effort);
            let (mut moves, mut open) = (Vec::new(), None);
            for item in explorer.explore(case.clone(), 0)? {
                match item {
                    Item::Moves(own) => moves.extend(own),
                    Item::Leaf(mut leaf) => {
                        leaf.is_special = true;
                        return Ok(Err(Leak::Counterexample(leaf)));
                    }
                    Item::Open(.., may_yield) => open = Some(may_yield && open != Some(false)),
                }
            }
            if let Some(leaf) = (open.is_some() && effort == FIRST_EFFORT).then(search).flatten() {
                return Ok(Err(Leak::Counterexample(leaf.into())));
            }
            match open {
                Some(true) => effort = effort.saturating_mul(EFFORT_GROWTH),
                Some(false) => return Ok(Err(Leak::Undecided)),
                None => {
                    let knowledge = explorer.knowledge;
                    closure.append(Closure { moves, nonzero: Vec::new(), knowledge });
                    return Ok(Ok(closure));
                }
            }
        }
    }

    /// Adds a case of special figures in which the claim fails, if one is found.
    pub(super) fn try_special_figures(&self, attempt: &mut Attempt<'s>) {
        if attempt.leaves().any(|leaf| leaf.has_counterexample()) {
            return;
        }
        let mut open = MOST_OPEN_CASES;
        let found = attempt.items.iter_mut().find_map(|item| {
            let (goal, survey) = match item {
                Item::Moves(_) => return None,
                Item::Leaf(leaf) => (&leaf.goal, Some(&leaf.survey)),
                Item::Open(goal, survey, _) => {
                    open = open.checked_sub(1)?;
                    (&**goal, survey.as_deref())
                }
            };
            (self.strict || !goal.borders().is_empty()).then_some(())?;
            budget::attempt(SHAPES_WORK, || self.special_failure(goal, survey, &self.shapes()))?
        });
        attempt.has_figures |= found.is_some();
        attempt.items.extend(found.map(|leaf| Item::Leaf(leaf.into())));
    }

    fn special_failure(
        &self,
        goal: &Goal<'s>,
        usual: Option<&Survey<'s>>,
        shapes: &[Vec<Subject>],
    ) -> Option<Leaf<'s>> {
        let (borders, pairs) = (&goal.borders()[..], usual.map(avoided).unwrap_or_default());
        let goal = pairs.iter().try_fold(goal.clone(), |goal, pair| goal.with(pair, false)).ok()?;
        let probes = [&self.probes[..], borders].concat();
        let mut needed = self.goal.negated().atoms();
        needed.retain(|atom| atom.incidental && goal.setting().existence.contains(&atom.term));
        // Any other special figure is one that a condition may set aside.
        let is_on_a_border = |sample: &Sample| {
            let is_zero = |term: &Term| sample.signs.get(term) == Some(&Signs::ZERO);
            self.strict
                || borders.iter().any(is_zero) && !needed.iter().any(|atom| is_zero(&atom.term))
        };
        let in_shape = |zeros: &Vec<Subject>| {
            let shape =
                zeros.iter().try_fold(goal.clone(), |goal, zero| goal.with(zero, true)).ok()?;
            (!shape.all.facts.absurd).then_some(())?;
            let mut leaf = Leaf::drawn(shape, &self.separation, &probes).ok()?;
            let plain = [2, 4].into_iter().flat_map(|size| leaf.survey.plain(size, PLAIN_FIGURES));
            let mut samples: Vec<Sample> = plain.collect();
            samples.append(&mut leaf.survey.samples);
            samples.retain(|sample| leaf.fails(sample) && is_on_a_border(sample));
            // A failure in doubles may be only a near miss.
            let sample = samples
                .into_iter()
                .take(3)
                .find(|sample| self.refutation(&leaf, sample).is_some())?;
            leaf.survey.samples.push(sample);
            Some(Leaf { is_special: true, ..leaf })
        };
        shapes.iter().find_map(|zeros| budget::attempt(SHAPE_WORK, || in_shape(zeros))?)
    }

    /// The equations of the shapes at which inequalities tend to be tight, the plain figures first.
    fn shapes(&self) -> Vec<Vec<Subject>> {
        let entities = &self.query.setting.entities;
        let names = |wanted: fn(EntityKind) -> bool| -> Vec<&String> {
            entities.iter().filter(|entity| wanted(entity.kind)).map(|e| &e.name).collect()
        };
        let points = names(|kind| kind == EntityKind::Point);
        let numbers = names(|kind| matches!(kind, EntityKind::Parameter | EntityKind::Unknown));
        let equal =
            |ends: [&String; 4]| Subject::Quantity(Quantity::Excess(ends.map(String::clone)));
        let upright = |[a, b, c]: [&String; 3]| {
            Subject::Quantity(Quantity::Dot([b, a, b, c].map(String::clone)))
        };
        let mut shapes = vec![Vec::new()];
        if let [a, b, c, ref rest @ ..] = points[..] {
            let equilateral = vec![equal([a, b, a, c]), equal([a, b, b, c])];
            shapes.push(equilateral.clone());
            if let [d, ..] = *rest {
                shapes.push([equilateral, vec![equal([d, a, d, b]), equal([d, a, d, c])]].concat());
                shapes.push(vec![
                    equal([b, a, b, c]),
                    upright([a, b, c]),
                    upright([b, c, d]),
                    upright([d, a, b]),
                ]);
            }
            for [apex, b, c] in [[a, b, c], [b, c, a], [c, a, b]] {
                let (isosceles, right) = (equal([apex, b, apex, c]), upright([b, apex, c]));
                shapes.extend([
                    vec![isosceles.clone()],
                    vec![right.clone()],
                    vec![isosceles, right],
                ]);
            }
        }
        if let [first, ref rest @ ..] = numbers[..]
            && !rest.is_empty()
        {
            shapes.insert(
                1,
                rest.iter().map(|other| Subject::Formula(format!("{first} != {other}"))).collect(),
            );
        }
        shapes
    }
}
