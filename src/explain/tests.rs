//! Forged proofs, statements that lack a hypothesis, and the rules as theorems.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use super::Line;
use super::deduce::{Condition, RULES, Rule, pairs};
use super::fact::{Fact, Point, Sense};
use super::names::Names;
use super::notation::geo;
use super::proof::{Flaw, Proof, StepId, Support, Why};
use super::reading::{Question, Reading};
use super::school::{LAWS, work_out};
use super::statement::{Standing, Statement};
use super::synthetic::Problem;
use crate::Format;
use crate::budget::Budget;
use crate::compile::Query;
use crate::decide::restate::compiled;
use crate::decide::{Method, Settings};
use crate::syntax::ast::{StatementKind, Verdict};

/// Points, hypotheses that are all needed, and the claim.
const THEOREMS: [(&str, &[&str], &str); 4] = [
    (
        "triangle ABC; points D, E, H",
        &[
            "collinear(B, C, D)",
            "perpendicular(AD, BC)",
            "collinear(C, A, E)",
            "perpendicular(BE, CA)",
            "collinear(A, D, H)",
            "collinear(B, E, H)",
        ],
        "directed_angle(HDE) = directed_angle(HCE)",
    ),
    (
        "triangle ABC; points D, E, F",
        &["collinear(B, C, D)", "collinear(C, A, E)", "collinear(A, B, F)", "collinear(D, E, F)"],
        "|BD| * |CE| * |AF| = |DC| * |EA| * |FB|",
    ),
    (
        "triangle ABC; points M, N",
        &["M = midpoint(AB)", "collinear(A, C, N)", "parallel(MN, BC)"],
        "|AN| = |NC|",
    ),
    (
        "triangle ABC; points O, T",
        &["|OA| = |OB|", "|OA| = |OC|", "perpendicular(AO, AT)"],
        "directed_angle(TAB) = directed_angle(ACB)",
    ),
];

fn statement(points: &str, hypotheses: &[&str], claim: &str) -> Statement {
    let text = format!("{points}\nassume {}\nprove {claim}", hypotheses.join(", "));
    of_query(&compiled(&text, "test").unwrap().1[0]).unwrap()
}

fn of_query(query: &Query) -> Option<Statement> {
    let settings = Settings {
        strict: false,
        method: Method::Auto,
        digits: 20,
        complex: false,
        certify: false,
    };
    Statement::new(query, &settings, Budget::default())
}

fn reading(statement: &Statement) -> Reading {
    Reading::new(statement, &Question::Claim(&statement.asked[0])).unwrap()
}

#[test]
fn the_figure_does_not_stand_in_for_a_hypothesis() {
    for (points, hypotheses, claim) in THEOREMS {
        let whole = statement(points, hypotheses, claim);
        assert!(Problem::new(&whole, &reading(&whole)).unwrap().prove().is_some(), "{claim}");
        for dropped in 0..hypotheses.len() {
            let rest = [&hypotheses[..dropped], &hypotheses[dropped + 1..]].concat();
            let weaker = statement(points, &rest, claim);
            assert_eq!(weaker.decide(&[], claim), Standing::Fails, "{claim} without {dropped}");
            let mut problem = Problem::drawn_as(&weaker, &reading(&weaker), &whole).unwrap();
            assert!(problem.prove().is_none(), "{claim} without {dropped}");
        }
    }
}

#[test]
fn the_figure_does_not_stand_in_for_a_given_value() {
    let given = ["between(B, C, D)", "|AB| = |AC|", "angle(BAC) = 40°"];
    let exercise = |given: &[&str]| statement("triangle ABC; point D", given, "angle(ACD) = 110°");
    let whole = exercise(&given);
    let working = |own: &Statement| work_out(&whole, &reading(own), &[geo(&own.asked[0])]);
    assert!(working(&whole).is_some());
    for dropped in 0..given.len() {
        let rest = [&given[..dropped], &given[dropped + 1..]].concat();
        assert!(working(&exercise(&rest)).is_none(), "without {}", given[dropped]);
    }
}

/// Each statement that lacks one assumption, or in which one constructed point is free.
fn weakened(whole: &Statement) -> Vec<Statement> {
    let mut all = Vec::new();
    for hypothesis in &whole.hypotheses {
        let others = |list: &[_], place: usize| {
            let kept = list.iter().enumerate().filter(|own| own.0 != place);
            kept.map(|own| format!("assume {}\n", geo(own.1))).collect()
        };
        let replacements: Vec<String> = match &hypothesis.kind {
            StatementKind::Assume(list) => (0..list.len()).map(|own| others(list, own)).collect(),
            StatementKind::Define(names, _) | StatementKind::On(names, _) => {
                vec![names.iter().map(|own| format!("point {}\n", own.text)).collect()]
            }
            _ => Vec::new(),
        };
        let (before, after) =
            (&whole.text[..hypothesis.span.start], &whole.text[hypothesis.span.end..]);
        all.extend(
            replacements.iter().filter_map(|own| whole.restated(format!("{before}{own}{after}"))),
        );
    }
    all.retain(|own| own.query(&[], &geo(&own.asked[0])).is_some());
    all
}

