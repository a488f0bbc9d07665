//! The `prove` query. Real figures say which verdict to expect; a certificate or a certified
//! counterexample then has to bear it out.

mod branch;
mod clash;
mod conditions;
mod exhibit;
pub(crate) mod explore;
mod failing;
pub(crate) mod general;
mod generic;
pub(crate) mod goal;
mod hidden;
mod partial;
mod tied;
pub(crate) mod witness;

use std::cell::Cell;

use indexmap::IndexSet;

use super::outcome::{Decision, ProofOutcome, Route};
use super::{Method, Settings};
use crate::budget::{self, Budget};
use crate::certificate::format::{Conclusion, Move, Side, Subject, Witness};
use crate::certificate::{self, Proof, Rejection, Subjects};
use crate::compile::{Claim, Formula, Quantity, Query, Setting, Term};
use crate::figure::{Clause, Pair, Separation, Survey};
use crate::syntax::Diagnostic;
use crate::triangular::{Failure, Knowledge};
use explore::{Explorer, Item, Leaf, by_either_route};
use generic::Scope;
use goal::Goal;

/// The work that a route first gets for a case in which nothing may be assumed, and its growth.
const FIRST_EFFORT: u64 = 20_000_000;
const EFFORT_GROWTH: u64 = 12;

/// Why the search stopped short of a verdict.
enum Stop {
    Error(Diagnostic),
    Unknown(String),
}

impl From<Rejection> for Stop {
    fn from(rejection: Rejection) -> Self {
        Self::Unknown(format!("the checker rejected the proof that was found: {rejection}"))
    }
}

struct Prover<'s> {
    query: &'s Query,
    claim: &'s Claim,
    /// The claim, with the equations that its constructions need.
    goal: Formula,
    subjects: &'s Subjects<'s>,
    strict: bool,
    method: Method,
    separation: Separation,
    probes: Vec<Term>,
    /// The figures in which the claim has been seen to hold, and to fail.
    evidence: &'s Cell<[usize; 2]>,
}

/// The cases of one attempt at a certificate.
struct Attempt<'s> {
    items: Vec<Item<'s>>,
    knowledge: Vec<Knowledge>,
    has_figures: bool,
}

impl<'s> Attempt<'s> {
    fn leaves(&mut self) -> impl Iterator<Item = &mut Leaf<'s>> {
        self.items
            .iter_mut()
            .filter_map(|item| if let Item::Leaf(leaf) = item { Some(&mut **leaf) } else { None })
    }

    fn is_closed(&self) -> bool {
        self.items.iter().all(|item| matches!(item, Item::Moves(_)))
    }
}

pub(crate) fn prove(
    query: &Query,
    claim: &Claim,
    settings: &Settings,
) -> Result<ProofOutcome, Diagnostic> {
    let evidence = Cell::new([0; 2]);
    let decided = Budget::current().run(|| {
        let goal = query.goal().unwrap_or(Formula::FALSE);
        let setting = &query.setting;
        let subjects = Subjects::new(setting, &goal);
        let strict = query.strict || settings.strict;
        let separation =
            if strict { Separation::None } else { goal::separation(setting, &claim.formula) };
        let formulas = setting
            .obligations
            .iter()
            .map(|o| &o.formula)
            .chain(claim.variants.iter().map(|(variant, _)| variant));
        let numbers = setting
            .entities
            .iter()
            .filter_map(|entity| <[Term; 1]>::try_from(&entity.coordinates[..]).ok());
        let probes = formulas
            .chain([&goal])
            .flat_map(Formula::atoms)
            .map(|atom| atom.term)
            .chain(numbers.flatten())
            .chain(setting.alternatives())
            .collect();
        Prover {
            query,
            claim,
            goal,
            subjects: &subjects,
            strict,
            method: settings.method,
            separation,
            probes,
            evidence: &evidence,
        }
        .decide()
    });
    let reason = match decided {
        Ok(Ok(outcome)) => return Ok(outcome),
        Ok(Err(Stop::Error(error))) => return Err(error),
        Ok(Err(Stop::Unknown(reason))) => reason,
        Err(exhausted) => exhausted.to_string(),
    };
    let route =
        if settings.method == Method::Groebner { Route::Groebner } else { Route::Triangular };
    let mut outcome = ProofOutcome::new(Decision::Unknown(reason), route);
    outcome.notes.extend(match evidence.get() {
        [0, 0] => None,
        [held, 0] => Some(format!("it held in {held} random figures")),
        [held, failed] => Some(format!("it held in {held} random figures and failed in {failed}")),
    });
    Ok(outcome)
}

