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
/// The folders of the corpus that hold theorems about points.
const TOPICS: [&str; 8] = [
    "centres",
    "circles",
    "degenerate",
    "measures",
    "order",
    "projective",
    "quadrilaterals",
    "triangles",
];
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
            let claim = line["claim"].as_str();
            let antecedent = claim.and_then(|own| own.rsplit_once(" implies ")).map(|own| own.0);
            // A branch without a formula is where the claim holds.
            let branch = line["branch_assumption"]
                .as_str()
                .or(claim)
                .filter(|_| line["verdict"] == "partial");
            let assumed = antecedent.into_iter().chain(branch);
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
            let cited = steps.iter().enumerate().flat_map(|(place, step)| {
                step["from"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(move |own| (place, own.as_u64().unwrap() as usize))
            });
            assert!(cited.clone().all(|(place, cited)| cited < place), "{line}");
            // The last step is the answer itself.
            let Some((_, earlier)) = steps.split_last().filter(|own| !own.1.is_empty()) else {
                continue;
            };
            let is_single =
                claim.is_some_and(|own| own.matches('=').count() < 2 && !own.contains(" and "));
            let is_used = |place| cited.clone().any(|own| own.1 == place);
            if line["explained"] == true && is_single && !(0..earlier.len()).all(is_used) {
                self.wrong.push(format!("{}: a step is not used", problem.name()));
            }
            text.extend(
                earlier.iter().map(|own| format!("\nprove {}", own["claim"].as_str().unwrap())),
            );
            self.judge(problem.name(), &text, (index, seconds));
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
        let setting = |name| env::var(name).ok().map(|own| own.parse::<f64>().unwrap());
        let every = setting("GEOPROVE_EVERY").map_or(every, |own| own as usize);
        let (mut audit, seconds) = (Self::default(), setting("GEOPROVE_TIMEOUT").unwrap_or(0.5));
        for path in paths {
            let bytes = fs::read(path).unwrap();
            let problems = geoprove::read(&path.to_string_lossy(), format, &bytes[..]);
            problems.into_iter().flatten().step_by(every).for_each(|own| audit.add(&own, seconds));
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

fn files(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(folder.read_dir().unwrap().map(|own| own.unwrap().path()));
    paths.retain(|own| own.extension().is_some_and(|own| own == "geo" || own == "txt"));
    paths.sort();
    paths
}

fn corpus(topic: &str) -> Vec<PathBuf> {
    files(&Path::new("theorems").join(topic))
}

/// Auxiliary points are left to the samples, since a search that fails ends only with its time.
#[test]
fn the_corpus_reads_as_recorded() {
    let mut options = options(true, 300.0);
    options.auxiliary = false;
    for topic in TOPICS {
        let all = corpus(topic)
            .into_iter()
            .flat_map(|own| outcomes(&fs::read_to_string(own).unwrap(), &options));
        let steps = |outcome: Outcome| {
            let text = outcome.to_string();
            let (answer, steps) = text.split_once("Step by step:")?;
            Some(format!(
                "{}{}",
                answer.lines().next()?,
                steps.replace(&format!("\n{:13}", ""), "\n")
            ))
        };
        insta::assert_snapshot!(topic, Vec::from_iter(all.filter_map(steps)).join("\n\n"));
    }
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
fn the_search_for_points_can_be_turned_off() {
    let butterfly = problems(SAMPLES).into_iter().find(|own| own.name() == "butterfly").unwrap();
    let mut options = options(true, 300.0);
    for auxiliary in [true, false] {
        options.auxiliary = auxiliary;
        assert_eq!(butterfly.run(&options).next().unwrap().unwrap().is_explained(), auxiliary);
    }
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
    assert!(Audit::of_files(&TOPICS.map(corpus).concat(), Format::Geo, 1).explained > 50);
}

#[test]
#[ignore = "needs the shared problem sets"]
fn no_step_of_further_olympiad_problems_fails() {
    assert!(
        Audit::of_files(&files(&shared("olympiad/more")), Format::AlphaGeometry, 8).explained > 10
    );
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
