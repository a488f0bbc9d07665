//! Certificates from the search, with something changed.

use serde_json::{Value, json};

use super::{Rejection, block, checked, written};
use crate::{Method, Options, budget};

const ALTITUDES: &str = "triangle ABC; point H
    assume perpendicular(AH, BC), perpendicular(BH, CA); prove perpendicular(CH, AB)";
const PARALLELOGRAM: &str =
    "points A, B, C, D; assume parallel(AB, CD), parallel(AD, BC); prove |AB| = |CD|";
const TRAPEZIUM: &str =
    "triangle ABC; point D; assume parallel(AB, CD), |AD| = |BC|; prove parallel(AD, BC)";
const BISECTORS: &str =
    "triangle ABC; prove concurrent(bisector(CAB), bisector(ABC), bisector(BCA))";
const THALES: &str =
    "points O, A; B = reflect(A, O); C on circle(O, A); prove perpendicular(CA, CB)";
const EITHER_SIGN: &str = "unknowns x; assume x = 1 or x = -1; prove x^2 = 1";
const LINEAR: &str = "unknowns x, y; assume x + y = 3, x - y = 1; prove x = 2";

fn found_by(method: Method, body: &str) -> Value {
    let options = Options { method, ..Options::default() };
    let problem = crate::parse("t.geo", &block(body)).remove(0).unwrap();
    let outcome = problem.run(&options).last().unwrap().unwrap();
    let certificate = serde_json::from_str(&outcome.certificate().unwrap()).unwrap();
    assert_eq!(checked(&certificate), Ok(()));
    certificate
}

pub(super) fn found(body: &str) -> Value {
    found_by(Method::Auto, body)
}

pub(super) fn with(certificate: &Value, pointer: &str, value: Value) -> Value {
    let mut changed = certificate.clone();
    *changed.pointer_mut(pointer).unwrap() = value;
    changed
}

/// The proof of one statement, offered for another that differs in a few words.
fn restated(method: Method, body: &str, old: &str, new: &str) -> Value {
    assert!(body.contains(old));
    written(&body.replace(old, new), &found_by(method, body))
}

/// The pointer to every value at or below the given one.
pub(super) fn pointers(certificate: &Value, pointer: &str) -> Vec<String> {
    let keys: Vec<String> = match certificate.pointer(pointer).unwrap() {
        Value::Array(items) => (0..items.len()).map(|index| index.to_string()).collect(),
        Value::Object(object) => object.keys().cloned().collect(),
        _ => Vec::new(),
    };
    let below = keys.iter().flat_map(|key| pointers(certificate, &format!("{pointer}/{key}")));
    below.chain([pointer.to_owned()]).collect()
}

#[test]
fn what_is_reported_must_be_what_is_used() {
    let (whole, partial) = (found(PARALLELOGRAM), found(TRAPEZIUM));
    let conditions = whole["conditions"].as_array().unwrap();
    let forgeries = [
        with(&whole, "/claim", json!("prove |AB| = |BC|")),
        with(&whole, "/name", json!("riemann")),
        with(&whole, "/conditions", json!(conditions[..conditions.len() - 1])),
        with(&whole, "/conditions/0", json!("A ≠ C")),
        with(&whole, "/branch", json!("always")),
        with(&whole, "/statement", json!(format!("# proved\n{}", block(PARALLELOGRAM)))),
        with(&partial, "/branch", json!(null)),
        with(&partial, "/branch", json!("A ≠ B")),
    ];
    for forgery in forgeries {
        assert_eq!(checked(&forgery), Err(Rejection::Misreported), "{forgery}");
    }
}

