//! The `prove` query. Real figures say which verdict to expect; a certificate or a certified
//! counterexample then has to bear it out.

mod borders;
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
mod invariants;
mod lemmas;
mod library;
mod listing;
mod naming;
mod partial;
mod sealing;
mod stated;
mod tied;
pub(crate) mod witness;

use std::cell::Cell;

use indexmap::IndexSet;

use super::outcome::{Decision, ProofOutcome, Route};
use super::{Method, Settings};
use crate::budget::{self, Budget};
use crate::certificate::format::{Conclusion, Move, Side, Subject};
use crate::certificate::{Rejection, Subjects};
use crate::compile::{Claim, Formula, Quantity, Query, Role, Setting, SourceId, Term};
use crate::figure::{Clause, Pair, Separation, Survey};
use crate::syntax::Diagnostic;
use crate::triangular::{Failure, Knowledge};
use explore::{Explorer, Item, Leaf};
use goal::Goal;
use sealing::Parts;
pub(crate) use stated::prove_stated;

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
    /// A `partial` for the query without its unused definitions.
    known: Option<&'s ProofOutcome>,
    /// The work that the thread had done before.
    started: u64,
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

    /// The parts of a certificate, if every case is closed.
    fn into_parts(self) -> Parts {
        let moves = self.items.into_iter().flat_map(|item| match item {
            Item::Moves(moves) => moves,
            _ => Vec::<Move>::new(),
        });
        Parts { moves: moves.collect(), knowledge: self.knowledge, ..Parts::default() }
    }

    fn is_closed(&self) -> bool {
        self.items.iter().all(|item| matches!(item, Item::Moves(_)))
    }
}

/// Decides a claim about the figures of a query, with all of its definitions.
pub(crate) fn prove(
    query: &Query,
    claim: &Claim,
    settings: &Settings,
) -> Result<ProofOutcome, Diagnostic> {
    decide_claim(query, claim, settings, None)
}

/// The same for the query's own claim. What is `known` without its unused definitions is reused.
fn decide(
    query: &Query,
    settings: &Settings,
    known: Option<&ProofOutcome>,
) -> Result<ProofOutcome, Diagnostic> {
    let claim = query.claim().expect("only a `prove` query is decided");
    let known = known.filter(|outcome| matches!(outcome.decision, Decision::Partial(_)));
    decide_claim(query, claim, settings, known)
}

fn unfinished(reason: String, settings: &Settings) -> ProofOutcome {
    let route =
        if settings.method == Method::Groebner { Route::Groebner } else { Route::Triangular };
    ProofOutcome::new(Decision::Unknown(reason), route)
}

fn decide_claim(
    query: &Query,
    claim: &Claim,
    settings: &Settings,
    known: Option<&ProofOutcome>,
) -> Result<ProofOutcome, Diagnostic> {
    let evidence = Cell::new([0; 2]);
    let decided = Budget::current().run(|| {
        let goal = query.goal().unwrap_or(Formula::FALSE);
        let setting = &query.setting;
        let subjects = Subjects::new(setting, &goal);
        let strict = query.strict || settings.strict;
        let separation = if strict { Separation::None } else { goal::separation(query) };
        let formulas = setting
            .obligations
            .iter()
            .map(|o| &o.formula)
            .chain(claim.variants.iter().map(|(variant, _)| variant));
        let numbers = setting
            .entities
            .iter()
            .filter_map(|entity| <[Term; 1]>::try_from(&entity.coordinates[..]).ok());
        // The signs of the conditions tell which of them cannot follow from the others.
        let stated = setting
            .hypotheses
            .iter()
            .filter(|h| h.role != Role::Implied)
            .flat_map(|h| h.formula.atoms());
        let signed = stated
            .filter(|atom| !atom.signs.allows_zero() && !setting.terms.is_nonnegative(atom.term));
        let probes = formulas
            .chain([&goal])
            .flat_map(Formula::atoms)
            .chain(signed)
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
            known,
            started: budget::spent(),
        }
        .decide()
    });
    let reason = match decided {
        Ok(Ok(outcome)) => return Ok(outcome),
        Ok(Err(Stop::Error(error))) => return Err(error),
        Ok(Err(Stop::Unknown(reason))) => reason,
        Err(exhausted) => exhausted.to_string(),
    };
    let mut outcome = unfinished(reason, settings);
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
            if effort == FIRST_EFFORT {
                self.try_special_figures(&mut attempt);
            }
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
            let work = if failure == Failure::Unsupported { u64::MAX } else { FIRST_EFFORT };
            let general = || {
                budget::attempt(work, || self.certify(&mut attempt, &[], Method::Groebner))
                    .transpose()
            };
            if let Some(Ok(outcome)) =
                (self.method == Method::Auto).then(general).transpose()?.flatten()
            {
                return self.unless_a_branch_is_hidden(&mut attempt, outcome);
            }
            // That route's borders are others, and one may have shown a counterexample.
            if let Some(outcome) = self.if_it_fails(&mut attempt)? {
                return Ok(outcome);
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
            Failure::Border => {
                "it holds wherever its inequalities are strict, but a case of equality was neither ruled out nor found"
            }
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
        self.hypotheses_before(SourceId(self.query.source.0 + usize::from(own)))
    }

    fn hypotheses_before(&self, end: SourceId) -> Formula {
        let hypotheses = self.query.setting.hypotheses.iter().filter(|h| h.source < end);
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
        let antecedents = if *claim == Formula::FALSE { &[] } else { &self.claim.antecedents[..] };
        let goal = goal(self.subjects, hypotheses, claim).supposing(claim, antecedents);
        let items = explorer.explore(goal.on(sides)?, 0)?;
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
            return self.impossible(base, effort).map(Some);
        }
        attempt.has_figures = base.has_figures;
        // A claim about what cannot exist is never proved, even where no counterexample is found.
        if !whole.is_some_and(|whole| base.has_figures || whole.is_closed()) {
            return Ok(None);
        }
        self.check_obligations(&mut base)?;
        self.missing_construction(&mut base).map(Some)
    }

    /// The verdict where the hypotheses and the antecedent have been shown to have no figure.
    fn impossible(&self, mut closed: Attempt<'s>, effort: u64) -> Result<ProofOutcome, Stop> {
        let first = self.query.first_source;
        if first < self.query.source {
            let outer =
                self.attempt(&self.hypotheses_before(first), &Formula::FALSE, &[], effort)?;
            if !outer.is_closed() {
                let parts = Parts { is_vacuous: true, ..closed.into_parts() };
                let (proof, route) = self.seal(Conclusion::Proved, parts)?;
                return Ok(ProofOutcome::new(Decision::Proved(proof), route));
            }
            closed = outer;
        }
        let (proof, route) = self.seal(Conclusion::Inconsistent, closed.into_parts())?;
        Ok(ProofOutcome::new(
            Decision::Inconsistent(proof, clash::smallest(self.subjects, first)),
            route,
        ))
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
