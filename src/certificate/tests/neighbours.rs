//! Forged choices of neighbours: a tilted equation, and constant angles that vary.

use serde_json::{Value, json};

use super::construction::{begin, close, construct, free, observe};
use super::{Rejection, checked, frame, proving, stage, term, written};

fn tilted(stages: &[Value], along: &[Value], positive: bool, steps: &[Value]) -> Value {
    let mut step = construct(true, stages, steps);
    step["construct"]["tilt"] = json!({ "stage": 0, "along": along, "positive": positive });
    step
}

fn beside_x() -> [Value; 5] {
    [begin(), free(0), begin(), json!("tilt"), close()]
}

/// The verdicts on both tilts of the first equation, which ties x.
fn either_side(body: &str, along: &[Value]) -> [Result<(), Rejection>; 2] {
    [true, false].map(|positive| {
        let step = tilted(&[stage(&["x"], &[0], "regular")], along, positive, &beside_x());
        proving(&format!("unknowns x; {body}"), &[step])
    })
}

#[test]
fn a_tilt_refutes_one_side_of_a_true_claim_and_neither_of_a_false_one() {
    let mut verdicts = either_side("assume x = 1; prove 3*x = 3", &[term(1)]);
    verdicts.sort_by_key(Result::is_err);
    assert_eq!(verdicts, [Ok(()), Err(Rejection::NoContradiction)]);
    for verdict in either_side("assume x = 1; prove 3*x = 4", &[term(1)]) {
        assert_eq!(verdict, Err(Rejection::NoContradiction));
    }
}

#[test]
fn an_equation_takes_both_signs_only_where_its_gradient_is_not_zero() {
    let body = "assume x^2 - 2*x + 1 = 0; prove x = 5";
    for verdict in either_side(body, &[]) {
        assert_eq!(verdict, Err(Rejection::UnlistedCondition));
    }
    // A quadratic stage is open even at a double root.
    let step = tilted(&[stage(&["x"], &[0], "tangent")], &[], false, &beside_x());
    assert_eq!(proving(&format!("unknowns x; {body}"), &[step]), Err(Rejection::Rule("tilt")));
}

#[test]
fn a_tilt_follows_only_signs_that_persist() {
    for verdict in either_side("assume x = 1; prove x = 5", &[term(0)]) {
        assert_eq!(verdict, Err(Rejection::UnlistedCondition));
    }
}

#[test]
fn a_later_stage_may_not_undo_a_tilt() {
    // Once y has followed x, the first equation is (x - 1)², which is never negative.
    let body = "unknowns x, y; assume x - y = 0, y = x - (x - 1)^2; prove x = 5";
    let stages = [stage(&["x"], &[0], "regular"), stage(&["y"], &[1], "regular")];
    assert_eq!(proving(body, &[tilted(&stages, &[], false, &[])]), Err(Rejection::Rule("tilt")));
}

#[test]
fn a_tilt_needs_real_neighbours_and_a_stage_with_one_equation() {
    let body = "unknowns x; assume x = 1; prove 3*x = 3";
    let tied = [stage(&["x"], &[0], "regular")];
    let changed = |key: &str, value: Value| {
        let mut step = tilted(&tied, &[term(1)], true, &beside_x());
        step["construct"][key] = value;
        proving(body, &[step]).unwrap_err()
    };
    assert_eq!(changed("real", json!(false)), Rejection::Rule("sign"));
    assert_eq!(changed("stages", json!([])), Rejection::Missing("stage"));
    assert_eq!(changed("stages", json!([stage(&["x"], &[], "regular")])), Rejection::Rule("tilt"));
    let untilted = construct(true, &[stage(&["x"], &[], "regular")], &beside_x());
    assert_eq!(proving(body, &[untilted]), Err(Rejection::Missing("tilt")));
}

fn varying(claim: &str, angles: Value, signed: bool) -> Result<(), Rejection> {
    let mut step = construct(true, &[], &[begin(), observe(0, signed), close()]);
    step["construct"]["frame"]["angles"] = angles;
    proving(&format!("prove {claim}"), &[step])
}

#[test]
fn angles_that_vary_keep_their_true_values_nearby() {
    let double = || json!([[0, 2], [0, 1]]);
    assert_eq!(varying("cos(40°) = 2*cos(20°)^2 - 1", double(), false), Ok(()));
    let rejected = Err(Rejection::NoContradiction);
    assert_eq!(varying("cos(50°) = 2*cos(20°)^2 - 1", double(), false), rejected);
    // cos 37° = 0.79863…
    assert_eq!(varying("cos(37°) >= 0.7986", json!([[1]]), true), Ok(()));
    assert_eq!(varying("cos(37°) >= 0.7987", json!([[1]]), true), rejected);
}

#[test]
fn a_relation_between_angles_is_not_refuted_by_letting_them_vary_apart() {
    for relation in ["!=", "<", ">"] {
        let claim = format!("cos(40°) {relation} 2*cos(20°)^2 - 1");
        assert_eq!(varying(&claim, json!([[1, 0], [0, 1]]), true), Err(Rejection::NoContradiction));
    }
}

#[test]
fn each_cosine_needs_a_whole_row_and_a_witness_gives_it_its_true_value() {
    for angles in [json!([[1]]), json!([[0, 2], [1]]), json!([[0, 2], [0, 1], [0, 1]])] {
        assert_eq!(varying("cos(40°) = 2*cos(20°)^2 - 1", angles, false), Err(Rejection::Frame));
    }
    let mut witness = json!(super::format::Witness::default());
    witness["frame"] = frame(&[], false);
    witness["frame"]["angles"] = json!([[1]]);
    // This would be the tangent of half of 0°.
    witness["parameters"] = json!([0.0]);
    let refuting = |bound: &str| {
        let body = format!("prove cos(37°) < {bound}");
        let mut certificate = written(&body, &json!({ "verdict": "refuted" }));
        certificate["counterexample"] = witness.clone();
        checked(&certificate)
    };
    assert_eq!(refuting("0.7986"), Ok(()));
    assert_eq!(refuting("0.7987"), Err(Rejection::FalseWitness));
}
