//! What users stored with a release opens in every later one.
//!
//! The files in `tests/data/certificates` were written by the release that introduced their format.
//! Between them they use every rule. They are never regenerated; a new format adds a folder.

use std::collections::BTreeSet;
use std::fs;

use geoprove::Options;
use serde_json::Value;

const RULES: [&str; 23] = [
    "absurd",
    "assume",
    "begin",
    "cases",
    "change",
    "circle",
    "close",
    "construct",
    "derive",
    "factor",
    "free",
    "nonzero",
    "observe",
    "product",
    "recall",
    "reduce",
    "root",
    "sign",
    "solve",
    "split",
    "squares",
    "tilt",
    "unsolvable",
];

const FRAME_PARTS: [&str; 2] = ["points", "angles"];
const WITNESS_PARTS: [&str; 6] = ["cases", "exact", "steps", "parameters", "roots", "enclosed"];

fn rule(step: &Value) -> String {
    let key = step.as_object().and_then(|fields| fields.keys().next().map(String::as_str));
    key.or(step.as_str()).unwrap().to_owned()
}

/// The certificates of one format, each of which has been accepted with its verdict.
fn accepted(format: u32) -> impl Iterator<Item = Value> {
    fs::read_dir(format!("tests/data/certificates/{format}")).unwrap().map(|entry| {
        let path = entry.unwrap().path();
        let (name, bytes) = (path.display().to_string(), fs::read(&path).unwrap());
        let stored: Value = serde_json::from_slice(&bytes).unwrap();
        let checked = geoprove::check(&name, &bytes[..], &Options::default()).unwrap();
        let verdict = checked.verdict().map(|verdict| verdict.to_string());
        assert_eq!(verdict.as_deref(), stored["verdict"].as_str(), "{checked}");
        stored
    })
}

#[test]
fn certificates_of_format_one_are_accepted() {
    let (mut used, mut parts) = (BTreeSet::new(), BTreeSet::new());
    for stored in accepted(1) {
        let witness = &stored["witness"];
        parts.extend(WITNESS_PARTS.into_iter().filter(|&part| witness[part].get(0).is_some()));
        used.extend(witness["steps"].as_array().into_iter().flatten().map(|pair| rule(&pair[0])));
        for step in stored["moves"].as_array().unwrap() {
            used.insert(rule(step));
            let frame = &step["construct"]["frame"];
            parts.extend(FRAME_PARTS.into_iter().filter(|&part| frame[part].get(0).is_some()));
            used.extend(step["construct"]["steps"].as_array().into_iter().flatten().map(rule));
        }
    }
    assert_eq!(used, RULES.map(String::from).into());
    assert_eq!(parts, FRAME_PARTS.into_iter().chain(WITNESS_PARTS).collect());
}

#[test]
fn format_one_shows_what_it_assumes_and_not_its_own_words() {
    let bytes = fs::read("tests/data/certificates/1/isosceles_or_right.json").unwrap();
    let mut stored: Value = serde_json::from_slice(&bytes).unwrap();
    let check = |bytes: &[u8]| geoprove::check("stored", bytes, &Options::default()).unwrap();
    stored["conditions"] = vec!["nothing"; 9].into();
    let (honest, reworded) = (check(&bytes), check(stored.to_string().as_bytes()));
    assert!(!honest.assumptions().is_empty());
    assert_eq!(honest.conditions(), reworded.conditions());
}

#[test]
fn certificates_of_format_two_are_accepted() {
    let texts: Vec<String> = accepted(2).map(|stored| stored.to_string()).collect();
    for part in [
        r#"{"factors":{"subject""#,
        r#"{"apart":"#,
        r#""norm":true"#,
        r#"{"determinant":"#,
        r#"{"formula":"#,
        r#""cited":[{"#,
        r#""omitted":[1"#,
        r#""repeats":[1"#,
        r#""vacuous":true"#,
        r#""branch_assumption":""#,
        r#""verdict":"refuted""#,
        r#""verdict":"inconsistent""#,
        r#""lacks":3"#,
    ] {
        assert!(texts.iter().any(|text| text.contains(part)), "none has {part}");
    }
}

#[test]
fn certificates_of_format_three_are_accepted() {
    let texts: Vec<String> = accepted(3).map(|stored| stored.to_string()).collect();
    let moves = "real chase mirror signs cells algebraic";
    let charts = "cartesian polar halves tangents";
    let laws = "stated between least flat upright triangle fan detour round transversal \
                among inscribed cyclic concyclic similar";
    for word in [moves, charts, laws].into_iter().flat_map(str::split_whitespace) {
        let part = format!("\"{word}\"");
        assert!(texts.iter().any(|text| text.contains(&part)), "none has {part}");
    }
}
