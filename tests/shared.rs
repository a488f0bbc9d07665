//! Other people's problem sets, read where they lie: in `$GEOPROVE_SHARED`, or `../shared`.

mod common;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use geoprove::{Format, Options, Outcome, Status, Verdict};
use serde_json::Value;

fn shared(path: &str) -> PathBuf {
    let root = env::var_os("GEOPROVE_SHARED").unwrap_or("../shared".into());
    Path::new(&root).join(path)
}

fn outcomes(path: &Path, format: Format) -> Vec<Outcome> {
    let results = common::run(&path.to_string_lossy(), format, &fs::read(path).unwrap());
    let outcome = |result| Result::unwrap_or_else(result, |error| panic!("{error}"));
    results.into_iter().map(outcome).collect()
}

fn assert_all(outcomes: &[Outcome], is_right: impl Fn(&Outcome) -> bool) {
    let wrong = outcomes.iter().filter(|outcome| !is_right(outcome));
    let wrong: Vec<_> = wrong.map(Outcome::to_string).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs the shared problem sets"]
fn declared_sets_get_their_expected_verdicts() {
    for file in ["cases/verdicts.geo", "olympiad/jgex_declared.geo"] {
        let outcomes = outcomes(&shared(file), Format::Geo);
        assert_all(&outcomes, |outcome| outcome.status() == Status::Success);
    }
}

/// The value that the comment in each problem of a file gives, as a decimal and in its words.
fn recorded(text: &str) -> Vec<(f64, &str)> {
    let answers = text.lines().filter_map(|line| line.trim().strip_prefix("# answer: "));
    let value = |answer: &str| {
        let first = answer.trim_start_matches('[').split([',', ']']).next().unwrap();
        let script = format!("from math import *; print({first})");
        let ran = Command::new("python3").args(["-c", &script]).output().unwrap();
        String::from_utf8(ran.stdout).unwrap().trim().parse().unwrap()
    };
    answers.map(|answer| (value(answer), answer)).collect()
}

fn is_near(decimal: &Value, value: f64) -> bool {
    decimal.as_str().is_some_and(|text| (text.parse::<f64>().unwrap() - value).abs() < 1e-9)
}

#[test]
#[ignore = "needs the shared problem sets"]
fn worded_problems_get_their_answers() {
    // docs/benchmarks.md gives the reason for each of these.
    let out_of_reach = ["imo1995_p5", "erdos_mordell", "pascal_foci", "pinwheel"];
    let text = fs::read_to_string(shared("real/worded.geo")).unwrap();
    let (mut options, mut answers) = (Options::default(), recorded(&text).into_iter());
    options.timeout = Duration::from_secs(300);
    for problem in geoprove::parse("worded.geo", &text).into_iter().map(Result::unwrap) {
        if out_of_reach.contains(&problem.name()) {
            continue;
        }
        let outcome = problem.run(&options).next().unwrap().unwrap();
        assert_eq!(outcome.status(), Status::Success, "{outcome}");
        let certificate = outcome.certificate().unwrap_or_else(|| panic!("{outcome}"));
        let checked = geoprove::check("worded.json", certificate.as_bytes(), &options).unwrap();
        assert_eq!(checked.status(), Status::Success, "{checked}");
        let json: Value = serde_json::from_str(&outcome.to_json()).unwrap();
        if let Some(rows) = json["solutions"].as_array() {
            assert!(
                rows.len() == 1 && is_near(&rows[0][0], answers.next().unwrap().0),
                "{outcome}"
            );
        }
    }
    assert_eq!(answers.len(), 0);
}

#[test]
#[ignore = "needs the shared problem sets"]
fn extremes_have_their_values() {
    let path = shared("real/extremes.geo");
    let (text, outcomes) = (fs::read_to_string(&path).unwrap(), outcomes(&path, Format::Geo));
    assert_eq!(outcomes.len(), 12);
    for (outcome, (value, words)) in outcomes.iter().zip(recorded(&text)) {
        let json: Value = serde_json::from_str(&outcome.to_json()).unwrap();
        assert!(is_near(&json["value"], value), "{outcome}");
        assert_eq!(json["attained"], !words.ends_with("not attained"), "{outcome}");
    }
}

#[test]
#[ignore = "needs the shared problem sets"]
fn triangle_inequalities_are_decided_without_conditions() {
    let mut script = Command::new("python3");
    script.arg(shared("real/inequalities.py")).arg("geo").arg(shared("real/inequalities.tsv"));
    let results = common::run("inequalities.geo", Format::Geo, &script.output().unwrap().stdout);
    let outcomes = Vec::from_iter(results.into_iter().map(Result::unwrap));
    assert_eq!(outcomes.len(), 86);
    assert_all(&outcomes, |own| own.status() == Status::Success && own.assumptions().is_empty());
}

#[test]
#[ignore = "needs the shared problem sets"]
fn conditions_swallow_no_counterexample() {
    let outcomes = outcomes(&shared("cases/conditions.geo"), Format::Geo);
    assert_all(&outcomes, |outcome| {
        let (name, lists_none) = (outcome.name(), outcome.assumptions().is_empty());
        outcome.status() == Status::Success
            && !name.starts_with(if lists_none { "must_list" } else { "none" })
    });
}

#[test]
#[ignore = "needs the shared problem sets"]
fn olympiad_problems_are_proved_or_partial() {
    let table = fs::read_to_string(shared("olympiad/sampled.tsv")).unwrap();
    let sampled: BTreeMap<&str, &str> = table.lines().filter_map(|l| l.split_once('\t')).collect();
    let files = ["olympiad/imo_ag_30.txt", "olympiad/jgex_ag_231.txt"];
    let sets = files.map(|file| outcomes(&shared(file), Format::AlphaGeometry));
    let outcomes: Vec<_> = sets.into_iter().flatten().collect();
    assert_eq!(outcomes.len(), 261);
    assert_all(&outcomes, |outcome| match outcome.verdict() {
        Some(Verdict::Proved) => sampled[outcome.name()].starts_with("always"),
        verdict => verdict == Some(Verdict::Partial),
    });
    let proved = outcomes.iter().filter(|o| o.verdict() == Some(Verdict::Proved));
    assert!(proved.count() >= 230);
}

#[test]
#[ignore = "needs the shared problem sets"]
fn geogebra_files_get_a_verdict_or_a_curve() {
    let files = fs::read_dir(shared("geogebra")).unwrap().map(|entry| entry.unwrap().path());
    let files = files.filter(|path| path.extension().is_some_and(|kind| kind == "ggb"));
    let outcomes: Vec<_> = files.flat_map(|path| outcomes(&path, Format::GeoGebra)).collect();
    assert_eq!(outcomes.len(), 26);
    // tests/data/geogebra/README.md gives the reason for each of these.
    let not_theorems =
        ["GEO0258-1", "GEO0274-1", "GEO0287-1", "GEO0296-1", "GEO0338-1", "GEO0362-1", "GEO0368-1"];
    assert_all(&outcomes, |outcome| match not_theorems.contains(&outcome.name()) {
        true => outcome.status() == Status::Failure,
        false => outcome.status() == Status::Success,
    });
}

#[test]
#[ignore = "needs the shared problem sets"]
fn alphageometry2_problems_are_proved_on_the_branch_of_their_coordinates() {
    for file in ["cases/alphageometry2.txt", "olympiad/more/alphageometry2_without_aux.txt"] {
        let outcomes = outcomes(&shared(file), Format::AlphaGeometry);
        assert_all(&outcomes, |outcome| outcome.status() == Status::Success);
    }
}