impl<'s> Prover<'s> {
    fn decide(&self) -> Result<ProofOutcome, Stop> {
        let mut effort = FIRST_EFFORT;
        loop {
            let mut attempt = self.attempt(&self.hypotheses(true), &self.goal, &[], effort)?;
            if !attempt.has_figures
                && let Some(outcome) = self.without_figures(&mut attempt, effort)?
            {
                return Ok(outcome);
            }
            self.check_obligations(&mut attempt)?;
            if let Some(outcome) = self.if_it_fails(&mut attempt)? {
                return Ok(outcome);
            }
            if attempt.items.iter().any(|item| matches!(item, Item::Open(.., true)))
                && attempt.leaves().next().is_none()
            {
                effort = effort.saturating_mul(EFFORT_GROWTH);
                continue;
            }
            let failure = match self.certify(&mut attempt, &[], self.method)? {
                Ok(outcome) => return self.unless_a_branch_is_hidden(&mut attempt, outcome),
                Err(failure) => failure,
            };
            self.look_harder(&mut attempt);
            self.check_obligations(&mut attempt)?;
            if let Some(outcome) = self.if_it_fails(&mut attempt)? {
                return Ok(outcome);
            }
            // The general route knows no signs, so it cannot close a branch that is really there.
            let work = if failure == Failure::OpenBranch { FIRST_EFFORT } else { u64::MAX };
            let general = || {
                budget::attempt(work, || self.certify(&mut attempt, &[], Method::Groebner))
                    .transpose()
            };
            if let Some(Ok(outcome)) =
                (self.method == Method::Auto).then(general).transpose()?.flatten()
            {
                return self.unless_a_branch_is_hidden(&mut attempt, outcome);
            }
            return Err(Stop::Unknown(self.reason(&attempt, &failure).to_owned()));
        }
    }

    fn reason(&self, attempt: &Attempt<'_>, failure: &Failure) -> &'static str {
        let is_equation =
            self.claim.formula.atoms().iter().all(|atom| atom.signs == crate::compile::Signs::ZERO);
        match failure {
            _ if !attempt.has_figures => {
                "no real figure was found, and neither a contradiction nor a proof without conditions"
            }
            _ if self.strict => "a degenerate case was neither proved nor refuted",
            Failure::OpenBranch if is_equation => {
                "it is false over ℂ or on a branch that signs did not rule out, and no real counterexample was found"
            }
            Failure::OpenBranch => "no argument by signs was found, and no counterexample",
            Failure::Unsupported => {
                "the hypotheses could not be solved point by point, and the general route found no proof"
            }
        }
    }

    /// The hypotheses, with or without the conditions of the claim's own constructions.
    fn hypotheses(&self, own: bool) -> Formula {
        let hypotheses =
            self.query.setting.hypotheses.iter().filter(|h| own || h.source != self.query.source);
        Formula::all(hypotheses.map(|h| h.formula.clone()))
    }

    fn attempt(
        &self,
        hypotheses: &Formula,
        claim: &Formula,
        sides: &[Side],
        effort: u64,
    ) -> Result<Attempt<'s>, Rejection> {
        let mut explorer =
            Explorer::new(self.strict, self.method, &self.separation, &self.probes, effort);
        let goal = if self.strict { Goal::new } else { Goal::generic };
        let items = explorer.explore(goal(self.subjects, hypotheses, claim).on(sides)?, 0)?;
        Ok(Attempt { items, knowledge: explorer.knowledge, has_figures: explorer.has_figures })
    }

    /// Decides a statement whose hypotheses, or whose claim's constructions, have no figure.
    fn without_figures(
        &self,
        attempt: &mut Attempt<'s>,
        effort: u64,
    ) -> Result<Option<ProofOutcome>, Stop> {
        let (bare, full) = (self.hypotheses(false), self.hypotheses(true));
        let whole = (bare != full)
            .then(|| self.attempt(&full, &Formula::FALSE, &[], effort))
            .transpose()?;
        if whole.as_ref().is_some_and(|whole| whole.has_figures) {
            attempt.has_figures = true;
            return Ok(None);
        }
        let mut base = self.attempt(&bare, &Formula::FALSE, &[], effort)?;
        if base.is_closed() {
            let moves = base
                .items
                .into_iter()
                .flat_map(|item| if let Item::Moves(moves) = item { moves } else { Vec::new() });
            let (proof, route) = self.seal(
                Conclusion::Inconsistent,
                Vec::new(),
                &[],
                moves.collect(),
                None,
                &base.knowledge,
            )?;
            return Ok(Some(ProofOutcome::new(
                Decision::Inconsistent(proof, clash::smallest(self.subjects, self.query.source)),
                route,
            )));
        }
        attempt.has_figures = base.has_figures;
        // A claim about what cannot exist is never proved, even where no counterexample is found.
        if !whole.is_some_and(|whole| base.has_figures || whole.is_closed()) {
            return Ok(None);
        }
        self.check_obligations(&mut base)?;
        self.missing_construction(&mut base).map(Some)
    }

    /// It is an error if an equation that a construction needs fails in a figure.
    fn check_obligations(&self, attempt: &mut Attempt<'s>) -> Result<(), Stop> {
        for leaf in attempt.leaves() {
            let fails = |o: &&crate::compile::Obligation| {
                leaf.survey.samples.iter().any(|sample| sample.satisfies(&o.formula) == Some(false))
            };
            if let Some(obligation) = self.query.setting.obligations.iter().find(fails) {
                let message = format!(
                    "this needs that {}, which does not follow from the hypotheses",
                    obligation.words
                );
                return Err(Stop::Error(
                    Diagnostic::new(message, obligation.span).with_hint("state it with `assume`"),
                ));
            }
        }
        Ok(())
    }

