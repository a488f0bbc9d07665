//! What the text of a `prove` leaves open: where each `concurrent` takes its point, and whether the
//! definitions that nothing uses have any part in the verdict.
//!
//! Invariant: a definition that a proof does not need is left out of it, and so lists no condition.

use super::explore::{Explorer, Item};
use super::goal::Goal;
use super::{Decision, ProofOutcome};
use super::{Method, Settings};
use super::{decide, unfinished};
use crate::budget::{self, Budget};
use crate::certificate::Subjects;
use crate::compile::{Formula, Query, Reading, Signs, SourceId, Term};
use crate::figure::{Sample, Separation};
use crate::syntax::Diagnostic;

/// The unused definitions that are each tried as the only one that a proof needs, and the work for one.
const MOST_DEFINITIONS: usize = 6;
const DEFINITION_WORK: u64 = 40_000_000;

/// Decides a query that is just as its block states it.
pub(crate) fn prove_stated(query: &Query, settings: &Settings) -> Result<ProofOutcome, Diagnostic> {
    let decided = Budget::current().run(|| {
        let Some(wide) = with_any_lines(query) else {
            return by_lines_that_cross(query, settings);
        };
        // A proof for the two lines as written has plainer conditions, if they hide no branch.
        let is_proved = |outcome: &ProofOutcome| matches!(outcome.decision, Decision::Proved(_));
        let outcome = by_lines_that_cross(&wide, settings)?;
        let narrow =
            || budget::attempt(DEFINITION_WORK, || by_lines_that_cross(query, settings))?.ok();
        Ok(is_proved(&outcome).then(narrow).flatten().filter(is_proved).unwrap_or(outcome))
    });
    decided.unwrap_or_else(|exhausted| Ok(unfinished(exhausted.to_string(), settings)))
}

fn by_lines_that_cross(query: &Query, settings: &Settings) -> Result<ProofOutcome, Diagnostic> {
    if let Some(next) = with_another_line(query) {
        return by_lines_that_cross(&next, settings);
    }
    let outcome = by_what_is_used(query, settings)?;
    // That two lines never cross is no counterexample while another line is left to try.
    let is_lacking = outcome.proof().is_some_and(|proof| proof.lacking().is_some());
    let place = query.setting.meetings.iter().position(|own| own.gaps.is_some());
    match place.filter(|_| is_lacking).and_then(|place| with_next_line(query, place)) {
        Some(next) => by_lines_that_cross(&next, settings),
        None => Ok(outcome),
    }
}

/// Some figures of the hypotheses from the sources that are `kept`.
fn figures(query: &Query, kept: impl Fn(SourceId) -> bool, probes: &[Term]) -> Vec<Sample> {
    let hypotheses = query.setting.hypotheses.iter().filter(|h| kept(h.source));
    let hypotheses = Formula::all(hypotheses.map(|h| h.formula.clone()));
    let subjects = Subjects::new(&query.setting, &Formula::FALSE);
    let separation = Separation::AllBut(Default::default());
    let mut explorer = Explorer::new(false, Method::Auto, &separation, probes, 0);
    let items = explorer.explore(Goal::generic(&subjects, &hypotheses, &Formula::FALSE), 0);
    let samples = items.into_iter().flatten().flat_map(|item| match item {
        Item::Leaf(leaf) => leaf.survey.samples,
        _ => Vec::new(),
    });
    samples.collect()
}

/// The query with the next line for a `concurrent` whose two lines are one in every figure drawn.
fn with_another_line(query: &Query) -> Option<Query> {
    let meetings = &query.setting.meetings;
    let probes: Vec<Term> = meetings.iter().filter_map(|meeting| meeting.gaps).flatten().collect();
    probes.first()?;
    let samples = figures(query, |source| meetings.iter().all(|own| own.source != source), &probes);
    samples.first()?;
    let is_zero =
        |gap: &Term| samples.iter().all(|sample| sample.signs.get(gap) == Some(&Signs::ZERO));
    let place =
        meetings.iter().position(|own| own.gaps.is_some_and(|gaps| gaps.iter().all(is_zero)))?;
    with_next_line(query, place)
}

