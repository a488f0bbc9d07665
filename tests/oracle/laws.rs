//! Changes to a statement that must not change its verdict, or must not make it false.

use fastrand::Rng;
use serde_json::Value as Json;

use crate::generate::{Statement, TIGHT, UNUSED, different, filled};
use crate::{Block, answers, corpus, degenerate, setting};

fn answers_to(statements: &[Statement]) -> Vec<(String, Json)> {
    let block = |(index, own): (usize, &Statement)| {
        let name = format!("t{index}");
        (name.clone(), own.block(&name))
    };
    let blocks: Vec<Block> = statements.iter().enumerate().map(block).collect();
    let found = answers(&blocks, "auto", 0.5).concat();
    blocks.into_iter().map(|(_, text)| text).zip(found).collect()
}

/// Compares random statements with what `change` makes of them, where both are decided.
fn assert_law(
    change: impl Fn(Statement, &mut Rng) -> Option<Statement>,
    agree: impl Fn(&Json, &Json) -> bool,
) {
    let pair = |seed| {
        let statement = Statement::random(seed);
        Some((statement.clone(), change(statement, &mut Rng::with_seed(seed))?))
    };
    let count = setting("COUNT", 40);
    let (before, after): (Vec<_>, Vec<_>) =
        (setting("SEED", 0)..).filter_map(pair).take(count).unzip();
    let is_decided = |answer: &Json| answer["verdict"].as_str().is_some_and(|own| own != "unknown");
    let mut pairs: Vec<_> = answers_to(&before).into_iter().zip(answers_to(&after)).collect();
    pairs.retain(|((_, first), (_, second))| is_decided(first) && is_decided(second));
    assert!(3 * pairs.len() >= count, "only {} pairs were decided", pairs.len());
    pairs.retain(|((_, first), (_, second))| !agree(first, second));
    let shown =
        pairs.iter().map(|((a, first), (b, second))| format!("{a}\n{first}\n{b}\n{second}"));
    assert!(pairs.is_empty(), "{}", shown.collect::<Vec<_>>().join("\n\n"));
}

#[test]
fn an_unused_definition_that_always_exists_changes_nothing() {
    assert_law(
        |mut statement, rng| {
            let place = statement.premises.iter().position(|own| own == "triangle ABC")?;
            let place = rng.usize(place + 1..=statement.premises.len());
            statement.premises.insert(place, rng.choice(UNUSED)?.to_string());
            Some(statement)
        },
        |a, b| ["verdict", "assumptions", "branch_assumption"].iter().all(|key| a[key] == b[key]),
    );
}

#[test]
fn the_order_of_assumptions_changes_no_verdict() {
    assert_law(
        |mut statement, _| {
            let first = statement.premises.iter().position(|own| own.starts_with("assume"))?;
            statement.premises.get(first + 1)?;
            statement.premises[first..].reverse();
            Some(statement)
        },
        |a, b| a["verdict"] == b["verdict"],
    );
}

#[test]
fn an_antecedent_is_an_assumption() {
    assert_law(
        |mut statement, _| {
            let last = statement.premises.pop()?;
            statement.claim =
                format!("{} implies {}", last.strip_prefix("assume ")?, statement.claim);
            Some(statement)
        },
        |a, b| match a["verdict"].as_str() {
            Some("inconsistent") => b["verdict"] == "inconsistent" || b["vacuous"] == true,
            _ => a["verdict"] == b["verdict"] && (b["vacuous"] != true || a["vacuous"] == true),
        },
    );
}

#[test]
fn an_inequality_with_an_equality_case_is_not_proved_strictly() {
    // Each leaves A, B and C free, with or without a point that needs a condition.
    let settings = [
        "points A, B, C",
        "points A, B, C, H; assume perpendicular(AH, BC), perpendicular(BH, CA)",
        "points A, B, C; parameters r, s; assume |AB| = r, |BC| = s",
        "points A, B, C, M; assume midpoint(M, AC)",
    ];
    let (rng, mut statements) = (&mut Rng::with_seed(setting("SEED", 0)), Vec::new());
    for (premises, tight) in settings.iter().flat_map(|own| TIGHT.iter().map(move |t| (own, t))) {
        let claim = filled(tight, &different(3, 3, rng), 0).replace("$>", ">");
        // Where this one is tight the points are in a row, and two altitudes do not meet.
        if premises.contains("perpendicular") && tight.starts_with("2 * ") {
            continue;
        }
        statements.push(Statement {
            is_strict: false,
            premises: vec![premises.to_string()],
            claim,
        });
    }
    let found = answers_to(&statements);
    for (text, answer) in &found {
        assert!(
            ["refuted", "unknown"].map(Json::from).contains(&answer["verdict"]),
            "{text}\n{answer}"
        );
    }
    let refuted = found.iter().filter(|(_, answer)| answer["verdict"] == "refuted").count();
    assert!(2 * refuted >= found.len(), "only {refuted} were refuted");
}

/// Each proof of these blocks, as a strict theorem that assumes what the proof lists.
fn assert_listed_conditions_suffice(blocks: &[Block], seconds: f64) {
    let mut strict: Vec<Block> = Vec::new();
    for ((_, text), answers) in blocks.iter().zip(answers(blocks, "auto", seconds)) {
        let body = text.split_once('{').unwrap().1.trim_end_matches('}');
        let (mut premises, mut answers) = (Vec::new(), answers.iter());
        for statement in body.split(';').map(str::trim).filter(|own| !own.is_empty()) {
            if !statement.starts_with("prove") {
                premises.push(statement.to_owned());
                continue;
            }
            let answer = answers.next().unwrap();
            if answer["verdict"] == "proved" || answer["branch_assumption"].is_string() {
                let listed =
                    degenerate::listed(answer).into_iter().map(|own| format!("assume {own}"));
                let premises = premises.iter().cloned().chain(listed).collect();
                let claim = statement["prove".len()..].split("expect").next().unwrap().to_owned();
                strict
                    .push(("t".into(), Statement { is_strict: true, premises, claim }.block("t")));
            }
        }
    }
    let (found, mut proved) = (answers(&strict, "auto", 0.2).concat(), 0);
    for ((_, text), answer) in strict.iter().zip(&found) {
        assert!(
            ["proved", "unknown"].map(Json::from).contains(&answer["verdict"]),
            "{text}\n{answer}"
        );
        proved += usize::from(answer["verdict"] == "proved");
    }
    println!("{proved} of {} strict statements were proved", strict.len());
    assert!(4 * proved >= blocks.len(), "only {proved} were proved");
}

#[test]
fn the_corpus_holds_strictly_under_its_listed_conditions() {
    assert_listed_conditions_suffice(&corpus::theorems(), 0.5);
}

#[test]
#[ignore = "needs the shared problem sets"]
fn olympiad_problems_hold_strictly_under_their_listed_conditions() {
    assert_listed_conditions_suffice(&[corpus::theorems(), corpus::olympiad()].concat(), 10.0);
}
