//! Deciding a whole claim by the complete decision of signs.
//!
//! It assumes nothing, so its proofs have no condition of their own. Its counterexamples may be
//! degenerate, and one is believed only if no fair condition would set it aside.

use super::atlas::{Found, by_signs};
use super::borders::avoided;
use super::chasing::{CHASE_WORK, by_chase};
use super::odds::is_order;
use super::sealing::Parts;
use super::{
    Attempt, Decision, FIRST_EFFORT, FIRST_SHARE, Method, ProofOutcome, Prover, READABLE, Route,
    Stop,
};
use crate::budget;
use crate::certificate::format::{Conclusion, Move, Side, StageKind, Subject, Witness};
use crate::certificate::{self, ExactFigure, Facts, Proof};
use crate::compile::{Atom, Formula, Quantity, Role, Signs, Vector};
use crate::figure::Clause;
use crate::linear;
use crate::sorting::Sorting;

/// The work for certifying a figure that was drawn.
const WITNESS_WORK: u64 = 6_000_000;
/// The work for drawing and certifying a figure, once a rough one is known.
const FIGURE_WORK: u64 = 12_000_000;
/// The work for a counterexample in which no two points coincide, once one in which they do is known.
const TIDYING_WORK: u64 = 4_000_000;

impl<'s> Prover<'s> {
    /// What signs soon make of a claim that has been proved under conditions of the prover's own:
    /// a counterexample that is no degenerate one, or a proof that needs fewer.
    pub(super) fn reconsidered(
        &self,
        attempt: &mut Attempt<'s>,
        proof: &Proof,
    ) -> Option<ProofOutcome> {
        let is_better = |outcome: &ProofOutcome| matches!(&outcome.decision, Decision::Proved(own) if own.assumptions().len() < proof.assumptions().len());
        let is_unreadable = proof.assumptions().iter().any(|own| own.len() > READABLE);
        let work = match self.query.setting.variables.len() {
            _ if self.method != Method::Auto => None,
            ..=12 if is_unreadable => Some(4 * TIDYING_WORK),
            ..=2 => Some(TIDYING_WORK / 4),
            _ => None,
        };
        self.on_a_boundary(attempt)
            .or_else(|| self.by_signs(attempt, work?, false).ok()?.filter(is_better))
    }

    /// A proof by a chase or by signs, if a little work finds one. No figure is drawn for it,
    /// unless that is the only way to show that there is one.
    pub(super) fn at_once(&self) -> Result<Option<ProofOutcome>, Stop> {
        let is_likely = self.odds_of_signs().is_some_and(|odds| odds.goes_first);
        if self.method != Method::Auto || !is_likely && self.query.setting.comparisons.is_empty() {
            return Ok(None);
        }
        let given = Facts::new(self.subjects).with(&self.hypotheses(true));
        let facts = given.with(&self.goal.negated());
        let may_help = || self.goal.conjuncts().len() > 1 || linear::says_more(&facts, &given);
        let chased = may_help().then(|| by_chase(&facts, CHASE_WORK)).flatten();
        let work = if self.odds_of_signs().is_some_and(|odds| odds.is_order) {
            FIRST_SHARE
        } else {
            FIRST_SHARE / 8
        };
        let by_signs = || Some(vec![is_likely.then(|| by_signs(&facts, work))??.ok()?]);
        match chased.or_else(by_signs) {
            Some(moves) => self.concluded(None, Parts { moves, ..Parts::default() }, FIRST_SHARE),
            None => Ok(None),
        }
    }

    /// The verdict, if a chase gives one.
    pub(super) fn by_chase(&self) -> Result<Option<ProofOutcome>, Stop> {
        let facts =
            Facts::new(self.subjects).with(&self.hypotheses(true)).with(&self.goal.negated());
        match by_chase(&facts, CHASE_WORK) {
            Some(moves)
                if self.goal == Formula::FALSE
                    && self.hypotheses(false) == self.hypotheses(true) =>
            {
                self.impossible(Attempt::closed(moves), FIRST_EFFORT).map(Some)
            }
            Some(moves) => {
                let parts = || Parts { moves: moves.clone(), ..Parts::default() };
                let with_a_figure = || self.concluded(None, parts(), FIRST_SHARE);
                if let Some(outcome) =
                    budget::attempt(FIGURE_WORK, with_a_figure).transpose()?.flatten()
                {
                    return Ok(Some(outcome));
                }
                let (proof, route) = self.seal(Conclusion::Proved, parts())?;
                let is_seen = self.goal != Formula::FALSE;
                Ok(is_seen.then(|| ProofOutcome::new(Decision::Proved(proof), route)))
            }
            None => Ok(None),
        }
    }

