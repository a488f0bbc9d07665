//! Forged proofs, statements that lack a hypothesis, and the rules as theorems.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::deduce::{Condition, RULES, pairs};
use super::fact::{Fact, Point, Sense};
use super::names::Names;
use super::proof::{Flaw, Proof, StepId, Support, Why};
use super::reading::{Question, Reading};
use super::statement::{Standing, Statement};
use super::synthetic::Problem;
use crate::decide::restate::compiled;
use crate::decide::{Method, Settings};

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
    let query = compiled(&text, "test").unwrap().1.remove(0);
    let settings = Settings {
        strict: false,
        method: Method::Auto,
        digits: 20,
        complex: false,
        certify: false,
    };
    Statement::new(&query, None, &settings).unwrap()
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
            let mut problem = Problem::new(&whole, &reading(&weaker)).unwrap();
            assert!(problem.prove().is_none(), "{claim} without {dropped}");
        }
    }
}

#[test]
fn the_replay_rejects_each_forged_step() {
    let (points, hypotheses, claim) = THEOREMS[0];
    let statement = statement(points, hypotheses, claim);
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
        let _ =
            writeln!(text, "\ntheorem {rule:?}{mirrored} {{\n  points {}", names.points.join(", "));
        for line in
            apart.chunks(9).chain([&premises[..], &conditions]).filter(|own| !own.is_empty())
        {
            let _ = writeln!(text, "  assume {}", line.join(", "));
        }
        let _ = writeln!(text, "  prove {}\n}}", names.whole(&stated.conclusion));
    }
    text
}

#[test]
fn each_rule_is_a_theorem_of_the_corpus() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/theorems/rules/rules.geo");
    if std::env::var_os("GEOPROVE_WRITE_RULES").is_some() {
        std::fs::write(path, theorems()).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap();
    assert!(stored == theorems(), "set GEOPROVE_WRITE_RULES to write {path} again");
}