#[test]
fn the_statement_must_be_one_block_with_that_query() {
    let honest = found(LINEAR);
    let stating = |text: String| checked(&with(&honest, "/statement", json!(text)));
    assert!(matches!(stating(block(LINEAR).repeat(2)), Err(Rejection::Statement(_))));
    assert!(matches!(stating(block("prove x = 2")), Err(Rejection::Statement(_))));
    assert_eq!(stating(block("unknowns x; solve x")), Err(Rejection::Missing("`prove` query")));
    assert_eq!(checked(&with(&honest, "/query", json!(1))), Err(Rejection::Missing("query")));
}

#[test]
fn what_is_not_in_the_format_is_malformed() {
    let honest = found_by(Method::Groebner, LINEAR);
    let mut extended = honest.clone();
    extended["trusted"] = json!(true);
    let forgeries = [
        extended,
        with(&honest, "/format", json!(4)),
        with(&honest, "/verdict", json!("unknown")),
        with(&honest, "/moves/0", json!("obvious")),
        with(&honest, "/factorisations", json!([[["x0 / 2", 1]]])),
    ];
    for forgery in forgeries {
        assert!(checked(&forgery).unwrap_err().is_malformed(), "{forgery}");
    }
}

#[test]
fn a_changed_claim_does_not_follow() {
    let forgery = restated(Method::Auto, ALTITUDES, "perpendicular(CH", "parallel(CH");
    assert_eq!(checked(&forgery), Err(Rejection::NoContradiction));
    let forgery = restated(Method::Groebner, LINEAR, "x = 2", "x = 5");
    assert_eq!(checked(&forgery), Err(Rejection::Identity("derivation of 1")));
}

#[test]
fn a_weakened_hypothesis_is_no_longer_an_equation() {
    for method in [Method::Auto, Method::Groebner] {
        let forgery = restated(method, LINEAR, "x + y = 3", "x + y >= 3");
        assert_eq!(checked(&forgery), Err(Rejection::NotAHypothesis));
    }
}

#[test]
fn every_cofactor_counts() {
    let honest = found_by(Method::Groebner, LINEAR);
    let mut cofactors = pointers(&honest, "/moves/0/derive/lines");
    cofactors.retain(|pointer| honest.pointer(pointer).unwrap().is_string());
    assert!(cofactors.len() >= 3);
    for pointer in cofactors {
        let cofactor = honest.pointer(&pointer).unwrap().as_str().unwrap();
        let forgery = with(&honest, &pointer, json!(format!("{cofactor} + x1^3")));
        assert_eq!(checked(&forgery), Err(Rejection::Identity("derivation of 1")));
    }
}

#[test]
fn every_case_must_be_closed_once() {
    for honest in [EITHER_SIGN, ALTITUDES, BISECTORS].map(found) {
        let lists = pointers(&honest, "/moves");
        for pointer in lists.iter().filter(|p| p.ends_with("/moves") || p.ends_with("/steps")) {
            let list = honest.pointer(pointer).unwrap().as_array().unwrap();
            let replacing =
                |steps: &[&[Value]]| checked(&with(&honest, pointer, json!(steps.concat())));
            let (all_but_last, last) = list.split_at(list.len() - 1);
            assert_eq!(replacing(&[all_but_last]), Err(Rejection::MissingCase));
            assert_eq!(replacing(&[list, last]), Err(Rejection::SurplusStep));
        }
    }
}

#[test]
fn a_condition_cannot_be_left_out() {
    let unlisted = with(&found(PARALLELOGRAM), "/nonzero", json!([]));
    assert_eq!(checked(&written(PARALLELOGRAM, &unlisted)), Err(Rejection::UnlistedCondition));
    let mut unassumed = unlisted;
    unassumed["moves"].as_array_mut().unwrap().retain(|step| step.get("assume").is_none());
    assert_eq!(checked(&written(PARALLELOGRAM, &unassumed)), Err(Rejection::UnlistedCondition));
}

#[test]
fn a_strict_theorem_has_neither_conditions_nor_branches() {
    for body in [PARALLELOGRAM, TRAPEZIUM] {
        let forgery = written(&format!("strict {body}"), &found(body));
        assert_eq!(checked(&forgery), Err(Rejection::ConditionNotAllowed));
    }
}

