//! Holding a verdict against the figures.

use fastrand::Rng;
use serde_json::Value as Json;

use crate::figure::{Evidence, Figure, holds_when_flat, is_flat, survey};
use crate::fixed::Fixed;
use crate::model::{Model, Question};

/// The random starts for every verdict, and for one that the first figures seem to contradict.
const FIRST_STARTS: usize = 10;
const MORE_STARTS: usize = 400;
/// A counterexample is printed to 20 digits.
const PRINTED: f64 = 1e-19;

#[derive(Debug, PartialEq, Eq)]
pub enum Finding {
    Confirmed,
    /// No figure bears on the verdict.
    Unchecked,
    Contradicted(String),
}

pub fn judge(model: &Model, question: &Question, answer: &Json, rng: &mut Rng) -> Finding {
    let verdict = answer["verdict"].as_str().unwrap_or_default();
    let counterexample =
        match answer.get("counterexample").map(|figure| examine(model, question, figure, rng)) {
            Some(Err(fault)) => return Finding::Contradicted(fault),
            None if verdict == "refuted" => {
                return Finding::Contradicted("there is no counterexample".into());
            }
            None if verdict == "unknown" => return Finding::Unchecked,
            examined => examined.and_then(Result::ok),
        };
    // A special figure may refute a strict theorem, an inequality or a negated equation.
    let fails_nearby = !model.is_strict && question.claim.is_equational();
    let is_undefined = counterexample.as_ref().is_some_and(|found| !found.is_defined);
    // Flat figures, where any angle equation holds, say nothing against a proper counterexample.
    let is_proper =
        counterexample.as_ref().is_some_and(|found| !is_flat(&question.setting, &found.at));
    let held = |seen: Evidence| seen.held > if is_proper { seen.held_flat } else { 0 };
    let contradicts = |seen: Evidence| match verdict {
        "proved" => seen.failed > 0 || seen.undefined > 0 && seen.undefined == seen.figures,
        "inconsistent" => seen.figures > 0,
        "partial" if seen.is_mixed => false,
        // Where few starts lead to a figure, a branch is easily missed.
        "partial" if seen.held == 0 => 2 * seen.failed > seen.starts,
        _ if is_undefined => seen.held + seen.failed > 0,
        _ => counterexample.is_some() && fails_nearby && held(seen) && seen.failed == 0,
    };
    let near = counterexample.as_ref().map(|found| &found.at[..]);
    let mut look = |starts| survey(&model.tape, question, starts, near, rng);
    let mut evidence = look(FIRST_STARTS);
    if evidence.held == 0 && verdict == "proved" {
        evidence = look(5 * FIRST_STARTS);
    }
    if contradicts(evidence) {
        evidence = look(MORE_STARTS);
    }
    let exists_nowhere = verdict == "proved" && contradicts(evidence) && evidence.failed == 0;
    match verdict {
        _ if exists_nowhere && holds_when_flat(&model.tape, question, rng) == Some(true) => {
            Finding::Confirmed
        }
        _ if contradicts(evidence) => Finding::Contradicted(format!("{evidence:?}")),
        "partial" if evidence.is_mixed => Finding::Confirmed,
        "proved" | "partial" if evidence.held == 0 => Finding::Unchecked,
        _ => Finding::Confirmed,
    }
}

struct Counterexample {
    at: Vec<f64>,
    /// Everything that the claim speaks of exists in it.
    is_defined: bool,
}

/// Checks that a printed figure meets the hypotheses and not the claim, for some way of making the
/// choices that it does not print.
fn examine(
    model: &Model,
    question: &Question,
    printed: &Json,
    rng: &mut Rng,
) -> Result<Counterexample, String> {
    let has_choices = question.setting.unknowns.iter().any(|unknown| unknown.name.is_none());
    let mut outcome = examine_one_choice(model, question, printed, rng);
    for _ in 0..if has_choices { MORE_STARTS } else { 0 } {
        outcome = outcome.or_else(|_| examine_one_choice(model, question, printed, rng));
    }
    outcome
}

fn examine_one_choice(
    model: &Model,
    question: &Question,
    printed: &Json,
    rng: &mut Rng,
) -> Result<Counterexample, String> {
    let Question { setting, claim, .. } = question;
    let numbers = |name: &str| {
        let entry = &printed[name];
        let texts = entry.as_array().map_or(std::slice::from_ref(entry), |pair| pair);
        let values: Option<Vec<Fixed>> =
            texts.iter().map(|text| Fixed::parse(text.as_str()?)).collect();
        values.ok_or(format!("the counterexample does not give {name}"))
    };
    let mut at = Vec::new();
    for unknown in &setting.unknowns {
        match &unknown.name {
            Some(name) => at.extend(numbers(name)?),
            None => at.push(Fixed::new(rng.f64() - 0.5)),
        }
    }
    let rough = at.iter().map(Fixed::rounded).collect();
    let mut figure = Figure::new(&model.tape, at, PRINTED, rng);
    if let Some(place) =
        setting.hypotheses.iter().position(|hypothesis| !figure.satisfies(hypothesis))
    {
        return Err(format!("the counterexample breaks hypothesis {place}"));
    }
    for (name, point) in &setting.points {
        let differs = |(given, true_value): (&Fixed, f64)| {
            (given.rounded() - true_value).abs() > 1e-9 * (1.0 + true_value.abs())
        };
        if numbers(name)?.iter().zip(figure.position(*point)).any(differs) {
            return Err(format!("the counterexample misplaces {name}"));
        }
    }
    // Twenty digits cannot show a claim to be false that is true to more.
    if figure.satisfies(claim) && survey(&model.tape, question, FIRST_STARTS, None, rng).held > 0 {
        return Err("the claim holds in the counterexample".into());
    }
    let is_defined = claim.outer_conditions().into_iter().all(|test| figure.passes(test));
    Ok(Counterexample { at: rough, is_defined })
}
