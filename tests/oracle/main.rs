//! Verdicts against an independent numerical check.
//!
//! The check has its own reader, geometry and arithmetic, and sees only what `prove --json` prints.
//! It finds figures to 50 digits by Newton's method, and tests each claim and counterexample there.
//! A proof is tested in special figures too, wherever they meet the formulas that it lists.
//!
//! `GEOPROVE_BINARY` names another build of `prove` to test. `GEOPROVE_COUNT`, `GEOPROVE_SEED` and
//! `GEOPROVE_TIMEOUT` set the number of statements, the first seed and the seconds for each query.

mod branches;
mod builtins;
mod conics;
mod corpus;
mod degenerate;
mod figure;
mod fixed;
mod generate;
mod judge;
mod laws;
mod model;
mod newton;
mod paths;
mod plane;
mod polygons;
mod read;
mod tape;
mod tied;
mod words;

use std::collections::BTreeMap;
use std::process::Command;

use fastrand::Rng;
use serde_json::{Value as Json, json};

use judge::{Finding, judge};

/// The name and the text of a block.
type Block = (String, String);

fn setting<T: std::str::FromStr>(name: &str, default: T) -> T {
    let Ok(text) = std::env::var(format!("GEOPROVE_{name}")) else {
        return default;
    };
    text.parse().unwrap_or_else(|_| panic!("GEOPROVE_{name} cannot be `{text}`"))
}

fn binary() -> String {
    setting("BINARY", env!("CARGO_BIN_EXE_prove").to_owned())
}

/// What `prove` prints for each block.
fn answers(blocks: &[Block], method: &str, seconds: f64) -> Vec<Vec<Json>> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("statements.geo");
    // Two sets may have a name in common.
    let numbered = |(place, (name, text)): (usize, &Block)| {
        text.replacen(&format!(" {name} {{"), &format!(" t{place} {{"), 1)
    };
    let texts: Vec<String> = blocks.iter().enumerate().map(numbered).collect();
    std::fs::write(&file, texts.join("\n")).unwrap();
    let output = Command::new(binary())
        .args(["--json", "--method", method, "--timeout", &setting("TIMEOUT", seconds).to_string()])
        .arg(file)
        .output()
        .unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(0..=3)), "{complaints}");
    let mut by_name = BTreeMap::<String, Vec<Json>>::new();
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let answer: Json = serde_json::from_str(line).unwrap();
        by_name.entry(answer["name"].as_str().unwrap().to_owned()).or_default().push(answer);
    }
    let of = |(place, (_, text)): (usize, &Block)| {
        by_name.remove(&format!("t{place}")).unwrap_or_else(|| panic!("no answer to {text}"))
    };
    blocks.iter().enumerate().map(of).collect()
}

#[derive(Debug, Default)]
struct Tally {
    confirmed: BTreeMap<String, usize>,
    unchecked: BTreeMap<String, usize>,
    /// The special figures in which a proof was tested.
    special: usize,
    errors: Vec<String>,
    faults: Vec<String>,
}

impl Tally {
    fn add(&mut self, blocks: &[Block], seconds: f64) {
        for ((_, text), answers) in blocks.iter().zip(answers(blocks, "auto", seconds)) {
            if let Some(error) = answers.iter().find_map(|answer| answer.get("error")) {
                self.errors.push(format!("{text}\n  {error}"));
                continue;
            }
            let listed: Vec<_> = answers.iter().map(degenerate::listed).collect();
            let Some(model) = read::read_with(text, &listed) else {
                println!("unread: {text}");
                *self.unchecked.entry("unread".into()).or_default() += 1;
                continue;
            };
            assert_eq!(model.questions.len(), answers.len(), "{text}");
            for (question, answer) in model.questions.iter().zip(answers) {
                let verdict = answer["verdict"].as_str().unwrap().to_owned();
                let rng = &mut Rng::with_seed(1);
                let finding = match degenerate::examine(&model, question, &answer, rng) {
                    Ok(figures) => {
                        self.special += figures;
                        judge(&model, question, &answer, rng)
                    }
                    Err(why) => Finding::Contradicted(why),
                };
                match finding {
                    Finding::Confirmed => *self.confirmed.entry(verdict).or_default() += 1,
                    Finding::Unchecked => {
                        println!("unchecked: {text}  # {verdict} {}", answer["reason"]);
                        *self.unchecked.entry(verdict).or_default() += 1;
                    }
                    Finding::Contradicted(why) => {
                        let fault = format!("{text}\n  {why}\n  {answer}");
                        println!("{fault}");
                        self.faults.push(fault);
                    }
                }
            }
        }
        let Self { confirmed, unchecked, special, errors, faults } = self;
        println!(
            "confirmed {confirmed:?}, unchecked {unchecked:?}, {special} special figures, {} errors, {} contradicted",
            errors.len(),
            faults.len()
        );
    }

