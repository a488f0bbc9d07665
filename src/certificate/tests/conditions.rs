//! Forged lists of conditions, forged lemmas and forged counterexamples.

use serde_json::{Value, json};

use super::altered::{found, neighbours, pointers, with};
use super::{Rejection, checked, term, written};
use crate::budget;
use crate::syntax::words;

const ARC: &str =
    "triangle ABC; P on bisector(BAC); assume |PB| = |PC|; prove concyclic(A, B, C, P)";
const FOOT: &str = "points A, B, C; D = foot(A, BC); prove collinear(B, C, D)";
const MEDIANS: &str = "triangle ABC; G = intersection(line(A, midpoint(BC)), line(B, midpoint(CA)))
    prove collinear(C, G, midpoint(AB))";

/// The same certificate with other formulas, and the words for those.
fn listing(certificate: &Value, formulas: &[&str]) -> Value {
    let said: Vec<String> = formulas.iter().map(|formula| words(formula)).collect();
    with(&with(certificate, "/assumptions", json!(formulas)), "/conditions", json!(said))
}

/// Checks one move that should show a subject not to be zero. A good one leaves its case open.
fn shows(body: &str, step: Value) -> Result<(), Rejection> {
    match checked(&written(body, &json!({ "moves": [step] }))) {
        Err(Rejection::MissingCase) => Ok(()),
        other => Err(other.unwrap_err()),
    }
}

fn by_factors(subject: &str, divisors: &[(&str, usize)]) -> Value {
    let divisor = |&(polynomial, of): &(&str, usize)| json!({ "polynomial": polynomial, "exponent": 1, "of": term(of) });
    json!({ "factors": {
        "subject": { "formula": subject },
        "view": { "unfolded": [], "norm": false, "origin": null },
        "divisors": divisors.iter().map(divisor).collect::<Vec<_>>(),
    } })
}

#[test]
fn a_listed_formula_says_all_that_the_proof_assumes() {
    let honest = found(ARC);
    assert_eq!(honest["assumptions"], json!(["|A, B| != |A, C|"]));
    for formulas in [&[][..], &["A != B"], &["|A, B| != |B, C|"], &["|A, B| != |A, C| or A != B"]] {
        assert_eq!(checked(&listing(&honest, formulas)), Err(Rejection::Misreported));
    }
    for text in ["|A, B| != |A, Z|", "|A, B| != |A, C| # or not", "midpoint(AB)"] {
        assert_eq!(checked(&listing(&honest, &[text])), Err(Rejection::Unreadable(text.into())));
    }
    let contradictory = listing(&honest, &["|A, B| != |A, C|", "A != A"]);
    assert_eq!(checked(&contradictory), Err(Rejection::FalseWitness));
}

#[test]
fn a_branch_is_reported_as_it_is_assumed() {
    let honest = found("parameters a; unknowns x; assume x^2 = a^2, a > 0; prove x = a");
    let other =
        with(&with(&honest, "/branch_assumption", json!("a > 0")), "/branch", json!("a > 0"));
    assert_eq!(checked(&other), Err(Rejection::Misreported));
}

#[test]
fn a_condition_of_a_construction_is_listed_or_has_a_lemma() {
    assert_eq!(checked(&listing(&found(FOOT), &[])), Err(Rejection::UnlistedCondition));
    let honest = found(MEDIANS);
    assert_eq!(honest["assumptions"], json!([]));
    assert_eq!(checked(&with(&honest, "/lemmas", json!([]))), Err(Rejection::UnlistedCondition));
    let unproved = with(&honest, "/lemmas/0/moves", json!([]));
    assert_eq!(checked(&unproved), Err(Rejection::MissingCase));
}

#[test]
fn a_lemma_neither_cites_nor_assumes_its_own_condition() {
    let with_lemma = |cited: Value, step: Value| {
        let lemma = json!([{ "condition": 0, "cited": cited, "moves": [step] }]);
        checked(&with(&listing(&found(FOOT), &[]), "/lemmas", lemma))
    };
    assert_eq!(with_lemma(json!([term(0)]), json!("absurd")), Err(Rejection::NotAHypothesis));
    assert_eq!(
        with_lemma(json!([]), json!({ "assume": term(0) })),
        Err(Rejection::UnlistedCondition)
    );
}

#[test]
fn no_small_change_makes_a_lemma_fit_a_flat_triangle() {
    let honest = found(MEDIANS);
    let flat = MEDIANS.replace("triangle ABC", "points A, B, C; assume A != B");
    let statement = written(&flat, &json!({}))["statement"].clone();
    let forgery = with(&honest, "/statement", statement);
    for pointer in pointers(&forgery, "/lemmas") {
        for value in neighbours(forgery.pointer(&pointer).unwrap()) {
            let changed = with(&forgery, &pointer, value);
            assert_ne!(budget::attempt(400_000, || checked(&changed)), Some(Ok(())), "{changed}");
        }
    }
}

