//! Deciding a claim. Real figures say which verdict to expect; a certificate or a certified
//! counterexample then has to bear it out.

mod atlas;
mod borders;
mod branch;
mod chasing;
mod clash;
mod conditions;
mod equality;
mod exhibit;
pub(crate) mod explore;
mod failing;
pub(crate) mod general;
mod generic;
pub(crate) mod goal;
mod hidden;
mod invariants;
mod lemmas;
mod lengths;
mod library;
mod listing;
mod measure;
mod naming;
mod odds;
mod outcome;
mod partial;
mod reasons;
pub(crate) mod restate;
mod sealing;
mod settings;
mod signs;
mod stated;
mod tied;
pub(crate) mod witness;

use std::cell::Cell;

use indexmap::IndexSet;

use crate::budget::{self, Budget};
use crate::certificate::format::{Conclusion, Move, Side, Subject};
use crate::certificate::{Proof, Rejection, Subjects};
use crate::compile::{Claim, Formula, Quantity, Query, Role, Setting, SourceId, Term};
use crate::figure::{Clause, Pair, Sample, Separation, Survey};
use crate::syntax::Diagnostic;
use crate::triangular::{Failure, Knowledge};
pub(crate) use chasing::rough_turns;
use explore::{Explorer, Item, Leaf};
use goal::Goal;
pub(crate) use lengths::{Chased, by_lengths};
pub(crate) use measure::{drawn, infimum};
use odds::Odds;
pub(crate) use outcome::{Decision, ProofOutcome, Route, Unanswered};
use sealing::Parts;
pub use settings::Method;
pub(crate) use settings::Settings;
pub(crate) use stated::prove_stated;

/// The work that a route first gets for a case in which nothing may be assumed, and its growth.
const FIRST_EFFORT: u64 = 20_000_000;
const EFFORT_GROWTH: u64 = 12;

/// The first share of work in the race between signs and constructions, and its growth.
const FIRST_SHARE: u64 = 8_000_000;
const SHARE_GROWTH: u64 = 4;
/// The work for signs once constructions have failed: if they were the likelier, and if not.
const LAST_SIGN_WORK: [u64; 2] = [1_000_000_000, 30_000_000];

/// A condition of more characters is worth some work to be rid of.
pub(crate) const READABLE: usize = 120;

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
    fn closed(moves: Vec<Move>) -> Self {
        Self { items: vec![Item::Moves(moves)], knowledge: Vec::new(), has_figures: false }
    }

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

    /// Some figures of each case.
    fn figures(&mut self) -> Vec<Sample> {
        self.leaves()
            .flat_map(|leaf| leaf.survey.samples.iter().take(sealing::FIGURES))
            .cloned()
            .collect()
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
    decide_claim(query, claim, settings, None, |prover| prover.decide())
}

/// The same for the query's own claim. What is `known` without its unused definitions is reused.
fn decide(
    query: &Query,
    settings: &Settings,
    known: Option<&ProofOutcome>,
) -> Result<ProofOutcome, Diagnostic> {
    let claim = query.claim().expect("only a `prove` query is decided");
    let known = known.filter(|outcome| matches!(outcome.decision, Decision::Partial(_)));
    decide_claim(query, claim, settings, known, |prover| {
        let mut outcome = prover.decide()?;
        let is_plain =
            |proof: &Proof| proof.conditions_by_kind().1.is_empty() && !proof.is_vacuous();
        if prover.method == Method::Auto
            && matches!(&outcome.decision, Decision::Proved(own) if is_plain(own))
        {
            // A proof is not lost for want of time to say more.
            let _ = Budget::current().run(|| prover.add_equality(&mut outcome));
        }
        Ok(outcome)
    })
}

/// Decides a query's claim in all its figures, by the decision of signs and whatever that takes.
pub(crate) fn by_signs_alone(query: &Query) -> Option<ProofOutcome> {
    let settings =
        Settings { strict: true, method: Method::Auto, digits: 0, complex: false, certify: false };
    let route: fn(&Prover<'_>) -> _ = |prover| {
        let mut none = Attempt { items: Vec::new(), knowledge: Vec::new(), has_figures: false };
        prover.by_signs(&mut none, u64::MAX, true)?.ok_or(Stop::Unknown(String::new()))
    };
    decide_claim(query, query.claim()?, &settings, None, route).ok()
}

/// A proof by signs in place of one that has conditions of its own, if that is soon found.
pub(crate) fn without_conditions(stated: &Query, proof: Proof) -> Proof {
    const SIGN_WORK: u64 = 10_000_000;
    let by_signs = || budget::attempt(SIGN_WORK, || by_signs_alone(stated))?;
    match (!proof.conditions_by_kind().1.is_empty())
        .then(by_signs)
        .flatten()
        .map(|own| own.decision)
    {
        Some(Decision::Proved(better)) if better.conditions_by_kind().1.is_empty() => better,
        _ => proof,
    }
}