/// Drops each hypothesis of each claim of some files in turn, and keeps the figures.
fn assert_no_false_claim_is_explained(files: &[PathBuf], format: Format) {
    let (mut tried, mut explained, mut wrong) = (0, 0, Vec::new());
    for file in files {
        for problem in crate::read("test", format, &std::fs::read(file).unwrap()[..]).flatten() {
            let queries = compiled(problem.source(), "test").unwrap().1;
            for whole in queries.iter().filter(|own| own.claim().is_some()).filter_map(of_query) {
                let claim = geo(&whole.asked[0]);
                for weaker in weakened(&whole) {
                    let reading = Reading::new(&weaker, &Question::Claim(&weaker.asked[0]));
                    let drawn = reading.and_then(|own| Problem::drawn_as(&weaker, &own, &whole));
                    tried += usize::from(drawn.is_some());
                    let Some(explanation) = drawn.and_then(|mut own| own.prove()) else { continue };
                    explained += 1;
                    // A proof may say that it needs the order of the figure, or a point to be the other one.
                    let says = |own: &Line| {
                        ["figure", "meets the circle"].iter().any(|w| own.reason.contains(w))
                    };
                    let is_false = match weaker.verdict(&[], &claim) {
                        Some(Verdict::Partial) => {
                            !explanation.lines.iter().any(says)
                                && whole.decide(&[], &claim) == Standing::Proved
                        }
                        verdict => verdict == Some(Verdict::Refuted),
                    };
                    wrong.extend(
                        is_false.then(|| format!("{}\n{:#?}", weaker.text, explanation.lines)),
                    );
                }
            }
        }
    }
    println!("{explained} of {tried} weakened statements are still explained");
    assert!(tried > 100 && wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
#[ignore = "slow without --release"]
fn no_weakened_theorem_of_the_corpus_is_falsely_explained() {
    let folders = ["centres", "circles", "degenerate", "order", "quadrilaterals", "triangles"];
    let files = folders.iter().flat_map(|own| Path::new("theorems").join(own).read_dir().unwrap());
    assert_no_false_claim_is_explained(
        &Vec::from_iter(files.map(|own| own.unwrap().path())),
        Format::Geo,
    );
}

#[test]
#[ignore = "needs the shared problem sets"]
fn no_weakened_olympiad_problem_is_falsely_explained() {
    let shared = PathBuf::from(std::env::var_os("GEOPROVE_SHARED").unwrap_or("../shared".into()));
    let files = ["olympiad/jgex_ag_231.txt", "olympiad/imo_ag_30.txt"].map(|own| shared.join(own));
    assert_no_false_claim_is_explained(&files, Format::AlphaGeometry);
}

#[test]
fn the_replay_rejects_each_forged_step() {
    let (points, hypotheses, _) = THEOREMS[0];
    let statement = statement(points, hypotheses, "directed_angle(HCE) = directed_angle(ABH)");
    let problem = Problem::new(&statement, &reading(&statement)).unwrap();
    let (proof, givens, goals, diagram) = problem.traced().unwrap();
    assert_eq!(proof.replay(&givens, goals, diagram), Ok(()));
    let mut flaws = Vec::new();
    let mut forge = |place: usize, flaw: Flaw, change: &dyn Fn(&mut Why)| {
        let mut forged: Proof = proof.clone();
        change(&mut forged.steps[place].why);
        assert_eq!(forged.replay(&givens, goals, diagram), Err(flaw), "step {place}");
        flaws.push(flaw);
    };
    for (place, step) in proof.steps.iter().enumerate() {
        match step.why.clone() {
            Why::Given(given) => {
                forge(place, Flaw::NotGiven, &|why| *why = Why::Given(given + givens.len()))
            }
            Why::Chase(equation, summands) => {
                let (mut doubled, mut circular) = (summands.clone(), summands.clone());
                (doubled[0].multiple, circular[0].step) = (summands[0].multiple * 2, StepId(place));
                for (flaw, sum) in [
                    (Flaw::Sum, &summands[1..]),
                    (Flaw::Sum, &doubled),
                    (Flaw::Citation, &circular),
                ] {
                    forge(place, flaw, &|why| *why = Why::Chase(equation.clone(), sum.to_vec()));
                }
            }
            Why::Rule(instance, supports) => {
                let circular = vec![Support::Step(StepId(place)); supports.len()];
                for supports in [&supports[1..], &circular] {
                    forge(place, Flaw::Citation, &|why| {
                        *why = Why::Rule(instance, supports.to_vec())
                    });
                }
                let mut moved = instance;
                moved.points.rotate_left(1);
                forge(place, Flaw::Conclusion, &|why| *why = Why::Rule(moved, supports.clone()));
            }
        }
    }
    assert!(
        [Flaw::NotGiven, Flaw::Sum, Flaw::Citation, Flaw::Conclusion]
            .iter()
            .all(|own| flaws.contains(own))
    );
    let other = [Fact::perpendicular([Point(0), Point(1)], [Point(0), Point(2)])];
    assert_eq!(proof.replay(&givens, &other, diagram), Err(Flaw::Citation));
}

fn condition(condition: &Condition, names: &Names) -> String {
    match condition {
        Condition::Apart([a, b]) => format!("{} != {}", names.of(*a), names.of(*b)),
        Condition::Proper(points) => format!("not collinear({})", names.list(points)),
        Condition::Off(points) => format!("not concyclic({})", names.list(points)),
        Condition::Crossing([l, m]) => {
            format!("not parallel({}, {})", names.line(*l), names.line(*m))
        }
        Condition::Turning([t, u], sense) => {
            let sign = if *sense == Sense::Same { '>' } else { '<' };
            format!("signed_area({}) * signed_area({}) {sign} 0", names.joined(t), names.joined(u))
        }
        Condition::Between { triples, is_odd } => {
            let ratio = |&[a, b, c]: &[Point; 3]| {
                format!("ratio({}, {})", names.joined(&[b, a]), names.joined(&[b, c]))
            };
            let product = Vec::from_iter(triples.iter().map(ratio)).join(" * ");
            format!("{product} {} 0", if *is_odd { '<' } else { '>' })
        }
    }
}

/// Each rule as a block, with 2 for its `k`.
fn theorems() -> String {
    let mut text =
        "# The rules of `--explain`. A test writes this file from their table.\n".to_owned();
    for ((rule, own), sense) in
        RULES.iter().flat_map(|own| [(own, Sense::Same), (own, Sense::Opposite)])
    {
        let [stated, usual] = [sense, Sense::Same].map(|sense| rule.statement(sense, 2.into()));
        if sense == Sense::Opposite
            && (&stated.premises, &stated.conclusion) == (&usual.premises, &usual.conclusion)
        {
            continue;
        }
        let names =
            Names { points: own.letters.chars().map(String::from).collect(), ..Names::default() };
        let mut apart = BTreeSet::new();
        for fact in stated.premises.iter().chain([&stated.conclusion]) {
            let segments =
                fact.equations(&[]).into_iter().flat_map(|own| Vec::from_iter(own.segments()));
            apart.extend(segments.map(|([a, b], _)| [a.min(b), a.max(b)]));
            if let Fact::Concyclic(points) = fact {
                apart.extend(pairs(points).map(|[a, b]| [a.min(b), a.max(b)]));
            }
        }
        let apart = Vec::from_iter(
            apart.iter().map(|&[a, b]| format!("{} != {}", names.of(a), names.of(b))),
        );
        let premises = Vec::from_iter(stated.premises.iter().map(|own| names.fact(own)));
        let conditions = Vec::from_iter(stated.conditions.iter().map(|own| condition(own, &names)));
        let mirrored = if sense == Sense::Opposite { "Mirrored" } else { "" };
        // A strict theorem has no condition but the rule's own. For these four it takes too long.
        let is_slow =
            [Rule::RadicalCentre, Rule::Pappus, Rule::Pascal, Rule::TwoCircles].contains(rule);
        let word = if is_slow { "theorem" } else { "strict theorem" };
        let _ =
            writeln!(text, "\n{word} {rule:?}{mirrored} {{\n  points {}", names.points.join(", "));
        for line in
            apart.chunks(9).chain([&premises[..], &conditions]).filter(|own| !own.is_empty())
        {
            let _ = writeln!(text, "  assume {}", line.join(", "));
        }
        let mut claims = vec![names.fact(&stated.conclusion), names.oriented(&stated.conclusion)];
        claims.dedup();
        let _ = writeln!(text, "  prove {}\n}}", claims.join(" and "));
    }
    text
}

fn school_theorems() -> String {
    let block = |(law, statement): &(_, &str)| {
        format!("\ntheorem School{law:?} {{\n  {}\n}}\n", statement.replace("; ", "\n  "))
    };
    let heading = "# The laws of a working. A test writes this file from their table.\n";
    LAWS.iter().map(block).fold(heading.to_owned(), |text, block| text + &block)
}

#[test]
fn each_rule_is_a_theorem_of_the_corpus() {
    for (name, text) in [("rules", theorems()), ("school", school_theorems())] {
        let path = format!("{}/theorems/rules/{name}.geo", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("GEOPROVE_WRITE_RULES").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        let stored = std::fs::read_to_string(&path).unwrap();
        assert!(stored == text, "set GEOPROVE_WRITE_RULES to write {path} again");
    }
}