#[test]
fn the_proof_of_one_branch_is_not_a_proof() {
    let promoted = with(&found(TRAPEZIUM), "/verdict", json!("proved"));
    assert_ne!(promoted["sides"], json!([]));
    assert_eq!(checked(&written(TRAPEZIUM, &promoted)), Err(Rejection::ConditionNotAllowed));
    let sideless = with(&promoted, "/sides", json!([]));
    assert!(checked(&written(TRAPEZIUM, &sideless)).is_err());
}

#[test]
fn a_proof_is_not_a_contradiction() {
    let forgery = with(&found_by(Method::Groebner, LINEAR), "/verdict", json!("inconsistent"));
    assert_eq!(checked(&written(LINEAR, &forgery)), Err(Rejection::NotAHypothesis));
}

#[test]
fn signs_are_not_allowed_on_a_complex_branch() {
    let honest = found(BISECTORS);
    let flag = pointers(&honest, "/moves").into_iter().find(|pointer| pointer.ends_with("/real"));
    let forgery = with(&honest, &flag.unwrap(), json!(false));
    assert_eq!(checked(&forgery), Err(Rejection::Rule("sign")));
}

#[test]
fn factorisations_do_not_change_the_result() {
    let honest = found(BISECTORS);
    let wrong =
        json!([[["x0 - 1", -1], ["x0 + 1", 1]], [["0", 1], ["x1", 1]], [["x0", 1], ["x0", 0]]]);
    assert_eq!(checked(&with(&found(THALES), "/factorisations", wrong.clone())), Ok(()));
    let false_claim = BISECTORS.replace("bisector(BCA)", "external_bisector(BCA)");
    assert!(checked(&written(&false_claim, &with(&honest, "/factorisations", wrong))).is_err());
}

/// The values that differ from this one by one small change.
pub(super) fn neighbours(value: &Value) -> Vec<Value> {
    match value {
        Value::Bool(flag) => vec![json!(!flag)],
        Value::Number(number) => match number.as_i64() {
            Some(whole) => [-1, 1, 4].map(|change| json!(whole + change)).into(),
            None => [-1.0, 0.0, 1e300].map(|scale| json!(number.as_f64().unwrap() * scale)).into(),
        },
        Value::String(_) => {
            ["0", "x0", "A", "B.x", "tangent", "thirds", "absurd"].map(|text| json!(text)).into()
        }
        Value::Array(items) => (0..items.len())
            .flat_map(|i| {
                [
                    json!([&items[..i], &items[i + 1..]].concat()),
                    json!([&items[..=i], &items[i..]].concat()),
                ]
            })
            .collect(),
        _ => vec![json!(null), json!("close")],
    }
}

#[test]
fn no_small_change_makes_a_proof_fit_a_false_claim() {
    let forgeries = [
        restated(Method::Auto, ALTITUDES, "perpendicular(CH", "parallel(CH"),
        restated(Method::Auto, THALES, "perpendicular", "parallel"),
        restated(Method::Auto, BISECTORS, "bisector(BCA)", "external_bisector(BCA)"),
        restated(Method::Auto, EITHER_SIGN, "x^2", "x^3"),
        restated(Method::Groebner, LINEAR, "x = 2", "x = 5"),
    ];
    for forgery in forgeries {
        assert!(budget::attempt(200_000, || checked(&forgery)).unwrap().is_err());
        for pointer in pointers(&forgery, "/moves") {
            for value in neighbours(forgery.pointer(&pointer).unwrap()) {
                let changed = with(&forgery, &pointer, value);
                // A changed exponent may keep the arithmetic from cancelling.
                let verdict = budget::attempt(200_000, || checked(&changed));
                assert_ne!(verdict, Some(Ok(())), "{changed}");
            }
        }
    }
}
