//! The depth-first search through the cases of one construction.

use rustc_hash::FxHashSet;

use super::guide::{Bearings, Guide};
use super::radicals::{sqrt, square_part};
use super::solving::{Progress, Solver};
use super::tilt::Tilting;
use crate::certificate::format::{StageKind, Step};
use crate::certificate::{Case, Element, Equations, Field, Rejection, Stuck};
use crate::compile::{Formula, Node, Term};
use crate::figure::Clause;

/// Why a search ended without a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// On some branch, real or not, the claim does not follow.
    OpenBranch,
    /// It needs a step that the rules or the search do not have.
    Unsupported,
    /// The generic figures are refuted, but not those in which an inequality is an equality.
    Border,
}

impl From<Rejection> for Failure {
    fn from(_: Rejection) -> Self {
        Self::Unsupported
    }
}

/// What to do once every stage is solved.
pub(super) enum Aim {
    /// Refute one of these.
    Refute(Vec<Formula>),
    /// Note the values of these.
    Evaluate(Vec<Term>),
    /// See that these are zero, in the one case that the guide is in.
    Vanish(Vec<Term>),
}

/// What a search is given.
pub(super) struct Task<'a, 's> {
    pub clause: &'a Clause<'s>,
    pub aim: &'a Aim,
    /// The terms of facts that are looked at as soon as they have values.
    pub watched: &'a [Term],
    /// The terms of conditions that are listed only because they hold on every branch.
    pub listed: &'a [Term],
    /// Those of them that the claim needs.
    pub granted: &'a [Term],
    /// The work allowed for closing one case by signs.
    pub sign_work: u64,
    /// For each stage, a known point to measure its unknowns from.
    pub origins: Vec<Option<String>>,
    /// The figure whose case alone is to be worked through.
    pub guide: Option<Guide<'s>>,
    pub tilting: Option<&'a Tilting>,
}

impl<'a, 's> Task<'a, 's> {
    /// With nothing to watch and no guide.
    pub(super) fn plain(clause: &'a Clause<'s>, aim: &'a Aim) -> Self {
        let (watched, listed, granted, origins, guide, tilting) = Default::default();
        Self { clause, aim, watched, listed, granted, sign_work: u64::MAX, origins, guide, tilting }
    }
}

#[derive(Default)]
pub(super) struct Found {
    pub steps: Vec<Step>,
    /// Signs settled a root or closed a case.
    pub real: bool,
    /// With a guide, the case that it took after each step, and where it ended.
    pub places: Vec<usize>,
    pub bearings: Option<Bearings>,
    /// The stages that have had a double root.
    pub tangent: FxHashSet<usize>,
    /// The stages that have had more than one solution.
    pub multiple: FxHashSet<usize>,
    pub values: Vec<(Field, Vec<Element>)>,
}

impl Found {
    pub(super) fn kind(&self, stage: usize, is_quadratic: bool) -> StageKind {
        match (is_quadratic, self.real) {
            (true, false) => StageKind::Quadratic,
            (true, true) if self.tangent.contains(&stage) && !self.multiple.contains(&stage) => {
                StageKind::Tangent
            }
            _ => StageKind::Regular,
        }
    }
}

#[derive(Clone)]
struct Cursor<'c, 's> {
    case: Case<'c>,
    guide: Option<Guide<'s>>,
    progress: Progress,
    /// The watched facts of the solved stage have been looked at.
    inspected: bool,
}

/// What to do about a case.
pub(super) enum Advice {
    /// Steps of which only the last may branch.
    Apply(Vec<Step>),
    /// Steps that have been seen to close it, and whether signs did.
    Close(Vec<Step>, bool),
    /// It has been evaluated, which is all that was asked.
    Abandon,
    GiveUp,
}

pub(super) struct Search<'a, 's> {
    pub task: Task<'a, 's>,
    /// For each term, how many stages must be solved before it has a value.
    pub levels: Vec<usize>,
    /// The watched terms of each level.
    watched: Vec<Vec<Term>>,
    found: Found,
}