/// Decides it by an angle chase, where a rough figure shows that the hypotheses can be met.
pub(crate) fn by_chase_alone(query: &Query, settings: &Settings) -> Option<ProofOutcome> {
    let route: fn(&Prover<'_>) -> _ =
        |prover| prover.by_chase()?.ok_or(Stop::Unknown(String::new()));
    decide_claim(query, query.claim()?, settings, None, route).ok()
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
    route: fn(&Prover<'_>) -> Result<ProofOutcome, Stop>,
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
        route(&Prover {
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
        })
    });
    let is_at_a_limit = decided.is_err();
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
    outcome.notes.extend(is_at_a_limit.then(|| reasons::AT_THE_LIMIT.to_owned()));
    Ok(outcome)
}

impl<'s> Prover<'s> {
    fn decide(&self) -> Result<ProofOutcome, Stop> {
        if let Some(outcome) = self.at_once()? {
            return Ok(outcome);
        }
        let mut effort = FIRST_EFFORT;
        loop {
            let mut attempt = self.attempt(&self.hypotheses(true), &self.goal, &[], effort)?;
            match self.judge(&mut attempt, effort) {
                Ok(Some(outcome)) => {
                    let other = match &outcome.decision {
                        Decision::Proved(own) if !own.nonzero().is_empty() => {
                            self.reconsidered(&mut attempt, own)
                        }
                        _ => None,
                    };
                    return Ok(other.unwrap_or(outcome));
                }
                Ok(None) => effort = effort.saturating_mul(EFFORT_GROWTH),
                Err(unknown @ Stop::Unknown(_)) if self.method == Method::Auto => {
                    let work = LAST_SIGN_WORK[usize::from(
                        self.odds_of_signs().is_none_or(|odds| !odds.is_order && !odds.goes_first),
                    )];
                    return self.by_signs(&mut attempt, work, true)?.ok_or(unknown);
                }
                Err(stop) => return Err(stop),
            }
        }
    }

    /// The verdict on the cases of an attempt, unless they call for more effort.
    fn judge(&self, attempt: &mut Attempt<'s>, effort: u64) -> Result<Option<ProofOutcome>, Stop> {
        if !attempt.has_figures
            && let Some(outcome) = self.without_figures(attempt, effort)?
        {
            return Ok(Some(outcome));
        }
        self.check_obligations(attempt)?;
        if effort == FIRST_EFFORT {
            self.try_special_figures(attempt);
        }
        if let Some(outcome) = self.if_it_fails(attempt)? {
            return Ok(Some(outcome));
        }
        let may_yield = attempt.items.iter().any(|item| matches!(item, Item::Open(.., true)))
            && attempt.leaves().next().is_none();
        let Some(Odds { handicap, goes_first, is_order }) = self.odds_of_signs() else {
            return (!may_yield).then(|| self.by_constructions(attempt)).transpose();
        };
        if may_yield {
            return self.by_signs(attempt, effort / handicap, false);
        }
        // If signs were to go first they have had a turn already.
        let (mut share, goes_first) = (FIRST_SHARE, goes_first && is_order);
        loop {
            for is_signs in [goes_first, !goes_first] {
                let work = share.saturating_mul(2 * handicap);
                let outcome = match is_signs {
                    true => self.by_signs(attempt, share / handicap, false)?,
                    false => {
                        budget::attempt(work, || self.by_constructions(attempt)).transpose()?
                    }
                };
                if outcome.is_some() {
                    return Ok(outcome);
                }
            }
            share = share.saturating_mul(SHARE_GROWTH);
        }
    }

    /// The verdict by the routes that treat generic figures first.
    fn by_constructions(&self, attempt: &mut Attempt<'s>) -> Result<ProofOutcome, Stop> {
        let failure = match self.certify(attempt, &[], self.method)? {
            Ok(outcome) => return self.unless_a_branch_is_hidden(attempt, outcome),
            Err(failure) => failure,
        };
        self.look_harder(attempt);
        self.check_obligations(attempt)?;
        if let Some(outcome) = self.if_it_fails(attempt)? {
            return Ok(outcome);
        }
        // The general route knows no signs, so it cannot close a branch that is really there.
        let work = if failure == Failure::Unsupported { u64::MAX } else { FIRST_EFFORT };
        let general =
            || budget::attempt(work, || self.certify(attempt, &[], Method::Groebner)).transpose();
        if let Some(Ok(outcome)) =
            (self.method == Method::Auto).then(general).transpose()?.flatten()
        {
            return self.unless_a_branch_is_hidden(attempt, outcome);
        }
        // That route's borders are others, and one may have shown a counterexample.
        if let Some(outcome) = self.if_it_fails(attempt)? {
            return Ok(outcome);
        }
        Err(Stop::Unknown(self.reason(attempt, &failure).to_owned()))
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
        let parts = closed.into_parts();
        let is_chased = parts.moves.iter().any(|own| matches!(own, Move::Chase(_)))
            && parts
                .moves
                .iter()
                .all(|own| matches!(own, Move::Chase(_) | Move::Cases { .. } | Move::Absurd));
        let (proof, route) = self.seal(Conclusion::Inconsistent, parts)?;
        Ok(ProofOutcome::new(
            Decision::Inconsistent(proof, clash::smallest(self.subjects, first, is_chased)),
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
                return Err(Stop::Error(obligation.diagnostic()));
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
