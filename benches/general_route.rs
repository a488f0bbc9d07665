//! How many queries `--method groebner` proves in ten seconds each, beside Singular's `std` on
//! the scripts that `prove emit --to singular` writes for them.
//!
//! Needs `Singular` and `timeout` on the path, and the shared sets in `$GEOPROVE_SHARED` (default
//! `../shared`).

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use serde_json::Value;

const PROVE: &str = env!("CARGO_BIN_EXE_prove");
const SECONDS: &str = "10";

fn output(command: &mut Command) -> String {
    String::from_utf8_lossy(&command.output().expect("the command runs").stdout).into_owned()
}

fn ours(input: &str) {
    let start = Instant::now();
    let flags = ["--method", "groebner", "--json", "--jobs", "1", "--timeout", SECONDS];
    let lines = output(Command::new(PROVE).args(flags).arg(input));
    let outcomes = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let verdicts: Vec<_> = outcomes.filter_map(|outcome| outcome.get("verdict").cloned()).collect();
    let count = |verdict: &str| verdicts.iter().filter(|other| **other == verdict).count();
    let (total, proved, unknown) = (verdicts.len(), count("proved"), count("unknown"));
    let (others, seconds) = (total - proved - unknown, start.elapsed().as_secs_f64());
    println!(
        "  prove     {proved:3} proved, {others:3} other verdicts, {unknown:3} unknown, of {total}; {seconds:.1} s"
    );
}

fn singular(input: &str) {
    let scripts = output(Command::new(PROVE).args(["emit", "--to", "singular", input]));
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("query.sing");
    let start = Instant::now();
    let run = |script: &str| {
        std::fs::write(&path, format!("{script}\nquit;\n")).unwrap();
        output(Command::new("timeout").args(["-s", "KILL", SECONDS, "Singular", "-q"]).arg(&path))
    };
    let queries =
        scripts.split_inclusive("kill holds;").filter(|script| script.ends_with("kill holds;"));
    let answers: Vec<_> = queries.map(run).collect();
    assert!(
        answers.iter().all(|answer| !answer.contains("error occurred")),
        "Singular refused a script"
    );
    let count =
        |ending: &str| answers.iter().filter(|answer| answer.trim_end().ends_with(ending)).count();
    let (total, proved, proper) = (answers.len(), count(": proved"), count(": not proved"));
    let (late, seconds) = (total - proved - proper, start.elapsed().as_secs_f64());
    println!(
        "  Singular  {proved:3} proved, {proper:3} bases without 1, {late:3} out of time, of {total}; {seconds:.1} s"
    );
}

fn main() {
    let shared = std::env::var("GEOPROVE_SHARED").unwrap_or("../shared".to_owned());
    for input in ["theorems".to_owned(), format!("{shared}/olympiad/jgex_ag_231.txt")] {
        println!("{input}");
        ours(&input);
        singular(&input);
    }
}
