//! The answers of `solve`, `eliminate`, `relate`, `locus`, `envelope`, `minimize`,
//! `maximize` and `discover`.

use serde_json::{Value, json};

use super::json::Object;
use super::system::{complex_text, counted, part_json, part_line};
use super::text::provided;
use crate::arith::Decimal;
use crate::query::solve::{self, Kind, Row, Solved};
use crate::query::{Bound, Curve, Discovered, Relations};
use crate::syntax::ast::Extreme;

/// Longer solutions get a line for each value.
const WIDTH: usize = 76;

fn with_remarks(mut lines: Vec<String>, conditions: &[String], notes: &[String]) -> Vec<String> {
    lines.extend(provided(conditions));
    lines.extend(notes.iter().map(|note| format!("note: {note}")));
    lines
}

fn add_remarks(conditions: &[String], notes: &[String], object: &mut Object) {
    for (key, lines) in [("conditions", conditions), ("notes", notes)] {
        if !lines.is_empty() {
            object.insert(key.into(), json!(lines));
        }
    }
}

fn value_text(name: &str, solve::Value { exact, decimal, kind }: &solve::Value) -> String {
    let unit = if *kind == Kind::Angle { "°" } else { "" };
    match decimal.as_ref().map(|decimal| (format!("{decimal}{unit}"), decimal.is_exact())) {
        None if *kind == Kind::Free => format!("{name} is free"),
        Some((decimal, _)) if exact.starts_with("root of") => {
            format!("{name} ≈ {decimal}, a {exact}")
        }
        Some((decimal, is_exact)) if decimal != *exact => {
            format!("{name} = {exact} {} {decimal}", if is_exact { '=' } else { '≈' })
        }
        _ => format!("{name} = {exact}"),
    }
}

fn row_text(names: &[String], row: &Row) -> String {
    let mut items: Vec<String> =
        names.iter().zip(&row.values).map(|(name, value)| value_text(name, value)).collect();
    items.extend(row.condition());
    let is_short = items.iter().map(|item| item.chars().count() + 2).sum::<usize>() <= WIDTH;
    items.join(if is_short { ", " } else { ",\n  " })
}

pub(super) fn solved_lines(solved: &Solved) -> Vec<String> {
    let is_symbolic =
        solved.rows.iter().flat_map(|row| &row.values).any(|value| value.decimal.is_none());
    let mut lines = Vec::from_iter(match (solved.dimension, solved.count, solved.rows.len()) {
        (None, ..) if solved.clash.is_empty() => Some("no solution".to_owned()),
        (None, ..) => Some("no solution: these contradict each other".to_owned()),
        (Some(0), _, rows) if solved.rows.windows(2).any(|pair| pair[0].when != pair[1].when) => {
            Some(format!("{}, each where it applies", counted(rows, "solution")))
        }
        (Some(0), Some(count), rows) if count > rows && solved.is_plain && !is_symbolic => {
            Some(format!("{}; the equations have {count} over ℂ", counted(rows, "real solution")))
        }
        (Some(0), _, 0) => Some("no real solution".to_owned()),
        (Some(0), _, 1) => None,
        (Some(0), _, rows) => Some(counted(rows, "solution")),
        (Some(dimension), ..) if !solved.is_plain => Some(format!(
            "not fixed by the hypotheses: infinitely many solutions, of dimension {dimension}"
        )),
        (Some(dimension), ..) => {
            Some(format!("infinitely many solutions over ℂ, of dimension {dimension}"))
        }
    });
    lines.extend(solved.clash.iter().map(|statement| format!("  {statement}")));
    lines.extend(solved.rows.iter().map(|row| row_text(&solved.names, row)));
    for row in solved.nonreal.iter().flatten() {
        let items = solved
            .names
            .iter()
            .zip(row)
            .map(|(name, value)| format!("{name} ≈ {}", complex_text(value)));
        lines.push(Vec::from_iter(items).join(", "));
    }
    lines.extend(solved.parts.iter().filter(|_| solved.rows.is_empty()).map(part_line));
    with_remarks(lines, &solved.conditions, &solved.notes)
}

fn exact(rows: &[Row]) -> Value {
    let row = |row: &Row| row.values.iter().map(|value| value.exact.clone()).collect::<Value>();
    rows.iter().map(row).collect()
}

fn when(rows: &[Row]) -> Option<Value> {
    let is_needed = rows.iter().any(|row| !row.when.is_empty());
    is_needed.then(|| rows.iter().map(|row| json!(row.when)).collect())
}

pub(super) fn add_solved(solved: &Solved, object: &mut Object) {
    let mut add = |key: &str, value: Value| drop(object.insert(key.to_owned(), value));
    add("dimension", solved.dimension.map_or(json!(-1), Value::from));
    if solved.dimension <= Some(0) {
        add("count", json!(solved.count.unwrap_or(0)));
        let decimals = |row: &Row| {
            row.values
                .iter()
                .map(|value| Some(value.decimal.as_ref()?.to_string()))
                .collect::<Option<Value>>()
        };
        add("solutions", solved.rows.iter().filter_map(decimals).collect());
    } else {
        add("parts", solved.parts.iter().map(part_json).collect());
    }
    if solved.dimension <= Some(0) || !solved.rows.is_empty() {
        add("exact", exact(&solved.rows));
    }
    if let Some(when) = when(&solved.rows) {
        add("when", when);
    }
    if let Some(rows) = &solved.nonreal {
        let pair = |parts: &[Decimal; 2]| json!(parts.each_ref().map(Decimal::to_string));
        add("complex", rows.iter().map(|row| row.iter().map(pair).collect::<Value>()).collect());
    }
    if solved.proof.is_some() {
        add("checked", json!(true));
    }
    if !solved.clash.is_empty() {
        add("clash", json!(solved.clash));
    }
    add_remarks(&solved.conditions, &solved.notes, object);
}

