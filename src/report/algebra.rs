//! The results of `show`, as lines of text and as JSON.

use serde_json::{Value, json};

use super::json::Object;
use crate::groebner::Certainty;
use crate::query::show::{Exhibit, Shown, WrittenCase};

/// A longer list has a line for each entry.
const LONGEST_TUPLE: usize = 80;

pub(super) fn add(shown: &Shown, object: &mut Object) {
    object.insert("result".into(), json(&shown.result));
    let certainty = if shown.certainty == Certainty::Proved { "proved" } else { "likely" };
    object.insert("certainty".into(), json!(certainty));
}

pub(super) fn details(shown: &Shown) -> Vec<String> {
    let mut lines = lines(&shown.result);
    if shown.certainty == Certainty::Likely {
        lines.push("(overwhelmingly likely; --certify proves it)".to_owned());
    }
    lines
}

fn json(result: &Exhibit) -> Value {
    match result {
        Exhibit::Truth(truth) => json!(truth),
        Exhibit::Integer(integer) => {
            integer.to_i64().map_or_else(|| json!(integer.to_string()), Value::from)
        }
        Exhibit::Polynomial(text) => json!(text),
        Exhibit::Ideal(polys) | Exhibit::List(polys) => json!(polys),
        Exhibit::Factors(factors) => factors
            .iter()
            .flat_map(|(factor, times)| (0..*times).map(move |_| json!(factor)))
            .collect(),
        Exhibit::Vectors(lists) | Exhibit::Ideals(lists) => json!(lists),
        Exhibit::Components(components) => components
            .iter()
            .map(|[primary, prime]| json!({"primary": primary, "prime": prime}))
            .collect(),
        Exhibit::Cases(cases) => cases
            .iter()
            .map(|case| json!({"zero": case.zero, "nonzero": case.nonzero, "basis": case.basis}))
            .collect(),
        Exhibit::Nothing(_) => Value::Null,
    }
}

fn lines(result: &Exhibit) -> Vec<String> {
    let lines = match result {
        Exhibit::Truth(truth) => vec![truth.to_string()],
        Exhibit::Integer(integer) => vec![integer.to_string()],
        Exhibit::Polynomial(text) => vec![text.clone()],
        Exhibit::Ideal(basis) if basis.is_empty() => vec!["0".to_owned()],
        Exhibit::List(entries) if tuple(entries).len() <= LONGEST_TUPLE => vec![tuple(entries)],
        Exhibit::Ideal(polys) | Exhibit::List(polys) => polys.clone(),
        Exhibit::Factors(factors) => vec![product(factors)],
        Exhibit::Vectors(vectors) => vectors.iter().map(|vector| tuple(vector)).collect(),
        Exhibit::Ideals(ideals) => ideals.iter().map(|basis| ideal(basis)).collect(),
        Exhibit::Components(components) => components.iter().map(component).collect(),
        Exhibit::Cases(cases) => cases.iter().flat_map(case).collect(),
        Exhibit::Nothing(reason) => vec![(*reason).to_owned()],
    };
    if lines.is_empty() { vec!["none".to_owned()] } else { lines }
}

fn tuple(entries: &[String]) -> String {
    format!("({})", entries.join(", "))
}

fn ideal(basis: &[String]) -> String {
    if basis.is_empty() { "ideal(0)".to_owned() } else { format!("ideal({})", basis.join(", ")) }
}

fn product(factors: &[(String, u32)]) -> String {
    let power = |(factor, times): &(String, u32)| {
        let needs_brackets = factor.contains(' ') && (factors.len() > 1 || *times > 1);
        let base = if needs_brackets { format!("({factor})") } else { factor.clone() };
        if *times == 1 { base } else { format!("{base}^{times}") }
    };
    factors.iter().map(power).collect::<Vec<_>>().join(" * ")
}

fn component([primary, prime]: &[Vec<String>; 2]) -> String {
    if primary == prime {
        format!("{}, which is prime", ideal(prime))
    } else {
        format!("{}, with the prime {}", ideal(primary), ideal(prime))
    }
}

fn case(case: &WrittenCase) -> Vec<String> {
    let equations = case.zero.iter().map(|poly| format!("{poly} = 0"));
    let conditions: Vec<_> =
        equations.chain(case.nonzero.iter().map(|poly| format!("{poly} ≠ 0"))).collect();
    let heading = if conditions.is_empty() {
        "always:".to_owned()
    } else {
        format!("when {}:", conditions.join(" and "))
    };
    let basis = match &case.basis[..] {
        [] => vec!["0 (every point is a zero)".to_owned()],
        [one] if one == "1" => vec!["1 (there is no zero)".to_owned()],
        basis => basis.to_vec(),
    };
    [heading].into_iter().chain(basis.iter().map(|poly| format!("  {poly}"))).collect()
}
