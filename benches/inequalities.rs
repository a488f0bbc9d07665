//! The shared table of triangle inequalities on one core, beside Z3, at 5 s for each.
//!
//! Needs the shared sets in `$GEOPROVE_SHARED` (default `../shared`), and on the path a `python3`
//! that has `z3-solver`. Z3 gets the sides as its variables, and `prove` the figure.

mod measure;

use std::path::Path;
use std::process::Command;

use measure::{PROVE, measure};

const SECONDS: u32 = 5;

fn main() {
    let shared = std::env::var("GEOPROVE_SHARED").unwrap_or("../shared".to_owned());
    let script = |mode: &str| {
        let (script, table) =
            (format!("{shared}/real/inequalities.py"), format!("{shared}/real/inequalities.tsv"));
        let ran = Command::new("python3")
            .args([&script, mode, &table, &SECONDS.to_string()])
            .output()
            .unwrap();
        assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
        String::from_utf8(ran.stdout).unwrap()
    };
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("inequalities.geo");
    std::fs::write(&file, script("geo")).unwrap();
    let ours = measure(&format!("'{PROVE}' --jobs 1 --timeout {SECONDS} '{}'", file.display()));

    // Each line has a name, the truth, Z3's answer and the processor time that it took.
    let lines = script("z3");
    let rows = Vec::from_iter(lines.lines().map(|line| Vec::from_iter(line.split('\t'))));
    let seconds: f64 = rows.iter().map(|row| row[3].parse::<f64>().unwrap()).sum();
    let count = |answer: &str| rows.iter().filter(|row| row[2] == answer).count();
    println!("prove {ours}  {}", ours.output.lines().last().unwrap_or_default());
    println!(
        "Z3    {seconds:8.3} s             {} proved, {} refuted, {} unknown",
        count("true"),
        count("false"),
        count("unknown")
    );
    println!("ratio of times {:.2}", ours.seconds / seconds);
}