    /// The verdict, if this much work gives one. If this `is_last`, no condition has been found.
    pub(super) fn by_signs(
        &self,
        attempt: &mut Attempt<'s>,
        work: u64,
        is_last: bool,
    ) -> Result<Option<ProofOutcome>, Stop> {
        let given = Facts::new(self.subjects).with(&self.hypotheses(true));
        let mut clause = Clause::new(given.with(&self.goal.negated()));
        let (mut fair, mut parts) = (self.fair_conditions(attempt, &clause), Parts::default());
        loop {
            let found = match by_signs(&clause.facts, work) {
                Some(Ok(closing)) => break parts.moves.push(closing),
                Some(Err(found)) => found,
                None => return Ok(None),
            };
            let Some(place) = self.first_zero(&found.witness, &fair) else {
                let (found, is_spread) = self.with_points_apart(&clause.facts, found);
                let may_be_singular = is_spread && (is_last || found.is_isolated);
                return self.failing_in(attempt, found, may_be_singular);
            };
            let subject = fair.remove(place);
            clause.facts.assume_nonzero(&subject)?;
            parts.moves.push(Move::Assume(subject.clone()));
            parts.nonzero.push(subject);
        }

        self.concluded(Some(attempt), parts, work)
    }

    /// The weak inequalities that are assumed.
    fn assumed_bounds(&self) -> Vec<Atom> {
        let assumed = self.query.setting.hypotheses.iter().filter(|h| h.role == Role::Assumed);
        let atoms = assumed.flat_map(|h| h.formula.conjuncts()).filter_map(|part| match part {
            Formula::Atom(atom) => Some(*atom),
            _ => None,
        });
        atoms.filter(|atom| is_order(atom) && atom.signs.allows_zero()).collect()
    }

    /// A counterexample on the boundary of an assumed inequality, which a condition of a proof may
    /// have set aside.
    fn on_a_boundary(&self, attempt: &mut Attempt<'s>) -> Option<ProofOutcome> {
        let edges = self.assumed_bounds().into_iter();
        let edges =
            Formula::any(edges.map(|atom| Formula::Atom(Atom { signs: Signs::ZERO, ..atom })));
        let given = Facts::new(self.subjects).with(&self.hypotheses(true));
        let mut clause = Clause::new(given.with(&self.goal.negated()).with(&edges));
        for condition in self.fair_conditions(attempt, &clause) {
            clause.facts.assume_nonzero(&condition).ok()?;
        }
        let found =
            (!clause.facts.absurd).then(|| by_signs(&clause.facts, TIDYING_WORK))??.err()?;
        self.failing_in(attempt, found, false).ok()?
    }

    /// The verdict once every case is closed, which depends on whether there is any figure.
    fn concluded(
        &self,
        attempt: Option<&mut Attempt<'s>>,
        mut parts: Parts,
        work: u64,
    ) -> Result<Option<ProofOutcome>, Stop> {
        let (hypotheses, conditions) = (self.hypotheses(true), self.narrowing(&parts)?);
        let given = Facts::new(self.subjects).with(&hypotheses).with(&conditions);
        // Signs find a figure about as soon as they found a proof, and a drawing is quicker than that.
        let is_chased = parts.moves.iter().all(|own| !matches!(own, Move::Real { .. }));
        let mut found = (!is_chased).then(|| by_signs(&given, work)).flatten();
        if found.is_none() {
            let mut own = None;
            let attempt = match attempt {
                Some(attempt) => attempt,
                None => {
                    own.insert(self.attempt(&hypotheses, &Formula::FALSE, &[], FIRST_EFFORT)?)
                }
            };
            parts.witness =
                budget::attempt(WITNESS_WORK, || self.witness(attempt, &conditions)).flatten();
            parts.figures = attempt.figures();
            if is_chased && parts.witness.is_none() {
                let is_checked = |found: &Result<_, Found>| {
                    let meets = |own: &Found| {
                        self.figure(&own.witness).is_some_and(|mut own| own.meets(&hypotheses))
                    };
                    found
                        .as_ref()
                        .err()
                        .is_none_or(|own| budget::attempt(work / 4, || meets(own)) == Some(true))
                };
                found = by_signs(&given, if attempt.has_figures { work / 4 } else { work })
                    .filter(is_checked);
            }
            if found.is_none()
                && parts.witness.is_none()
                && !(attempt.has_figures && parts.nonzero.is_empty())
            {
                return Ok(None);
            }
        }
        match found {
            Some(Ok(_)) => return self.without_any_figure(work),
            Some(Err(found)) => parts.witness = Some(found.witness),
            None => {}
        }
        // A witness has to meet the equations that the claim denies, which a true claim rules out.
        if Witness::premises(self.subjects, &Formula::TRUE, &self.goal) != Formula::TRUE {
            parts.witness = None;
            let sealed = self.seal(Conclusion::Proved, parts).ok();
            return Ok(
                sealed.map(|(proof, route)| ProofOutcome::new(Decision::Proved(proof), route))
            );
        }
        let (proof, route) = self.seal(Conclusion::Proved, parts)?;
        Ok(Some(ProofOutcome::new(Decision::Proved(proof), route)))
    }

