//! The olympiad sets on one core, beside Yuclid's binary on the same problems.
//!
//! Needs the shared sets in `$GEOPROVE_SHARED` (default `../shared`), and on the path `yuclid` and
//! a `python3` that has Newclid. Newclid writes Yuclid's inputs once; that time is not counted.

mod measure;

use std::fs;
use std::path::Path;
use std::process::Command;

use measure::{PROVE, measure};

/// The flags that Newclid passes.
const YUCLID: &str = "yuclid --mode ddar --disable-ar-dist --disable-ar-squared \
    --disable-eqn-statements --disable-ar-sin --use-json --log-level warning --input-file";

/// A construction in Newclid's dialect, so that Yuclid gets as many problems as it can take.
fn respell(construction: &str) -> String {
    match construction.split_whitespace().collect::<Vec<_>>()[..] {
        ["parallelogram", a, b, c, x] => format!(" parallelogram {x} {a} {b} {c} "),
        ["square", a, b, x, y] => format!(" square {x} {y} {a} {b} "),
        ["s_angle", a, b, x, degrees] => format!(" s_angle {a} {b} {x} {degrees}o "),
        _ => construction.replace("eq_trapezoid", "iso_trapezoid"),
    }
}

fn write_inputs(problems: &str, script: &str, table: &Path) {
    const SEPARATORS: [char; 5] = ['=', ',', ';', '?', '\n'];
    let respelt: String = fs::read_to_string(problems)
        .unwrap()
        .split_inclusive(SEPARATORS)
        .map(|part| {
            let construction = part.trim_end_matches(SEPARATORS);
            respell(construction) + &part[construction.len()..]
        })
        .collect();
    let file = table.with_extension("txt");
    fs::write(&file, respelt).unwrap();
    let status = Command::new("python3").arg(script).args([&file, table]).status();
    assert!(status.unwrap().success(), "Newclid wrote no inputs");
}

fn main() {
    let shared = std::env::var("GEOPROVE_SHARED").unwrap_or("../shared".to_owned());
    for set in ["jgex_ag_231", "imo_ag_30"] {
        let problems = format!("{shared}/olympiad/{set}.txt");
        let table = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{set}.tsv"));
        let inputs = table.with_extension("inputs");
        if !inputs.exists() {
            let script = format!("{shared}/olympiad/yuclid_baseline.py");
            write_inputs(&problems, &script, &table);
        }
        let count = inputs.read_dir().unwrap().count();
        let inputs = inputs.display();
        let theirs = measure(&format!("for f in '{inputs}'/*; do {YUCLID} \"$f\"; done"));
        let ours = measure(&format!("'{PROVE}' --jobs 1 '{problems}'"));
        let solved = theirs.output.replace(' ', "").matches("\"status\":\"solved\"").count();
        let summary = ours.output.lines().last().unwrap_or_default();
        println!("{set}");
        println!("  prove  {ours}  {summary}");
        println!("  Yuclid {theirs}  {solved} solved of the {count} that Newclid could draw");
        println!("  ratio of times {:.2}", ours.seconds / theirs.seconds);
        let told =
            measure(&format!("'{PROVE}' --jobs 1 --json --explain --no-auxiliary '{problems}'"));
        let explained = told.output.matches("\"explained\":true,\"auxiliary\":[]").count();
        println!("  --explain {told}  {explained} explained without an added point");
        println!("  ratio of times {:.2}", told.seconds / theirs.seconds);
    }
}
