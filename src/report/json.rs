//! Outcomes for programs. The keys are listed in `docs/command-line.md`.

use std::time::Duration;

use serde_json::{Map, Value, json};

use super::{Outcome, answers};
use crate::certificate::Proof;
use crate::decide::{Decision, ProofOutcome, Route};
use crate::query::{Answer, Counterexample, Position};

pub(super) type Object = Map<String, Value>;

/// The keys that every line has.
pub(super) fn heading(file: &str, name: &str, query: &str, time: Duration) -> Object {
    let seconds = time.as_micros() as f64 / 1e6;
    let keys = ["file", "name", "query", "seconds"].map(String::from);
    let values = [json!(file), json!(name), json!(query), json!(seconds)];
    keys.into_iter().zip(values).collect()
}

pub(super) fn object(outcome: &Outcome) -> Object {
    let asked = &outcome.asked;
    let mut object = heading(&asked.file, &asked.name, asked.keyword, outcome.time);
    if let (Some(verdict), Some(expected)) = (outcome.verdict(), asked.expected) {
        object.insert("claim".into(), json!(asked.subject));
        object.insert("verdict".into(), json!(verdict.as_str()));
        object.insert("expected".into(), json!(expected.as_str()));
        object.insert("conditions".into(), json!(outcome.conditions()));
        object.insert("assumptions".into(), json!(outcome.assumptions()));
        object.insert("method".into(), json!("none"));
    }
    match &outcome.answer {
        Answer::Proof(proof) => add_proof(proof, &mut object),
        Answer::Shown(shown) => super::algebra::add(shown, &mut object),
        Answer::Solved(solved) => answers::add_solved(solved, &mut object),
        Answer::Relations(relations) => answers::add_relations(relations, &mut object),
        Answer::Curve(curve) => answers::add_curve(curve, &mut object),
        Answer::Bound(bound) => answers::add_bound(bound, &mut object),
        Answer::Discovered(discovered) => answers::add_discovered(discovered, &mut object),
        Answer::Undecided(_) => {}
    }
    if let Some(reason) = outcome.answer.reason() {
        object.insert("reason".into(), json!(reason));
    }
    outcome.explanation.iter().for_each(|own| own.add_to(&mut object));
    for words in &asked.readings {
        if let Value::Array(notes) = object.entry("notes").or_insert(json!([])) {
            notes.push(json!(format!("as read: {words}")));
        }
    }
    object
}

fn add_proof(outcome: &ProofOutcome, object: &mut Object) {
    let method = match outcome.route {
        Route::Triangular => "triangular",
        Route::Groebner => "groebner",
        Route::Signs => "signs",
        Route::Figure => "figure",
    };
    object.insert("method".into(), json!(method));
    outcome.proof().into_iter().for_each(|proof| add_grounds(proof, object));
    object.extend(outcome.equality.as_ref().map(|formula| ("equality".into(), json!(formula))));
    if let Decision::Inconsistent(_, clash) = &outcome.decision {
        object.insert("clash".into(), json!(clash));
    }
    for (key, lines) in [("notes", &outcome.notes), ("warnings", &outcome.warnings)] {
        if !lines.is_empty() {
            add_lines(key, lines, object);
        }
    }
}

/// Adds to a list of strings, which may be there already.
fn add_lines(key: &str, lines: &[String], object: &mut Object) {
    if let Value::Array(list) = object.entry(key).or_insert(json!([])) {
        list.extend(lines.iter().map(|line| json!(line)));
    }
}

/// The keys that only some verdicts have.
pub(super) fn add_grounds(proof: &Proof, object: &mut Object) {
    let texts = [("branch", proof.branch()), ("branch_assumption", proof.branch_assumption())];
    object.extend(texts.into_iter().filter_map(|(key, text)| Some((key.into(), json!(text?)))));
    object
        .extend(proof.counterexample().map(|figure| ("counterexample".into(), positions(figure))));
    if proof.is_vacuous() {
        object.insert("vacuous".into(), json!(true));
        add_lines("notes", &[super::text::VACUOUS.to_owned()], object);
    }
}

pub(super) fn positions(figure: &Counterexample) -> Value {
    let entry = |(name, position): &(String, Position)| match position {
        Position::Number(value) => (name.clone(), json!(value)),
        Position::Point(x, y) => (name.clone(), json!([x, y])),
    };
    Value::Object(figure.iter().map(entry).collect())
}
