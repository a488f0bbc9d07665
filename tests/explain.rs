//! Explanations: their forms, and each of their steps before the algebraic prover.
//!
//! Review new and changed snapshots with `cargo insta review`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use geoprove::{Format, Options, Outcome, Problem, Verdict};
use serde_json::Value;

const SAMPLES: &str = include_str!("data/explained.geo");
const QUERIES: [&str; 12] = [
    "prove",
    "solve",
    "eliminate",
    "locus",
    "envelope",
    "relate",
    "discover",
    "show",
    "minimize",
    "maximize",
    "minimise",
    "maximise",
];

fn options(explain: bool, seconds: f64) -> Options {
    let mut options = Options::default();
    (options.explain, options.timeout) = (explain, Duration::from_secs_f64(seconds));
    options
}

fn problems(text: &str) -> Vec<Problem> {
    geoprove::parse("test.geo", text).into_iter().map(Result::unwrap).collect()
}

fn outcomes(text: &str, options: &Options) -> Vec<Outcome> {
    let all = problems(text).into_iter().flat_map(|own| Vec::from_iter(own.run(options)));
    all.map(Result::unwrap).collect()
}

fn json(outcome: &Outcome) -> Value {
    serde_json::from_str(&outcome.to_json()).unwrap()
}

/// The statements of a block above one of its queries.
fn above(source: &str, index: usize) -> String {
    let uncommented =
        Vec::from_iter(source.lines().map(|own| own.split('#').next().unwrap())).join("\n");
    let body = uncommented.split_once('{').map_or(&*uncommented, |own| own.1);
    let (mut text, mut queries) = (String::new(), 0..);
    for part in body.split_inclusive(['\n', ';']) {
        let keyword = part.split_whitespace().next().unwrap_or_default();
        let is_query = QUERIES.contains(&keyword);
        if is_query && queries.next() == Some(index) {
            break;
        }
        text.push_str(part);
    }
    text
}

/// What the prover has said of the steps so far.
#[derive(Debug, Default)]
struct Audit {
    asked: usize,
    explained: usize,
    proved: usize,
    undecided: usize,
    wrong: Vec<String>,
}

