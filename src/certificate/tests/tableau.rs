//! Forged moves: cases, conditions and derivations.

use serde_json::{Value, json};

use super::{Rejection, checked, derive, frame, proving, term, written};

fn nonzero(subject: Value, expansion: &str, factors: &[usize]) -> Value {
    let factors: Vec<Value> = factors.iter().map(|&index| json!([term(index), 1])).collect();
    json!({ "nonzero": { "subject": subject, "expansion": expansion, "factors": factors } })
}

fn absurd() -> Value {
    json!("absurd")
}

#[test]
fn a_case_is_absurd_only_if_its_facts_clash() {
    assert_eq!(proving("parameters x; assume x > 0; prove x >= 0", &[absurd()]), Ok(()));
    assert_eq!(
        proving("parameters x; assume x >= 0; prove x > 0", &[absurd()]),
        Err(Rejection::NoContradiction)
    );
}

#[test]
fn a_move_refers_only_to_what_exists() {
    let rejection = |step| proving("points A, B; prove A = B", &[step]).unwrap_err();
    assert_eq!(
        rejection(json!({ "cases": { "disjunction": 0 } })),
        Rejection::Missing("disjunction")
    );
    assert_eq!(rejection(json!({ "split": term(9) })), Rejection::Missing("term"));
    assert_eq!(
        rejection(json!({ "split": { "quantity": { "distance": ["A", "Z"] } } })),
        Rejection::Missing("point")
    );
    assert_eq!(
        rejection(derive(frame(&[], false), &[term(0)], &[("1", 1)])),
        Rejection::Missing("line")
    );
}

#[test]
fn one_alternative_is_not_a_hypothesis() {
    let step = derive(frame(&[], false), &[term(0), term(1)], &[("1", 0), ("-1", 1)]);
    assert_eq!(
        proving("unknowns x; assume x = 1, x = 2; prove x = 3", std::slice::from_ref(&step)),
        Ok(())
    );
    assert_eq!(
        proving("unknowns x; assume x = 1 or x = 2; prove x = 3", &[step]),
        Err(Rejection::NotAHypothesis)
    );
}

#[test]
fn zero_is_not_a_contradiction() {
    let step = derive(frame(&[], false), &[term(0)], &[("1", 0), ("-1", 0)]);
    assert_eq!(
        proving("unknowns x; assume x = 1; prove x = 3", &[step]),
        Err(Rejection::Identity("derivation of 1"))
    );
}

#[test]
fn a_cancelled_factor_must_be_known_not_to_vanish() {
    let moves = |factors| [nonzero(term(2), "none", factors), absurd()];
    let body =
        |relation| format!("parameters x; assume x != 0, x - 1 {relation} 0; prove x^2 - x != 0");
    assert_eq!(proving(&body("!="), &moves(&[0, 1])), Ok(()));
    assert_eq!(proving(&body(">="), &moves(&[0, 1])), Err(Rejection::UnlistedCondition));
    assert_eq!(
        proving(&body(">="), &moves(&[0])),
        Err(Rejection::Identity("product of conditions"))
    );
}

#[test]
fn a_quotient_that_may_not_exist_says_nothing_about_its_divisor() {
    // It is false at x = 0. If 1/x were known not to be zero, then x would be too.
    let body = "strict parameters x; prove 1/x != 0 or 1/x > 1";
    let moves = [nonzero(term(1), "roots", &[]), absurd()];
    assert_eq!(proving(body, &moves), Err(Rejection::Rule("nonzero")));
    assert_eq!(proving(body, &[json!({ "split": term(1) })]), Err(Rejection::Rule("split")));
    assert_eq!(proving(&body.replace("prove", "assume x != 0; prove"), &moves), Ok(()));
}

#[test]
fn a_point_of_the_claim_does_not_make_the_hypotheses_clash() {
    let body = "parameters x; O = (0, 0); assume x = 0; prove collinear(O, (1/x, 1), (2, 3))";
    let distance = json!({ "quantity": { "distance": ["O", "(1/x, 1)"] } });
    let forgery = json!({ "verdict": "inconsistent", "moves": [{ "split": distance }] });
    assert_eq!(checked(&written(body, &forgery)), Err(Rejection::Rule("split")));
}

#[test]
fn the_conditions_of_the_claim_do_not_make_the_hypotheses_clash() {
    let forgery = json!({ "verdict": "inconsistent", "moves": [absurd()] });
    let claiming =
        |claim| checked(&written(&format!("parameters x; assume x = 0; {claim}"), &forgery));
    assert_eq!(claiming("assume 1/x = 2; prove x = 1"), Ok(()));
    assert_eq!(claiming("prove 1/x = 2"), Err(Rejection::NoContradiction));
}

#[test]
fn a_contradiction_has_no_conditions() {
    let moves = [json!({ "assume": term(0) }), absurd()];
    let forgery = json!({ "verdict": "inconsistent", "nonzero": [term(0)], "moves": moves });
    let body = "parameters x; assume x = 0; prove x = 1";
    assert_eq!(checked(&written(body, &forgery)), Err(Rejection::ConditionNotAllowed));
}

#[test]
fn a_root_of_an_earlier_query_is_no_subject() {
    // A.y ≠ B.y would pass for invariant, and contradict the frame.
    let body = "points A, B; prove sqrt(A.y - B.y) = 1; prove A = B";
    let mut forgery = written(body, &json!({}));
    forgery["nonzero"] = json!([term(1)]);
    forgery["moves"] =
        json!([{ "assume": term(1) }, derive(frame(&["A", "B"], false), &[term(1)], &[("1", 0)])]);
    assert_eq!(checked(&forgery), Err(Rejection::Missing("term")));
}

#[test]
fn a_frame_needs_a_statement_that_it_leaves_true() {
    let rejection =
        |body, points, unit| proving(body, &[derive(frame(points, unit), &[term(0)], &[("1", 0)])]);
    // Each would make the first term a constant that contradicts what is known of it.
    assert_eq!(rejection("point A; prove A.x = 0", &["A"], false), Err(Rejection::Frame));
    assert_eq!(
        rejection("points A, B; assume |AB| = 2, A != B; prove A = B", &["A", "B"], true),
        Err(Rejection::Frame)
    );
    assert_eq!(rejection("points A, B; prove A != B", &["A", "B"], true), Err(Rejection::Frame));
    assert_eq!(rejection("points A, B; prove A = B", &["A", "A"], false), Err(Rejection::Frame));
    assert_eq!(
        rejection("points A, B; M = midpoint(AB); prove A = B", &["M"], false),
        Err(Rejection::Frame)
    );
    assert_eq!(
        rejection("points A, B, C; prove collinear(A, B, C)", &["A", "B", "C"], false),
        Err(Rejection::Frame)
    );
}

#[test]
fn a_figure_does_not_turn_once_a_direction_is_known() {
    let rise = json!({ "part": [term(0), true] });
    let moves = [json!({ "split": rise }), derive(frame(&["A", "B"], false), &[rise], &[("1", 0)])];
    assert_eq!(proving("points A, B; prove A = B", &moves), Err(Rejection::Frame));
}