    /// Refutes the cases that have figures, and has the checker accept the whole. With `sides`, the
    /// attempt is on the branches that they describe.
    fn certify(
        &self,
        attempt: &mut Attempt<'s>,
        sides: &[Side],
        method: Method,
    ) -> Result<Result<ProofOutcome, Failure>, Stop> {
        let is_whole = sides.is_empty();
        let scope = if is_whole { Scope::Whole } else { Scope::Guessed };
        let (mut moves, mut nonzero, mut knowledge) =
            (Vec::new(), IndexSet::new(), attempt.knowledge.clone());
        let has_leaves = attempt.leaves().next().is_some();
        for item in &attempt.items {
            let (goal, survey) = match item {
                Item::Moves(done) => {
                    moves.extend(done.iter().cloned());
                    continue;
                }
                Item::Leaf(leaf) => (&leaf.goal, &leaf.survey),
                // Another case of the hypotheses is the witness to what this one may assume.
                Item::Open(goal, Some(survey), _)
                    if has_leaves && !self.strict && goal.part.is_empty() =>
                {
                    (&**goal, &**survey)
                }
                Item::Open(..) => return Ok(Err(Failure::Unsupported)),
            };
            let refutation = match by_either_route(goal, survey, method, scope) {
                Ok(refutation) => refutation,
                Err(failure) => return Ok(Err(failure)),
            };
            moves.extend(
                refutation.wanted.iter().cloned().map(Move::Assume).chain(refutation.moves),
            );
            nonzero.extend(refutation.wanted);
            knowledge.extend(refutation.knowledge);
        }
        let nonzero: Vec<Subject> = nonzero.into_iter().collect();
        let mut witness = None;
        if !nonzero.is_empty() || !is_whole {
            witness = self.witness(attempt, &nonzero)?;
            // The negated claim may have closed, by logic alone, the cases that have the figures.
            if witness.is_none() && !(has_leaves && is_whole) {
                let mut figures =
                    self.attempt(&self.hypotheses(true), &Formula::FALSE, sides, FIRST_EFFORT)?;
                witness = self.witness(&mut figures, &nonzero)?;
            }
            if witness.is_none() {
                return Err(Stop::Unknown(
                    "a proof was found, but no real figure that meets its conditions".to_owned(),
                ));
            }
        }
        let conclusion = if is_whole { Conclusion::Proved } else { Conclusion::Partial };
        let (proof, route) = self.seal(conclusion, nonzero, sides, moves, witness, &knowledge)?;
        let mut outcome = ProofOutcome::new(
            if is_whole { Decision::Proved(proof) } else { Decision::Partial(proof, None) },
            route,
        );
        if !attempt.has_figures && is_whole {
            outcome.warnings.push(
                "no real figure was found, so the statement may be true only vacuously".to_owned(),
            );
        }
        Ok(Ok(outcome))
    }

    fn seal(
        &self,
        verdict: Conclusion,
        nonzero: Vec<Subject>,
        sides: &[Side],
        moves: Vec<Move>,
        witness: Option<Witness>,
        knowledge: &[Knowledge],
    ) -> Result<(Proof, Route), Rejection> {
        let mut certificate =
            certificate::heading(self.subjects, self.query, verdict, nonzero, sides.to_vec())?;
        let has = |wanted: fn(&Move) -> bool| moves.iter().any(wanted);
        let is_general =
            has(|m| matches!(m, Move::Derive { .. })) || self.method == Method::Groebner;
        let route = if is_general && !has(|m| matches!(m, Move::Construct { .. })) {
            Route::Groebner
        } else {
            Route::Triangular
        };
        (certificate.moves, certificate.witness) = (moves, witness);
        let (table, hints) = Knowledge::pooled(knowledge);
        Ok((certificate::accept(self.query, certificate, table, hints)?, route))
    }
}

fn labels(setting: &Setting, pair: Pair) -> [String; 2] {
    pair.map(|index| {
        setting.named_points().nth(index).map_or_else(String::new, |(name, _)| name.to_owned())
    })
}

/// A clause in which the pairs that the survey kept apart differ, and the terms of all the facts
/// that ruled out a branch.
pub(crate) fn separating<'s>(
    survey: &Survey<'_>,
    clause: &Clause<'s>,
) -> Result<(Clause<'s>, Vec<Term>), Rejection> {
    let (mut clause, mut watched) = (clause.clone(), IndexSet::new());
    for &pair in &survey.avoided {
        let subject = Subject::Quantity(Quantity::Distance(labels(clause.setting(), pair)));
        watched.insert(clause.facts.subjects.term(&subject)?);
        if !clause.facts.is_nonzero(&subject)? {
            clause.facts.assume_nonzero(&subject)?;
            clause.extra.push(subject);
        }
    }
    watched.extend(survey.watched.iter().filter(|&&term| !clause.facts.signs(term).allows_zero()));
    Ok((clause, watched.into_iter().collect()))
}