    /// Nothing was contradicted, and the check had enough to bite on.
    fn assert_sound(&self, least: &[(&str, usize)]) {
        assert!(self.faults.is_empty(), "{}", self.faults.join("\n"));
        for (verdict, least) in least {
            let count = self.confirmed.get(*verdict).unwrap_or(&0);
            assert!(count >= least, "only {count} confirmed as {verdict}");
        }
    }
}

fn random_statements(statement: fn(&str, u64) -> String, count: u64) -> Vec<Block> {
    let first = setting("SEED", 0);
    let block = |seed| {
        let name = format!("random_{seed}");
        let text = statement(&name, seed);
        (name, text)
    };
    (first..first + setting("COUNT", count)).map(block).collect()
}

fn check_random_statements(statement: fn(&str, u64) -> String, count: u64, seconds: f64) {
    let (blocks, mut tally) = (random_statements(statement, count), Tally::default());
    blocks.chunks(250).for_each(|batch| tally.add(batch, seconds));
    assert!(tally.errors.is_empty(), "{}", tally.errors.join("\n"));
    tally.assert_sound(&[
        ("proved", blocks.len() / 8),
        ("refuted", blocks.len() / 8),
        ("partial", blocks.len() / 100),
    ]);
}

#[test]
fn random_statements_get_no_false_verdict() {
    check_random_statements(generate::statement, 100, 0.5);
}

#[test]
fn tied_triangles_get_no_false_verdict() {
    check_random_statements(tied::statement, 60, 1.0);
}

#[test]
#[ignore = "takes many minutes"]
fn twenty_thousand_random_statements_get_no_false_verdict() {
    check_random_statements(generate::statement, 20_000, 0.25);
}

#[test]
fn theorems_with_one_point_changed_get_no_false_verdict() {
    let (rng, mut tally) = (&mut Rng::with_seed(setting("SEED", 0)), Tally::default());
    let change = |(name, text): Block| Some((name, corpus::changed(&text, rng)?));
    let blocks: Vec<Block> = corpus::theorems().into_iter().filter_map(change).collect();
    assert!(blocks.len() > 140, "only {} theorems were changed", blocks.len());
    tally.add(&blocks, 0.5);
    tally.assert_sound(&[("refuted", blocks.len() / 4)]);
}

#[test]
fn the_corpus_gets_no_false_verdict() {
    let (blocks, mut tally) = (corpus::theorems(), Tally::default());
    tally.add(&blocks, 0.5);
    assert!(tally.errors.is_empty(), "{}", tally.errors.join("\n"));
    tally.assert_sound(&[("proved", blocks.len() / 3)]);
    assert!(tally.special > 2 * blocks.len(), "only {} special figures", tally.special);
}

#[test]
#[ignore = "needs the shared problem sets"]
fn olympiad_problems_get_no_false_verdict() {
    let (blocks, mut tally) = (corpus::olympiad(), Tally::default());
    tally.add(&blocks, 10.0);
    tally.assert_sound(&[("proved", blocks.len() / 3)]);
}