#[test]
fn factors_are_known_not_to_be_zero_and_the_rest_is_definite() {
    let body = "parameters x, y; assume x != 0, y >= 0; prove x = y";
    let product = Rejection::Identity("product of conditions");
    assert_eq!(shows(body, by_factors("x^3 + x != 0", &[("x0", 0)])), Ok(()));
    assert_eq!(shows(body, by_factors("x^2 + y != 0", &[])), Ok(()));
    for (subject, divisors, why) in [
        ("x^3 - x != 0", &[("x0", 0)][..], &product),
        ("x + 1 != 0", &[], &product),
        ("x + 1 != 0", &[("x0 + 1", 0)], &product),
        ("x^2 * y + y^2 != 0", &[], &product),
        ("x * y + x^3 * y != 0", &[("x0", 0), ("x1", 1)], &Rejection::UnlistedCondition),
    ] {
        assert_eq!(shows(body, by_factors(subject, divisors)).as_ref(), Err(why), "{subject}");
    }
}

#[test]
fn points_are_apart_only_if_a_fact_forbids_their_merger() {
    let apart = |body: &str, ends: [&str; 2]| {
        let merger = json!({ "forwards": false, "fact": term(0), "other": null, "unfolded": [] });
        let subject = json!({ "quantity": { "distance": ends } });
        shows(body, json!({ "apart": { "subject": subject, "merger": merger } }))
    };
    let body = "points A, B, C, D; assume signed_area(ABC) != 0; prove |AD| = |BD|";
    assert_eq!(apart(body, ["A", "C"]), Ok(()));
    assert_eq!(apart(body, ["A", "D"]), Err(Rejection::Identity("merger of two points")));
    assert_eq!(apart(&body.replace("!=", ">="), ["A", "C"]), Err(Rejection::NotAHypothesis));
}

#[test]
fn only_an_unused_definition_is_left_out() {
    let forgery = with(&found(FOOT), "/reading/omitted", json!([1]));
    assert_eq!(checked(&forgery), Err(Rejection::NotAHypothesis));
}

#[test]
fn a_choice_of_lines_makes_no_concurrence_false() {
    let reading = json!({ "omitted": [], "repeats": [1] });
    for (body, verdict) in [
        ("triangle ABC; prove not concurrent(AB, AC, AB)", "proved"),
        ("triangle ABC; assume concurrent(AB, AC, AB); prove A = B", "inconsistent"),
    ] {
        let parts = json!({ "verdict": verdict, "reading": reading, "moves": ["absurd"] });
        assert_eq!(checked(&written(body, &parts)), Err(Rejection::NoContradiction));
    }
    let body = "triangle ABC; assume concurrent(AB, AB, AC); prove A = B";
    let parts = json!({ "verdict": "inconsistent", "moves": ["absurd"] });
    assert_eq!(checked(&written(body, &parts)), Err(Rejection::ConditionNotAllowed));
}

#[test]
fn a_claim_is_vacuous_only_if_its_antecedent_has_no_figure() {
    let honest = found("unknowns x; assume x = 1; prove x = 2 implies x = 3");
    assert_eq!(honest["vacuous"], json!(true));
    let promoted =
        with(&with(&honest, "/vacuous", json!(false)), "/verdict", json!("inconsistent"));
    assert_eq!(checked(&promoted), Err(Rejection::NotAHypothesis));
    let demoted =
        with(&found("unknowns x; assume 2 * x = 2; prove x = 1"), "/vacuous", json!(true));
    assert!(checked(&demoted).is_err());
}

#[test]
fn a_counterexample_meets_the_hypotheses_and_not_the_claim() {
    let honest = found("parameters x; assume x > 0; prove x > 1");
    let at = |x: f64| checked(&with(&honest, "/counterexample/near/x", json!(x)));
    assert_eq!([0.5, 1.0].map(at), [Ok(()), Ok(())]);
    for x in [-1.0, 0.0, 1.0 + f64::EPSILON] {
        assert_eq!(at(x), Err(Rejection::FalseWitness), "{x}");
    }
    assert_eq!(checked(&with(&honest, "/counterexample", json!(null))), Err(Rejection::NoWitness));
    let of_a_hypothesis = with(&honest, "/lacks", json!(0));
    assert_eq!(checked(&of_a_hypothesis), Err(Rejection::Missing("condition of the claim")));
    let mut proof = found("parameters x; assume x > 0; prove x >= 0");
    proof["counterexample"] = honest["counterexample"].clone();
    assert_eq!(checked(&proof), Err(Rejection::ConditionNotAllowed));
}
