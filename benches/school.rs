//! FormalGeo7k's school problems on one core, at 3 s for each, against the recorded answers.
//!
//! Needs the shared sets in `$GEOPROVE_SHARED` (default `../shared`), and `python3` to work out the
//! recorded expressions. The answers are left in Cargo's folder for temporary files.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

#[expect(dead_code, reason = "one run is long enough")]
mod measure;

const RECORDED: &str = "
import json, sys
from math import *
for line in open(sys.argv[1]):
    problem = json.loads(line)
    try:
        print(problem['problem_id'], float(eval(problem['problem_answer'].replace('^', '**'))))
    except Exception:
        print(problem['problem_id'], 'NaN')
";

fn kind(answer: &Value, recorded: f64) -> &'static str {
    let is_recorded = |row: &Value| {
        let value = row[0].as_str().and_then(|text| text.parse::<f64>().ok());
        value.is_some_and(|value| (value - recorded).abs() <= 1e-9 * recorded.abs().max(1.0))
    };
    let rows = answer["solutions"].as_array().map_or(&[][..], Vec::as_slice);
    match (answer["verdict"].as_str(), answer["dimension"].as_i64(), rows) {
        _ if answer.get("error").is_some() => "an error",
        (Some("proved"), ..) => "the recorded answer",
        (Some("unknown"), ..) | (None, None, _) => "undecided",
        (Some("inconsistent"), ..) | (_, Some(-1), _) | (_, Some(0), []) => "contradictory",
        (_, Some(0), [row]) if is_recorded(row) => "the recorded answer",
        (_, Some(0), _) if rows.iter().any(is_recorded) => "the recorded answer and others",
        (_, Some(1..), _) => "not fixed",
        _ => "another answer",
    }
}

fn main() {
    let shared = std::env::var("GEOPROVE_SHARED").unwrap_or("../shared".to_owned());
    let file = format!("{shared}/school/formalgeo7k.jsonl");
    let listed = Command::new("python3").args(["-c", RECORDED, &file]).output().unwrap().stdout;
    let listed = String::from_utf8(listed).unwrap();
    let pairs = listed.lines().filter_map(|line| line.split_once(' '));
    let recorded = BTreeMap::from_iter(pairs.map(|(name, value)| (name, value.parse().unwrap())));

    let cost = measure::once(&format!("'{}' --jobs 1 --timeout 3 --json '{file}'", measure::PROVE));
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join("school.jsonl");
    std::fs::write(kept, &cost.output).unwrap();
    let mut kinds = BTreeMap::<_, (usize, f64)>::new();
    for line in cost.output.lines() {
        let answer: Value = serde_json::from_str(line).unwrap();
        let value = answer["name"].as_str().and_then(|name| recorded.get(name));
        let (count, seconds) = kinds.entry(kind(&answer, *value.unwrap_or(&f64::NAN))).or_default();
        *count += 1;
        *seconds += answer["seconds"].as_f64().unwrap_or_default();
    }
    println!("{} problems {cost}", recorded.len());
    for (kind, (count, seconds)) in kinds {
        let share = 100.0 * count as f64 / recorded.len() as f64;
        println!("{count:5} {share:5.1} % {seconds:7.1} s  {kind}");
    }
}
