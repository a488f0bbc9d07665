//! Runs every file under `theorems/` and `tests/errors/`. A new file needs no new code here.
//!
//! Review new and changed snapshots with `cargo insta review`.

mod common;

use std::fs;
use std::path::Path;

use geoprove::{Error, Format, Outcome, Status};

fn run(path: &Path) -> (String, Vec<Result<Outcome, Error>>) {
    let text = fs::read_to_string(path).unwrap();
    let format = match path.extension() {
        Some(extension) if extension == "txt" => Format::AlphaGeometry,
        _ => Format::Geo,
    };
    let name = path.file_name().unwrap().to_string_lossy();
    let results = common::run(&name, format, text.as_bytes());
    (text, results)
}

/// Nobody reviews more of a polynomial than this; `tests/worked` checks the long ones.
const LONGEST_LINE: usize = 400;

/// The outcome without its counterexample or extreme figure: any real one is as good as another.
fn stable_text(outcome: &Outcome) -> String {
    let mut in_figure = false;
    let text = outcome.to_string();
    let lines = text.lines().filter(|line| {
        let continues = in_figure;
        let hidden = continues
            || ["fails at ", "attained at "]
                .iter()
                .any(|start| line.trim_start().starts_with(start));
        in_figure = hidden && line.ends_with(',');
        !hidden
    });
    let cut =
        |line: &str| line.chars().take(LONGEST_LINE).collect::<String>().trim_end().to_owned();
    lines.map(cut).collect::<Vec<_>>().join("\n")
}

/// Compares the outcomes in one file with its snapshot, and returns those that were not expected.
fn surprises(path: &Path) -> Vec<String> {
    let (source, results) = run(path);
    let (mut texts, mut wrong) = (Vec::new(), Vec::new());
    for result in results {
        match result {
            Ok(outcome) if outcome.status() == Status::Success => texts.push(stable_text(&outcome)),
            Ok(outcome) => wrong.push(outcome.to_string()),
            Err(error) => wrong.push(error.to_string()),
        }
    }
    if wrong.is_empty() {
        insta::with_settings!({ description => source, omit_expression => true }, {
            insta::assert_snapshot!("theorems", texts.join("\n"));
        });
    }
    wrong
}

fn run_corpus(hard: bool) {
    let mut wrong = Vec::new();
    insta::glob!("../theorems", "**/*.geo", |path| {
        if path.parent().is_some_and(|folder| folder.ends_with("hard")) == hard {
            wrong.extend(surprises(path));
        }
    });
    assert!(wrong.is_empty(), "not as expected:\n{}", wrong.join("\n"));
}

#[test]
fn theorems() {
    run_corpus(false);
}

#[test]
#[ignore = "slow without --release"]
fn hard_theorems() {
    run_corpus(true);
}

#[test]
fn errors() {
    insta::glob!("errors/*", |path| {
        let message = |result: Result<Outcome, Error>| match result {
            Ok(outcome) => panic!("every problem here has a mistake, but: {outcome}"),
            Err(error) => error.to_string(),
        };
        let messages: Vec<_> = run(path).1.into_iter().map(message).collect();
        insta::with_settings!({ omit_expression => true }, {
            insta::assert_snapshot!(messages.join("\n\n"));
        });
    });
}
