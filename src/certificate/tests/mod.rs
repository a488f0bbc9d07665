//! Forged certificates, each rejected for its own reason.
//!
//! `altered` changes what the search finds. `tableau`, `construction`, `neighbours`, `chase` and
//! `real` write certificates out, mostly of false statements, so that each is wrong by one rule alone. `witness`
//! does both to the figure in a certificate, and `conditions` to what it lists or shows not to be zero.

mod altered;
mod chase;
mod conditions;
mod construction;
mod neighbours;
mod real;
mod tableau;
mod witness;

use serde_json::{Value, json};

use super::{Ledger, Rejection, Subjects, check, format, heading};
use crate::compile::{Role, Side, compile};
use crate::syntax;

fn block(body: &str) -> String {
    match body.strip_prefix("strict ") {
        Some(body) => format!("strict theorem t {{ {body} }}"),
        None => format!("theorem t {{ {body} }}"),
    }
}

/// A certificate for the last query of a block, which reports its claim and conditions truly.
/// `parts` holds the moves, and any other keys that are not to be empty.
fn written(body: &str, parts: &Value) -> Value {
    fn part<T: serde::de::DeserializeOwned>(parts: &Value, key: &str, default: Value) -> T {
        serde_json::from_value(parts.get(key).cloned().unwrap_or(default)).unwrap()
    }
    let text = block(body);
    let parsed = syntax::parse(&text, "t").remove(0).unwrap();
    let query = compile(&parsed, &text).unwrap().pop().unwrap();
    let query =
        query.reread(part(parts, "reading", json!({ "omitted": [], "repeats": [] }))).unwrap();
    let subjects = Subjects::new(&query.setting, &query.goal().unwrap());
    let nonzero: Vec<format::Subject> = part(parts, "nonzero", json!([]));
    let sides: Vec<Side> = part(parts, "sides", json!([]));
    let (verdict, hypotheses) =
        (part(parts, "verdict", json!("proved")), &query.setting.hypotheses);
    let mut listed = indexmap::IndexSet::new();
    if matches!(verdict, format::Conclusion::Proved | format::Conclusion::Partial) {
        let list = |_, text: &str, _: &_| {
            listed.insert(text.to_owned());
            Ok::<(), Rejection>(())
        };
        Ledger::new(&subjects, hypotheses.len()).each_condition(list).unwrap();
        let conventions = hypotheses.iter().filter(|h| matches!(h.role, Role::Convention(_)));
        listed.extend(conventions.filter_map(|h| h.condition().map(String::from)));
        listed.extend(nonzero.iter().map(|subject| subjects.formula(subject).unwrap()));
    }
    let branch = sides.first().map(|_| Side::formula(&sides, &query.setting).unwrap());
    json!(format::Certificate {
        nonzero,
        sides,
        moves: part(parts, "moves", json!([])),
        witness: part(parts, "witness", json!(null)),
        factorisations: part(parts, "factorisations", json!([])),
        ..heading(&query, verdict, listed.into_iter().collect(), branch)
    })
}

fn checked(certificate: &Value) -> Result<(), Rejection> {
    check(&certificate.to_string()).map(drop)
}

/// What the checker says to these moves as a proof without conditions.
fn proving(body: &str, moves: &[Value]) -> Result<(), Rejection> {
    checked(&written(body, &json!({ "moves": moves })))
}

/// One of the statement's terms: those of its atoms in order, each followed by its factors.
fn term(index: usize) -> Value {
    json!({ "term": index })
}

fn frame(points: &[&str], unit: bool) -> Value {
    json!({ "points": points, "unit": unit, "chart": null })
}

fn stage(variables: &[&str], equations: &[usize], kind: &str) -> Value {
    let equations: Vec<Value> = equations.iter().copied().map(term).collect();
    json!({ "variables": variables, "equations": equations, "kind": kind })
}

/// A derivation of one line, from facts and the definitions of their quotients and roots.
fn derive(frame: Value, facts: &[Value], line: &[(&str, usize)]) -> Value {
    json!({ "derive": { "frame": frame, "facts": facts, "lines": [line] } })
}