fn with_next_line(query: &Query, place: usize) -> Option<Query> {
    let mut reading = query.setting.origin.reading.clone();
    reading.repeats.resize(query.setting.meetings.len(), 0);
    reading.repeats[place] += 1;
    query.reread(reading)
}

/// The query in which the first two lines of an assumed `concurrent` may be one, if it has any.
fn with_any_lines(query: &Query) -> Option<Query> {
    let (setting, mut reading) = (&query.setting, query.setting.origin.reading.clone());
    setting.narrowed_meetings().next()?;
    reading.repeats.resize(setting.meetings.len(), 0);
    setting.narrowed_meetings().for_each(|(place, _)| reading.repeats[place] = 1);
    query.reread(reading)
}

/// The query without its unused definitions, but for those that are `kept`.
fn lean(query: &Query, kept: &[SourceId]) -> Option<Query> {
    let omitted = Some(query.unused(kept)).filter(|omitted| !omitted.is_empty())?;
    query.reread(Reading { omitted, ..query.setting.origin.reading.clone() })
}

/// Whether what was proved without some definitions speaks of the figures that have them. One may
/// exist in no figure, or be mistaken, or exist only where the proof's conditions fail.
fn carries_over(query: &Query, outcome: &ProofOutcome) -> bool {
    let (Decision::Proved(proof) | Decision::Partial(proof), Some(claim)) =
        (&outcome.decision, query.goal())
    else {
        return false;
    };
    let (setting, needed) = (&query.setting, query.setting.needed(query.source));
    let owed =
        setting.obligations.iter().filter(|o| !needed[o.source.0]).map(|o| o.formula.clone());
    let owed = Formula::all(owed);
    if owed == Formula::TRUE && setting.hypotheses.iter().all(|h| needed[h.source.0]) {
        return true;
    }
    let added = proof.assumptions().iter().skip(proof.conditions_by_kind().0.len());
    let Ok(added) = Subjects::new(setting, &claim)
        .meaning(added.map(String::as_str).chain(proof.branch_assumption()))
    else {
        return false;
    };
    let probes: Vec<Term> =
        [&owed, &added].iter().flat_map(|own| own.atoms()).map(|atom| atom.term).collect();
    let samples = figures(query, |source| source <= query.source, &probes);
    samples.iter().all(|sample| sample.satisfies(&owed) != Some(false))
        && samples.iter().any(|sample| sample.satisfies(&added) != Some(false))
}

fn by_what_is_used(query: &Query, settings: &Settings) -> Result<ProofOutcome, Diagnostic> {
    let (setting, needed) = (&query.setting, query.setting.needed(query.source));
    let constraining = setting.hypotheses.iter().map(|h| h.source);
    let mut unused: Vec<SourceId> = constraining.filter(|source| !needed[source.0]).collect();
    unused.dedup();
    let Some(bare) = lean(query, &[]) else {
        return decide(query, settings, None);
    };
    // Its diagnostics would point into a copy of the text, so the whole query is left to give them.
    let is_proved = |outcome: &ProofOutcome| matches!(outcome.decision, Decision::Proved(_));
    let known = match decide(&bare, settings, None) {
        Ok(outcome @ ProofOutcome { decision: Decision::Unknown(_), .. }) if unused.is_empty() => {
            return Ok(outcome);
        }
        Ok(outcome @ ProofOutcome { decision: Decision::Unknown(_), .. }) => Some(outcome),
        other => other.ok().filter(|outcome| carries_over(query, outcome)),
    };
    if let Some(outcome) = known.as_ref().filter(|outcome| is_proved(outcome)) {
        return Ok(outcome.clone());
    }
    let whole = decide(query, settings, known.as_ref())?;
    if let (
        Decision::Unknown(_),
        Some(known @ ProofOutcome { decision: Decision::Unknown(_), .. }),
    ) = (&whole.decision, known)
    {
        return Ok(known);
    } else if !is_proved(&whole) {
        return Ok(whole);
    }
    let with_only = |&source: &SourceId| {
        let fewer = lean(query, &[source])?;
        let outcome = budget::attempt(DEFINITION_WORK, || decide(&fewer, settings, None))?.ok()?;
        (is_proved(&outcome) && carries_over(query, &outcome)).then_some(outcome)
    };
    Ok(unused.iter().take(MOST_DEFINITIONS).find_map(with_only).unwrap_or(whole))
}
