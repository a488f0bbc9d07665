//! Bases and real solutions of the classic systems on one core, beside msolve, and the gain from
//! a second thread.
//!
//! Needs `msolve` on the path, and `python3` for the generator of the systems in
//! `$GEOPROVE_SHARED` (default `../shared`). Both programs write their whole answer to a file.

mod measure;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use measure::{PROVE, measure};
use serde_json::Value;

const PRIME: &str = "1073741827";
/// The subcommand, family, size and characteristic. The first is the largest.
const JOBS: [[&str; 4]; 8] = [
    ["basis", "katsura", "11", PRIME],
    ["basis", "cyclic", "8", PRIME],
    ["basis", "eco", "12", PRIME],
    ["basis", "noon", "8", PRIME],
    ["basis", "katsura", "9", "0"],
    ["basis", "cyclic", "7", "0"],
    ["solve", "katsura", "8", "0"],
    ["solve", "eco", "10", "0"],
];

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn classic([_, family, size, characteristic]: [&str; 4]) -> PathBuf {
    let shared = std::env::var("GEOPROVE_SHARED").unwrap_or("../shared".to_owned());
    let script = format!("{shared}/algebra/systems.py");
    let written =
        Command::new("python3").args([&script, family, size, characteristic]).output().unwrap();
    assert!(written.status.success(), "{script} failed");
    let path = scratch(&format!("{family}-{size}-{characteristic}.ms"));
    fs::write(&path, written.stdout).unwrap();
    path
}

fn four_bar() -> PathBuf {
    let examples: Vec<Value> =
        serde_json::from_str(include_str!("../tests/data/worked-examples.json")).unwrap();
    let example =
        examples.iter().find(|example| example["name"] == "four_bar_five_point_synthesis").unwrap();
    let list =
        |key: &str| serde_json::from_value::<Vec<String>>(example[key].clone()).unwrap().join(",");
    let path = scratch("four-bar.ms");
    fs::write(&path, format!("{}\n0\n{}\n", list("unknowns"), list("polynomials"))).unwrap();
    path
}

/// The numbers of polynomials or of real solutions in our output and in msolve's.
fn sizes(command: &str, input: &Path, ours: &Path, theirs: &Path) -> [usize; 2] {
    let [input, ours, theirs] = [input, ours, theirs].map(|path| fs::read_to_string(path).unwrap());
    let theirs: Vec<_> = theirs.lines().filter(|line| !line.starts_with('#')).collect();
    if command == "basis" {
        return [ours.lines().count() - 3, theirs.concat().split(',').count()];
    }
    // Each coordinate is a pair of numbers, and two more numbers come first.
    let variables = input.lines().next().unwrap().split(',').count();
    [ours.lines().count() - 1, (theirs.concat().split(',').count() - 2) / (2 * variables)]
}

/// Prints one row, and returns the ratio of the times.
fn compare(command: &str, label: &str, input: &Path) -> f64 {
    let (our_output, their_output) = (scratch("ours.txt"), scratch("theirs.txt"));
    let ours = measure(&format!("'{PROVE}' {command} --jobs 1 {input:?} > {our_output:?}"));
    let job = if command == "basis" { "-g 2" } else { "" };
    let msolve = |flags| measure(&format!("msolve {job} {flags} -f {input:?} -o {their_output:?}"));
    let theirs = [msolve(""), msolve("-l 44")]
        .into_iter()
        .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
        .unwrap();
    assert_eq!(ours.output.len() + theirs.output.trim().len(), 0, "both write to files");
    let [size, their_size] = sizes(command, input, &our_output, &their_output);
    assert_eq!(size, their_size, "{label}: the answers differ");
    let (time, memory) = (ours.seconds / theirs.seconds, ours.mebibytes / theirs.mebibytes);
    println!("{command} {label:26} {size:5} {ours} {theirs} {time:6.2} {memory:7.2}");
    time
}

/// The least elapsed times of a basis on one thread and on two, run alternately.
fn elapsed(input: &Path) -> [f64; 2] {
    let run = |threads| {
        let start = Instant::now();
        let status = Command::new(PROVE)
            .args(["basis", "--jobs", threads])
            .arg(input)
            .stdout(Stdio::null())
            .status();
        assert!(status.unwrap().success());
        start.elapsed().as_secs_f64()
    };
    (0..5).fold([f64::MAX; 2], |least, _| [least[0].min(run("1")), least[1].min(run("2"))])
}

fn main() {
    println!(
        "{:32} {:>5} {:>21} {:>21} {:>6} {:>7}",
        "", "size", "prove", "msolve", "time", "memory"
    );
    let ratios = JOBS.map(|job| {
        let [command, family, size, characteristic] = job;
        let field = if characteristic == "0" {
            "over Q".to_owned()
        } else {
            format!("mod {characteristic}")
        };
        compare(command, &format!("{family}-{size} {field}"), &classic(job))
    });
    let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
    println!("geometric mean of the ratios of times {mean:.2}");
    compare("solve", "four-bar synthesis", &four_bar());
    let [one, two] = elapsed(&classic(JOBS[0]));
    println!(
        "katsura-11: {one:.2} s on one thread, {two:.2} s on two, {:.2} times as fast",
        one / two
    );
}