pub(super) fn bound_lines(bound: &Bound) -> Vec<String> {
    let is_least = bound.extreme == Extreme::Least;
    let Some(value) = &bound.value else {
        let side = if is_least { "lower" } else { "upper" };
        return vec![format!("{} has no {side} bound", bound.name)];
    };
    let name = match (is_least, bound.at.is_some()) {
        (true, true) => "minimum",
        (false, true) => "maximum",
        (true, false) => "infimum",
        (false, false) => "supremum",
    };
    let mut lines = vec![value_text(name, value)];
    lines.extend(match &bound.at {
        Some(figure) => {
            (!figure.is_empty()).then(|| format!("attained at {}", super::text::positions(figure)))
        }
        None => Some("figures come as close to it as one likes, and none attains it".to_owned()),
    });
    let conditions = bound.proof.as_ref().map_or(&[][..], |proof| proof.conditions());
    lines.extend(super::text::listed("defined when", conditions));
    lines
}

pub(super) fn add_bound(bound: &Bound, object: &mut Object) {
    let infinite = if bound.extreme == Extreme::Least { "-inf" } else { "inf" };
    let decimal = bound.value.as_ref().and_then(|value| value.decimal.as_ref());
    object.insert("value".into(), json!(decimal.map_or(infinite.to_owned(), Decimal::to_string)));
    object.insert("exact".into(), json!(bound.value.as_ref().map_or(infinite, |own| &own.exact)));
    object.insert("attained".into(), json!(bound.at.is_some()));
    object.extend(bound.at.as_ref().map(|figure| ("at".into(), super::json::positions(figure))));
    add_remarks(bound.proof.as_ref().map_or(&[], |proof| proof.conditions()), &[], object);
}

pub(super) fn relation_lines(relations: &Relations) -> Vec<String> {
    let equation = |poly: &String| format!("{poly} = 0");
    let alternative = |(place, equations): (usize, &Vec<String>)| {
        let equations = Vec::from_iter(equations.iter().map(equation)).join(" and ");
        format!("{} {equations}", if place == 0 { "either" } else { "    or" })
    };
    let lines = match &relations.equations[..] {
        [] => vec!["no equation holds: the quantities are independent".to_owned()],
        [unit] if unit == "1" => vec!["1 = 0: nothing satisfies the assumptions".to_owned()],
        _ if !relations.alternatives.is_empty() => {
            relations.alternatives.iter().enumerate().map(alternative).collect()
        }
        equations => equations.iter().map(equation).collect(),
    };
    with_remarks(lines, &relations.conditions, &relations.notes)
}

pub(super) fn add_relations(relations: &Relations, object: &mut Object) {
    object.insert("result".into(), json!(relations.equations));
    object.extend(relations.proof.as_ref().map(|_| ("checked".into(), json!(true))));
    add_remarks(&relations.conditions, &relations.notes, object);
}

pub(super) fn curve_lines(curve: &Curve) -> Vec<String> {
    let lines = curve
        .components
        .iter()
        .flat_map(|part| [format!("{} = 0", part.equation), format!("  {}", part.description)]);
    let points = curve.points.iter().map(|row| {
        let coordinates = Vec::from_iter(row.values.iter().map(solve::Value::brief)).join(", ");
        let point = format!("the point ({coordinates})");
        Vec::from_iter([point].into_iter().chain(row.condition())).join(", ")
    });
    with_remarks(lines.chain(points).collect(), &curve.conditions, &curve.notes)
}

pub(super) fn add_curve(curve: &Curve, object: &mut Object) {
    object.insert(
        "result".into(),
        curve.components.iter().map(|part| json!(part.equation)).collect(),
    );
    object.insert(
        "curves".into(),
        curve.components.iter().map(|part| json!(part.description)).collect(),
    );
    if !curve.points.is_empty() {
        let point = |row: &Row| row.values.iter().map(solve::Value::brief).collect::<Value>();
        object.insert("points".into(), curve.points.iter().map(point).collect());
        object.extend(when(&curve.points).map(|when| ("when".into(), when)));
    }
    add_remarks(&curve.conditions, &curve.notes, object);
}

pub(super) fn discovered_lines(discovered: &Discovered) -> Vec<String> {
    let mut lines = Vec::new();
    for fact in &discovered.facts {
        lines.push(fact.claim.clone());
        lines.extend(
            (!fact.conditions.is_empty())
                .then(|| format!("  provided {}", fact.conditions.join("; "))),
        );
    }
    lines.extend(discovered.unproved.iter().map(|claim| format!("seen but not proved: {claim}")));
    lines.extend(lines.is_empty().then(|| "nothing beyond what the hypotheses state".to_owned()));
    lines
}

pub(super) fn add_discovered(discovered: &Discovered, object: &mut Object) {
    object.insert("result".into(), discovered.facts.iter().map(|fact| json!(fact.claim)).collect());
    object.insert(
        "when".into(),
        discovered.facts.iter().map(|fact| json!(fact.conditions)).collect(),
    );
    if !discovered.unproved.is_empty() {
        object.insert("unproved".into(), json!(discovered.unproved));
    }
}