    /// The verdict if it is the hypotheses themselves that have no figure.
    fn without_any_figure(&self, work: u64) -> Result<Option<ProofOutcome>, Stop> {
        let bare = Facts::new(self.subjects).with(&self.hypotheses(false));
        let Some(Ok(closing)) = by_signs(&bare, work) else {
            return Ok(None);
        };
        self.impossible(Attempt::closed(vec![closing]), FIRST_EFFORT).map(Some)
    }

    /// That the constructions inside the claim exist, and the pairs that set a branch aside.
    fn fair_conditions(&self, attempt: &mut Attempt<'s>, clause: &Clause<'s>) -> Vec<Subject> {
        let atoms = self.goal.negated().atoms().into_iter().filter(|atom| {
            atom.incidental
                && atom.signs == Signs::ZERO
                && self.query.setting.existence.contains(&atom.term)
        });
        let pairs = attempt.leaves().flat_map(|leaf| avoided(&leaf.survey));
        let all = atoms.filter_map(|atom| clause.subject(atom.term)).chain(pairs);
        all.filter(|_| !self.strict).collect()
    }

    fn figure(&self, witness: &Witness) -> Option<ExactFigure<'s>> {
        ExactFigure::new(self.subjects, witness.algebraic.as_ref()?).ok()
    }

    /// The place of the first subject that is not seen to differ from zero in a figure.
    fn first_zero(&self, witness: &Witness, subjects: &[Subject]) -> Option<usize> {
        let terms = Vec::from_iter(subjects.iter().map(|subject| self.subjects.term(subject).ok()));
        let mut figure = self.figure(witness)?;
        terms.into_iter().position(|term| term.is_none_or(|term| figure.sign(term).allows_zero()))
    }

    fn distances(&self) -> Vec<Subject> {
        let names = Vec::from_iter(self.query.setting.named_points().map(|(name, _)| name));
        let pairs = (0..names.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
        let distance =
            |pair: [usize; 2]| Quantity::Distance(pair.map(|place| names[place].to_owned()));
        pairs.map(distance).map(Subject::Quantity).collect()
    }

    /// Whether the points that coincide in a figure are soon shown to do so in every one.
    fn has_only_forced_coincidences(&self, witness: &Witness) -> bool {
        let given = Facts::new(self.subjects).with(&self.hypotheses(true));
        self.distances().iter().all(|pair| {
            let mut apart = given.clone();
            self.first_zero(witness, std::slice::from_ref(pair)).is_none()
                || apart.assume_nonzero(pair).is_ok()
                    && (apart.absurd
                        || by_signs(&apart, TIDYING_WORK).is_some_and(|own| own.is_ok()))
        })
    }

    /// A figure of the same facts in which the named points differ, if one is soon found, or else
    /// the given one. It comes with whether they do.
    fn with_points_apart(&self, facts: &Facts<'s>, found: Found) -> (Found, bool) {
        let pairs = self.distances();
        if self.first_zero(&found.witness, &pairs).is_none() {
            return (found, true);
        }
        let apart = || {
            let mut facts = facts.clone();
            pairs.iter().try_for_each(|pair| facts.assume_nonzero(pair)).ok()?;
            by_signs(&facts, TIDYING_WORK)?.err()
        };
        budget::attempt(4 * TIDYING_WORK, apart).flatten().map_or((found, false), |own| (own, true))
    }

    /// For each school angle that is flat in a figure, the branches on which it is not.
    fn off_lines(&self, figure: &mut ExactFigure<'s>) -> Vec<Vec<Side>> {
        let setting = &self.query.setting;
        let label = |at| Some(setting.points.iter().find(|(_, point)| point.at == at)?.0.clone());
        let mut sides = Vec::new();
        for &(_, corners) in setting.comparisons.iter().flat_map(|own| &own.parts) {
            let area = Vector::area(corners.map(|at| setting.terms.vector(at)));
            if let [Some(a), Some(b), Some(c)] = corners.map(label)
                && figure.sign(area.term) == Signs::ZERO
            {
                let mut labels = [a, b, c];
                labels.order();
                sides.push(vec![Side { factors: vec![Quantity::Area(labels)], positive: None }]);
            }
        }
        sides.dedup();
        sides
    }

    /// The verdict that a counterexample gives, unless it may be a degenerate one.
    fn failing_in(
        &self,
        attempt: &mut Attempt<'s>,
        Found { witness, freedom, is_isolated }: Found,
        may_be_singular: bool,
    ) -> Result<Option<ProofOutcome>, Stop> {
        let Some(mut figure) = self.figure(&witness) else {
            return Ok(None);
        };
        let obligations = self.query.setting.obligations.iter();
        if let Some(unmet) =
            obligations.into_iter().find(|own| figure.meets(&own.formula.negated()))
        {
            return Err(Stop::Error(unmet.diagnostic()));
        }
        // In the equality case of an inequality nothing may be assumed.
        let is_tight = |atom: &Atom| is_order(atom) && figure.sign(atom.term) == Signs::ZERO;
        let is_on_a_border = self.goal.atoms().iter().chain(&self.assumed_bounds()).any(is_tight);
        let is_regular = |attempt: &mut Attempt<'s>| {
            let mut leaves = attempt.leaves().peekable();
            leaves.peek().is_none() && self.has_only_forced_coincidences(&witness)
                || leaves.any(|leaf| {
                    let tied =
                        leaf.survey.plan.blocks.iter().filter(|block| !block.equations.is_empty());
                    let stages =
                        tied.map(|block| block.stage(&self.query.setting, StageKind::Regular));
                    self.first_zero(&witness, &Vec::from_iter(stages.map(Subject::Pivot))).is_none()
                })
        };
        // Though singular, a family as large as the others is no degeneracy. Nor is a figure that
        // stands alone, since the equations do determine its points.
        let is_large = attempt.leaves().all(|leaf| leaf.survey.plan.freedom() <= freedom);
        let is_fair = may_be_singular && (is_large || is_isolated);
        let is_typical = attempt.leaves().all(|leaf| leaf.ensure_typical().is_ok());
        if !(self.strict || is_on_a_border || is_fair || is_typical && is_regular(attempt)) {
            return Ok(None);
        }
        let Ok(proof) = certificate::refute(self.query, witness, None) else {
            return Ok(None);
        };
        let has_branch = !self.strict && self.holds_on_a_branch(&Vec::from_iter(attempt.leaves()));
        if has_branch && !is_on_a_border {
            return self.partial(attempt, Some(proof), &self.off_lines(&mut figure)).map(Some);
        }
        Ok(Some(ProofOutcome::new(Decision::Refuted(proof), Route::Figure)))
    }
}

/// A proof that the condition at the top of some facts follows from them, by its other signs.
pub(super) fn lemma(clause: &Clause<'_>, condition: &Formula, work: u64) -> Option<Vec<Move>> {
    let Formula::Atom(atom) = condition else {
        return None;
    };
    let step = Move::Signs(clause.subject(atom.term)?);
    let cases =
        clause.facts.clone().after(&step, &crate::triangular::Knowledge::default().factors).ok()?;
    let open = cases.iter().filter(|case| !case.shows(condition));
    [Some(step.clone())].into_iter().chain(open.map(|case| by_signs(case, work)?.ok())).collect()
}