impl<'a, 's> Search<'a, 's> {
    pub(super) fn run(task: Task<'a, 's>, case: Case<'_>) -> Result<Found, Failure> {
        let levels = levels(task.clause, &case.construction.stages);
        let mut watched = vec![Vec::new(); case.construction.stages.len() + 1];
        for &term in task.watched {
            watched.get_mut(levels[term.index()]).into_iter().for_each(|terms| terms.push(term));
        }
        let mut search = Self { task, levels, watched, found: Found::default() };
        let guide = search.task.guide.take();
        search.found.real = guide.is_some();
        let mut open =
            vec![Cursor { case, guide, progress: Progress::default(), inspected: false }];
        while let Some(mut cursor) = open.pop() {
            let advice = search
                .advise(&mut cursor)
                .or_else(|stuck| search.unstick(&mut cursor.case, stuck))?;
            open.extend(search.follow(cursor, advice)?.into_iter().rev());
        }
        if !search.found.real {
            search.found.steps.retain(|step| !step.uses_signs());
        }
        Ok(search.found)
    }

    /// The cases that are left.
    fn follow<'c>(
        &mut self,
        cursor: Cursor<'c, 's>,
        advice: Advice,
    ) -> Result<Vec<Cursor<'c, 's>>, Failure> {
        match advice {
            Advice::Abandon => Ok(Vec::new()),
            Advice::GiveUp => Err(Failure::OpenBranch),
            Advice::Close(steps, real) => {
                self.found.steps.extend(steps);
                self.found.real |= real;
                Ok(Vec::new())
            }
            Advice::Apply(steps) => {
                steps.into_iter().try_fold(vec![cursor], |mut cursors, step| {
                    self.apply(cursors.pop().ok_or(Failure::Unsupported)?, step)
                })
            }
        }
    }

    fn apply<'c>(
        &mut self,
        cursor: Cursor<'c, 's>,
        step: Step,
    ) -> Result<Vec<Cursor<'c, 's>>, Failure> {
        let Cursor { case, guide, mut progress, mut inspected } = cursor;
        let (stage, roots) = (case.begun.wrapping_sub(1), case.field.relations().len());
        // These evaluate terms, which fails on a branch where a construction does not exist.
        let spare = matches!(step, Step::Begin { .. } | Step::Recall).then(|| case.clone());
        let cases = match (case.after(&step), spare) {
            (Err(rejection), Some(mut case)) => {
                let advice = self.unstick(&mut case, Stuck::Rejected(rejection))?;
                (progress.weakened, progress.advanced) =
                    (matches!(step, Step::Recall), matches!(step, Step::Recall));
                return self.follow(Cursor { case, guide, progress, inspected }, advice);
            }
            (result, _) => result?,
        };
        let adjoins = cases.first().is_some_and(|case| case.field.relations().len() > roots);
        if matches!(step, Step::Factor { .. }) && cases.len() > 1
            || matches!(step, Step::Solve { .. }) && adjoins
        {
            self.found.multiple.insert(stage);
        }
        self.found.tangent.extend(progress.double_root.then_some(stage));
        self.found.real |= matches!(step, Step::Root { radicand: None, .. } | Step::Sign(_));
        if let Step::Begin { .. } = step {
            (progress, inspected) = (Progress::default(), false);
        }
        let next = |(place, case)| {
            let mut guide = guide.clone();
            let follows = guide.as_mut().is_none_or(|guide| guide.follows(&step, &case));
            follows.then(|| (place, Cursor { case, guide, progress: progress.clone(), inspected }))
        };
        let most = if guide.is_some() { 1 } else { cases.len() };
        let (places, cursors): (Vec<usize>, _) =
            cases.into_iter().enumerate().filter_map(next).take(most).unzip();
        self.found.places.extend(places.first().filter(|_| guide.is_some()));
        self.found.steps.push(step);
        Ok(cursors)
    }

    /// Settles the root that an evaluation needs, or looks for the fact that makes it moot.
    fn unstick(&mut self, case: &mut Case<'_>, stuck: Stuck) -> Result<Advice, Failure> {
        let root = match stuck {
            Stuck::Root(root) => root,
            Stuck::Rejected(_) => match self.by_any_fact(case) {
                Ok(advice) => return advice.ok_or(Failure::Unsupported),
                Err(root) => root,
            },
        };
        let subjects = self.task.clause.facts.subjects;
        let index = subjects.roots.binary_search(&root).map_err(|_| Failure::Unsupported)?;
        let node = subjects.setting.terms.node(root);
        let operand = case.value(node.operands()[0]).map_err(Rejection::from)?;
        let field = &case.field;
        let exact =
            if let Node::Abs(_) = node { Some(operand.clone()) } else { sqrt(field, &operand) };
        let (factor, radicand) = exact.map_or_else(
            || {
                let (factor, radicand) = square_part(field, &operand);
                (factor, Some(field.write(&radicand)))
            },
            |root| (root, None),
        );
        Ok(Advice::Apply(vec![Step::Root { root: index, factor: field.write(&factor), radicand }]))
    }

    fn advise(&mut self, cursor: &mut Cursor<'_, '_>) -> Result<Advice, Stuck> {
        let Cursor { case, guide, progress, inspected } = cursor;
        if case.signs.is_contradictory() {
            return Ok(Advice::Close(vec![Step::Close], true));
        }
        let construction = case.construction.clone();
        if progress.weakened && progress.advanced {
            settle_roots(case, &construction.stages[case.begun - 1])?;
        }
        if let Some(steps) = (Solver { case, progress }).next() {
            return Ok(Advice::Apply(steps));
        }
        if case.stage.as_ref().is_some_and(|stage| !stage.essential().is_empty()) {
            return Err(Stuck::Rejected(Rejection::MissingCase));
        }
        if case.begun <= construction.stages.len() {
            if !*inspected {
                let advice = self.inspect(case, &self.watched[case.begun])?;
                *inspected = true;
                if let Some(advice) = advice {
                    return Ok(advice);
                }
            }
            let origin = self.task.origins.get(case.begun).cloned().flatten();
            for &coordinate in
                origin.iter().flat_map(|label| &self.task.clause.setting().points[label].at)
            {
                case.value(coordinate)?;
            }
            construction
                .stages
                .get(case.begun)
                .into_iter()
                .try_for_each(|next| settle_roots(case, next))?;
            return Ok(Advice::Apply(vec![Step::Begin { origin }]));
        }
        match self.task.aim {
            Aim::Refute(goals) => self.refute(case, goals),
            Aim::Evaluate(terms) => {
                let values =
                    terms.iter().map(|&term| case.value(term)).collect::<Result<_, _>>()?;
                self.found.values.push((case.field.clone(), values));
                Ok(Advice::Abandon)
            }
            Aim::Vanish(terms) => {
                for &term in terms {
                    if !case.vanishes(term)? {
                        return Ok(Advice::GiveUp);
                    }
                }
                self.found.bearings = guide.as_ref().and_then(|guide| guide.bearings(case));
                Ok(Advice::Abandon)
            }
        }
    }
}

/// Fails with the first root in a stage's equations that can have a value now and has none.
fn settle_roots(case: &mut Case<'_>, stage: &Equations) -> Result<(), Stuck> {
    let terms = &case.construction.facts.subjects.setting.terms;
    for term in terms.below(stage.equations.iter().copied(), |term| case.known(term).is_some()) {
        if terms.with_node(term, Node::is_root)
            && let Err(stuck @ Stuck::Root(_)) = case.value(term)
        {
            return Err(stuck);
        }
    }
    Ok(())
}

/// For each term, the number of stages that it needs; the largest `usize` if these do not suffice.
pub(super) fn levels(clause: &Clause<'_>, stages: &[Equations]) -> Vec<usize> {
    let setting = clause.setting();
    let mut levels = vec![0; setting.terms.len()];
    setting.variables.iter().for_each(|(_, variable)| levels[variable.index()] = usize::MAX);
    for (stage, level) in stages.iter().zip(1..) {
        stage.variables.iter().for_each(|variable| levels[variable.index()] = level);
    }
    setting.terms.spread(levels)
}
