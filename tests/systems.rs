//! `prove basis` and `prove solve` on textbook problems and on inputs that trip other solvers.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use serde_json::{Value, json};

fn prove(arguments: &str, system: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_prove"));
    command.args(arguments.split(' ')).arg("-");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(system.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

fn text(arguments: &str, system: &str) -> String {
    let output = prove(arguments, system);
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn answer(arguments: &str, system: &str) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --json --timeout 300"), system)).unwrap()
}

fn strings(list: &Value) -> Vec<String> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap().replace(' ', "")).collect()
}

fn number(decimal: &str) -> BigRational {
    let (mantissa, exponent) = decimal.split_once('e').unwrap_or((decimal, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let ten = BigRational::from(BigInt::from(10));
    let digits: BigInt = format!("{whole}{fraction}").parse().unwrap();
    ten.pow(exponent.parse::<i32>().unwrap() - fraction.len() as i32) * digits
}

fn assert_basis(name: &str, found: &[String], expected: &Value) {
    if expected.is_array() {
        return assert_eq!(found, strings(expected), "{name}");
    }
    let term_counts: Vec<_> =
        found.iter().map(|element| element.split(['+', '-']).count()).collect();
    assert_eq!(json!(term_counts), expected["term_counts"], "{name}");
    assert!(expected.get("first_element").is_none_or(|first| *first == found[0]), "{name}");
    for (element, lead) in found.iter().zip(strings(&expected["leading_monomials"])) {
        let first_term = element.split(['+', '-']).next().unwrap();
        assert_eq!(
            first_term.trim_start_matches(|c: char| c.is_ascii_digit() || c == '*'),
            lead,
            "{name}"
        );
    }
}

fn assert_solutions(name: &str, found: &Value, expected: &Value) {
    assert_eq!(found["count_with_multiplicity"], expected["count"], "{name}");
    assert_eq!(found["count"], expected["distinct"], "{name}");
    let rows = |list: &Value| -> Vec<Vec<_>> {
        let row = |row| strings(row).iter().map(|decimal| number(decimal)).collect();
        list.as_array().unwrap().iter().map(row).collect()
    };
    let (found, expected) = (rows(&found["solutions"]), rows(&expected["real"]));
    assert_eq!(found.len(), expected.len(), "{name}");
    for (ours, theirs) in found.iter().flatten().zip(expected.iter().flatten()) {
        assert!((ours - theirs).abs() <= theirs.abs() * number("1e-19"), "{name}: {ours}");
    }
}

#[test]
fn the_worked_examples_without_parameters_are_right() {
    let examples: Vec<Value> =
        serde_json::from_str(include_str!("data/worked-examples.json")).unwrap();
    let mut checked = 0;
    for example in examples.iter().filter(|example| example.get("parameters").is_none()) {
        let (name, expected) = (example["name"].as_str().unwrap(), &example["expected"]);
        let system = || {
            format!(
                "{}\n0\n{}",
                strings(&example["unknowns"]).join(","),
                strings(&example["polynomials"]).join(",\n")
            )
        };
        match example["operation"].as_str().unwrap() {
            "basis" => {
                let found = answer(
                    &format!("basis --order {}", example["order"].as_str().unwrap()),
                    &system(),
                );
                assert_basis(name, &strings(&found["result"]), expected);
            }
            "count" => assert_eq!(
                answer("basis", &system())["count_with_multiplicity"],
                *expected,
                "{name}"
            ),
            "solve" => assert_solutions(name, &answer("solve", &system()), expected),
            _ => continue,
        }
        checked += 1;
    }
    assert!(checked >= 50);
}

#[test]
fn constants_divide_terms_merge_and_zeros_change_nothing() {
    assert_eq!(answer("solve", "x,y\n0\nx/3 - y, y - 2")["solutions"], json!([["6", "2"]]));
    assert_eq!(answer("basis", "x,y\n0\n5*x + 2*y - 4*x")["result"], json!(["x + 2*y"]));
    assert_eq!(
        answer("basis", "x,y\n0\n0, x - y, 0, y^2 - 2")["result"],
        json!(["x - y", "y^2 - 2"])
    );
    assert_eq!(answer("basis", "x,y\n0\n0")["result"], json!([]));
}

#[test]
fn decimals_are_exact_in_any_order_of_unknowns() {
    // (0.3 ∓ 0.4·√3, 0.4 ± 0.3·√3)
    let solutions = |unknowns| {
        answer(
            "solve --digits 8",
            &format!("{unknowns}\n0\nx^2 + y^2 - 1, 0.6*x + 0.8*y - 0.5"),
        )["solutions"]
            .take()
    };
    assert_eq!(
        solutions("x,y"),
        json!([["-0.39282032", "0.91961524"], ["0.99282032", "-0.11961524"]])
    );
    assert_eq!(
        solutions("y,x"),
        json!([["-0.11961524", "0.99282032"], ["0.91961524", "-0.39282032"]])
    );
}

#[test]
fn a_quintic_has_one_real_root_and_four_others() {
    let found = answer("solve --complex --digits 6", "x,y\n0\nx^5 - x - 1, y - x^2");
    assert_eq!((&found["count"], &found["certainty"]), (&json!(5), &json!("proved")));
    assert_eq!(found["solutions"], json!([["1.16730", "1.36260"]]));
    assert_eq!(found["complex"].as_array().unwrap().len(), 4);
    assert_eq!(found["complex"][0][0], json!(["-0.764884", "-0.352472"]));
}

#[test]
fn no_solutions_and_infinitely_many_are_answers() {
    let none = answer("solve", "x,y\n0\nx*y - 1, x");
    assert_eq!(
        [&none["dimension"], &none["count"], &none["solutions"]],
        [&json!(-1), &json!(0), &json!([])]
    );
    let parts = json!([{"dimension": 1, "equations": ["x"]}, {"dimension": 0, "equations": ["y", "x - 1"]}]);
    assert_eq!(answer("solve", "x,y\n0\nx*(x - 1), x*y")["parts"], parts);
}

#[test]
fn the_smallest_and_the_largest_primes_work() {
    assert_eq!(answer("basis", "u,v,w\n2\nu*v + 1, v*w, w^3 + 1")["result"], json!(["1"]));
    assert_eq!(answer("basis", "x\n2147483647\n2*x + 1")["result"], json!(["x + 1073741824"]));
}

#[test]
fn a_printed_basis_is_a_file_with_the_same_basis() {
    let basis = text("basis --order lex", "x,y\n0\nx^2 + y^2 = 1, x*y = 1/4");
    assert_eq!(text("basis --order lex", &basis), basis);
}

/// Quadrics in which every variable meets every other.
fn dense_quadrics(count: usize, characteristic: u32) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let names: Vec<_> = (0..count).map(|index| format!("x{index}")).collect();
    let mut linear = || {
        format!(
            "({}1)",
            names
                .iter()
                .map(|name| format!("{}*{name} + ", rng.i32(1..9)))
                .collect::<Vec<_>>()
                .concat()
        )
    };
    let quadrics: Vec<_> =
        (0..count).map(|_| format!("{}*{} - {}^2", linear(), linear(), linear())).collect();
    format!("{}\n{characteristic}\n{}", names.join(","), quadrics.join(",\n"))
}

#[test]
fn certify_proves_what_was_likely_and_threads_change_nothing() {
    for system in [dense_quadrics(6, 0), dense_quadrics(8, 65521)] {
        let (likely, proved) =
            (answer("basis --jobs 1", &system), answer("basis --certify --jobs 3", &system));
        assert_eq!([&likely["certainty"], &proved["certainty"]], ["likely", "proved"]);
        assert_eq!(likely["result"], proved["result"]);
    }
}

#[test]
fn bad_input_and_spent_budgets_have_their_exit_statuses() {
    let status = |arguments, system: &str| prove(arguments, system).status.code();
    assert_eq!(status("basis", "x\n0\nx +* 1"), Some(2));
    assert_eq!(status("solve", "x\n7\nx - 1"), Some(2));
    assert_eq!(status("solve --timeout 0.2 --jobs 2", &dense_quadrics(18, 0)), Some(3));
}