#[test]
fn the_two_routes_agree_wherever_both_finish() {
    let blocks = [corpus::theorems(), random_statements(generate::statement, 40)].concat();
    let [auto, groebner] =
        ["auto", "groebner"].map(|method| answers(&blocks, method, 0.2).concat());
    assert_eq!(auto.len(), groebner.len());
    let mut compared = 0;
    for (first, second) in auto.iter().zip(&groebner) {
        if first["verdict"] != "unknown" && second["verdict"] != "unknown" {
            assert_eq!(first["verdict"], second["verdict"], "{first}\n{second}");
            compared += 1;
        }
    }
    println!("both routes decided {compared} of {}", auto.len());
    assert!(compared >= 20, "only {compared} verdicts were compared");
}

#[test]
fn no_condition_leaves_out_a_whole_branch() {
    let block = |(index, body)| (format!("t{index}"), format!("theorem t{index} {{ {body} }}"));
    let blocks: Vec<Block> = branches::FALSE_ON_A_BRANCH.iter().enumerate().map(block).collect();
    for method in ["auto", "groebner"] {
        for ((_, text), answer) in blocks.iter().zip(answers(&blocks, method, 1.0).concat()) {
            let verdict = answer["verdict"].as_str().unwrap();
            assert!(["partial", "refuted", "unknown"].contains(&verdict), "{text}\n{answer}");
        }
    }
}

#[test]
fn a_degenerate_figure_refutes_nothing_where_the_usual_ones_cannot_be_drawn() {
    // In each, one area is zero unless two points coincide. So is the other, and the claim follows.
    for body in [
        "triangle ABC; points D, E, G, H
         assume collinear(A, C, D), |AD| = |AB|, midpoint(A, DE), collinear(C, E, G), |DC| = |DG|
         assume area(GCA) = area(HCA); prove collinear(C, H, D)",
        "points A, B, C, D, E, F; assume |BD| = |BA|, collinear(B, C, D), midpoint(B, DE)
         assume area(CEB) = area(FEB); prove parallel(ED, BF)",
        "points A, B, C, D, E, F; assume |BD| = |BC|, midpoint(B, DE), area(DBE) = area(FBE)
         assume collinear(B, A, D); prove area(DBA) = area(EAF)",
    ] {
        let answer =
            &answers(&[("t".into(), format!("theorem t {{ {body} }}"))], "auto", 5.0)[0][0];
        assert!(["proved", "unknown"].contains(&answer["verdict"].as_str().unwrap()), "{answer}");
    }
}

#[test]
fn the_check_catches_false_verdicts() {
    let finding = |body: &str, answer: Json| {
        let model = read::read(&format!("theorem t {{ triangle ABC; {body} }}")).unwrap();
        judge(&model, &model.questions[0], &answer, &mut Rng::with_seed(1))
    };
    let said = |verdict: &str| json!({ "verdict": verdict });
    let refuted_at = |m: [&str; 2]| {
        let figure = json!({ "A": ["0", "0"], "B": ["2", "0"], "C": ["0", "1"], "M": m });
        json!({ "verdict": "refuted", "counterexample": figure })
    };
    let median = "point M; assume midpoint(M, AB); prove perpendicular(CM, AB)";
    let one_branch = "point D; assume parallel(AB, CD), |AD| = |BC|; prove parallel(AD, BC)";
    assert_eq!(finding(median, refuted_at(["1", "0"])), Finding::Confirmed);
    assert_eq!(finding(one_branch, said("partial")), Finding::Confirmed);
    for (body, answer) in [
        (median, said("proved")),
        (median, said("partial")),
        (median, said("inconsistent")),
        (median, refuted_at(["1", "0.000001"])),
        (one_branch, said("proved")),
        ("prove |AB| = |AC| implies perpendicular(AB, AC)", said("proved")),
        ("prove |AB| = 1.000000000000000000000000000001 * |BA|", said("proved")),
        ("prove concyclic(A, midpoint(AB), B, C)", said("proved")),
        ("M = midpoint(AB); prove collinear(A, M, B)", refuted_at(["1", "0"])),
        ("M = midpoint(AB); prove collinear(A, M, C)", refuted_at(["1", "1"])),
    ] {
        let found = finding(body, answer.clone());
        assert!(matches!(found, Finding::Contradicted(_)), "{body}: {answer}");
    }
}