impl Audit {
    fn add(&mut self, problem: &Problem, seconds: f64) {
        for (index, outcome) in problem.run(&options(true, seconds)).enumerate() {
            let Ok(line) = outcome.as_ref().map(json) else { continue };
            let Some(steps) = line["steps"].as_array() else { continue };
            self.asked += 1;
            self.explained += usize::from(line["explained"] == true);
            let mut text = above(problem.source(), index);
            let antecedent = line["claim"].as_str().and_then(|own| own.rsplit_once(" implies "));
            let assumed =
                antecedent.map(|own| own.0).into_iter().chain(line["branch_assumption"].as_str());
            text.extend(
                assumed.map(|own| format!("\nassume {}", own.replace(" implies ", " and "))),
            );
            text.extend(
                line["auxiliary"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(|own| format!("\n{}", own.as_str().unwrap())),
            );
            // The last step is the answer itself.
            for (place, step) in steps.iter().enumerate() {
                let from = step["from"].as_array().unwrap();
                assert!(from.iter().all(|own| own.as_u64().unwrap() < place as u64), "{line}");
                text.extend(
                    (place + 1 < steps.len())
                        .then(|| format!("\nprove {}", step["claim"].as_str().unwrap())),
                );
            }
            if steps.len() > 1 {
                self.judge(problem.name(), &text, (index, seconds));
            }
        }
    }

    fn judge(&mut self, name: &str, text: &str, (earlier, seconds): (usize, f64)) {
        let results = geoprove::parse("steps.geo", text)
            .remove(0)
            .map(|own| Vec::from_iter(own.run(&options(false, seconds))));
        let results = results.unwrap_or_else(|error| vec![Err(error)]);
        for (place, result) in results.into_iter().enumerate() {
            match result {
                Ok(_) if place < earlier => {}
                Ok(outcome) if outcome.verdict() == Some(Verdict::Proved) => self.proved += 1,
                Ok(outcome) if outcome.verdict() == Some(Verdict::Unknown) => self.undecided += 1,
                Ok(outcome) => self.wrong.push(format!("{name}: {outcome}")),
                Err(error) => self.wrong.push(format!("{name}: {error}")),
            }
        }
    }

    fn of_files(paths: &[PathBuf], format: Format, every: usize) -> Self {
        let mut audit = Self::default();
        for path in paths {
            let bytes = fs::read(path).unwrap();
            let problems = geoprove::read(&path.to_string_lossy(), format, &bytes[..]);
            problems.into_iter().flatten().step_by(every).for_each(|own| audit.add(&own, 0.5));
        }
        println!(
            "{} of {} explained; {} steps proved, {} undecided",
            audit.explained, audit.asked, audit.proved, audit.undecided
        );
        assert!(audit.wrong.is_empty(), "{}", audit.wrong.join("\n"));
        audit
    }
}

#[test]
fn samples_read_as_recorded() {
    let texts =
        Vec::from_iter(outcomes(SAMPLES, &options(true, 300.0)).iter().map(Outcome::to_string));
    insta::assert_snapshot!(texts.join("\n\n"));
}

#[test]
fn each_step_of_the_samples_is_proved() {
    let mut audit = Audit::default();
    problems(SAMPLES).iter().for_each(|own| audit.add(own, 300.0));
    assert_eq!((audit.explained, audit.undecided, &audit.wrong[..]), (audit.asked, 0, &[][..]));
    assert!(audit.proved > 4 * audit.asked);
}

#[test]
fn an_explanation_changes_no_answer_and_does_not_depend_on_threads() {
    let (plain, mut told) = (options(false, 300.0), options(true, 300.0));
    let alone = outcomes(SAMPLES, &told);
    told.threads = 3;
    for ((plain, alone), shared) in
        outcomes(SAMPLES, &plain).iter().zip(alone).zip(outcomes(SAMPLES, &told))
    {
        assert!(
            alone.to_string().starts_with(&plain.to_string()) && json(plain).get("steps").is_none()
        );
        assert_eq!(alone.to_string(), shared.to_string());
    }
}

#[test]
fn a_false_claim_has_no_steps_and_an_inequality_gets_hints() {
    let text = "triangle ABC; M = midpoint(BC); N = midpoint(CA)
        prove perpendicular(AM, BC); prove 2 * |MN| < |AC| + |CB|";
    let [refuted, proved] = &outcomes(text, &options(true, 300.0))[..] else {
        panic!("two queries")
    };
    assert!(json(refuted).get("explained").is_none() && refuted.to_markdown().is_none());
    assert_eq!((proved.verdict(), proved.is_explained()), (Some(Verdict::Proved), false));
    let steps = json(proved)["steps"].as_array().unwrap().clone();
    assert!(steps.iter().any(|own| own["claim"].as_str().unwrap().starts_with("parallel")));
    assert_eq!(steps.last().unwrap()["reason"], "by computation");
}

#[test]
fn handouts_keep_text_as_text() {
    let folder = tempfile::TempDir::new().unwrap();
    let input = folder.path().join("a_b.geo");
    fs::write(&input, "triangle ABC; O_1 = circumcenter(ABC)\nprove directed_angle(O_1BC) + directed_angle(CAB) = 90°").unwrap();
    for name in ["handout.md", "handout.tex"] {
        let path = folder.path().join(name);
        let mut prove = Command::new(env!("CARGO_BIN_EXE_prove"));
        assert!(prove.arg("--handout").args([&path, &input]).output().unwrap().status.success());
        insta::assert_snapshot!(name.replace('.', "_"), fs::read_to_string(path).unwrap());
    }
}

fn shared(path: &str) -> PathBuf {
    Path::new(&env::var_os("GEOPROVE_SHARED").unwrap_or("../shared".into())).join(path)
}

#[test]
#[ignore = "slow without --release"]
fn no_step_of_the_corpus_fails() {
    let folders = [
        "centres",
        "circles",
        "degenerate",
        "measures",
        "order",
        "projective",
        "quadrilaterals",
        "triangles",
    ];
    let files =
        folders.iter().flat_map(|own| fs::read_dir(Path::new("theorems").join(own)).unwrap());
    let files = files
        .map(|own| own.unwrap().path())
        .filter(|own| own.extension().is_some_and(|own| own == "geo"));
    assert!(Audit::of_files(&Vec::from_iter(files), Format::Geo, 1).explained > 50);
}

#[test]
#[ignore = "needs the shared problem sets"]
fn no_step_of_the_olympiad_sets_fails() {
    let files = ["olympiad/jgex_ag_231.txt", "olympiad/imo_ag_30.txt"].map(shared);
    assert!(Audit::of_files(&files, Format::AlphaGeometry, 1).explained > 220);
}

#[test]
#[ignore = "needs the shared problem sets"]
fn no_step_of_some_school_problems_fails() {
    assert!(
        Audit::of_files(&[shared("school/formalgeo7k.jsonl")], Format::FormalGeo, 100).explained
            > 20
    );
}
