//! Forged constructions: stages, roots and signs in a generic figure.

use serde_json::{Value, json};

use super::{Rejection, checked, frame, proving, stage, term, written};

fn number(polynomial: &str) -> Value {
    json!({ "product": [[polynomial, 1]] })
}

/// A polynomial in the first unknown of the stage, the constant first.
fn series(coefficients: &[&str]) -> Value {
    let coefficients: Vec<Value> = coefficients.iter().copied().map(number).collect();
    json!({ "series": [{ "unknown": 0 }, coefficients] })
}

pub(super) fn begin() -> Value {
    json!({ "begin": { "origin": null } })
}

pub(super) fn free(unknown: usize) -> Value {
    json!({ "free": { "unknown": { "unknown": unknown }, "equation": null } })
}

pub(super) fn solve() -> Value {
    json!({ "solve": { "equation": 0, "unknown": { "unknown": 0 } } })
}

pub(super) fn factor(factors: &[&[&str]]) -> Value {
    let factors: Vec<Value> = factors.iter().map(|factor| json!([series(factor), 1])).collect();
    json!({ "factor": { "equation": 0, "cofactor": number("1"), "factors": factors } })
}

pub(super) fn observe(index: usize, signed: bool) -> Value {
    json!({ "observe": { "subject": term(index), "signed": signed } })
}

pub(super) fn root(factor: &str, radicand: Option<&str>) -> Value {
    json!({ "root": { "root": 0, "factor": number(factor), "radicand": radicand.map(number) } })
}

pub(super) fn close() -> Value {
    json!("close")
}

fn framed(frame: Value, real: bool, stages: &[Value], steps: &[Value]) -> Value {
    json!({ "construct": { "frame": frame, "real": real, "stages": stages, "steps": steps } })
}

pub(super) fn construct(real: bool, stages: &[Value], steps: &[Value]) -> Value {
    framed(frame(&[], false), real, stages, steps)
}

/// The verdict on steps that follow the choice of a generic real x.
fn for_generic_x(body: &str, steps: &[Value]) -> Result<(), Rejection> {
    let steps = [&[begin(), free(0), begin()], steps].concat();
    proving(
        &format!("parameters x; {body}"),
        &[construct(true, &[stage(&["x"], &[], "regular")], &steps)],
    )
}

/// The verdict on a construction whose pivots are all listed as conditions. That they can be met
/// is looked at last, and is no part of it.
fn given_pivots(
    body: &str,
    real: bool,
    stages: &[Value],
    steps: &[Value],
) -> Result<(), Rejection> {
    let pivots: Vec<Value> = stages.iter().map(|stage| json!({ "pivot": stage })).collect();
    let mut moves: Vec<Value> = pivots.iter().map(|pivot| json!({ "assume": pivot })).collect();
    moves.push(construct(real, stages, steps));
    match checked(&written(body, &json!({ "nonzero": pivots, "moves": moves }))) {
        Err(Rejection::NoWitness) => Ok(()),
        other => Err(other.unwrap_err()),
    }
}

#[test]
fn a_special_figure_may_meet_an_equation_or_a_weak_inequality() {
    let steps = [observe(0, true), close()];
    assert_eq!(for_generic_x("prove 2*x^2 - x^2 >= 0", &steps), Ok(()));
    for claim in ["prove 2*x^2 - x^2 > 0", "prove 2*x^2 - x^2 != 0"] {
        assert_eq!(for_generic_x(claim, &steps), Err(Rejection::NoContradiction));
    }
}

#[test]
fn a_term_is_zero_only_if_it_is_so_identically() {
    let steps = [observe(0, false), close()];
    assert_eq!(for_generic_x("prove (x + 1)^2 = x^2 + 2*x + 1", &steps), Ok(()));
    assert_eq!(for_generic_x("prove (x + 1)^2 = x^2 + 1", &steps), Err(Rejection::NoContradiction));
}

#[test]
fn a_free_number_cannot_be_given_a_value() {
    let rejection = |step| {
        let steps = [begin(), step, begin(), observe(0, false), close()];
        proving(
            "parameters x; prove x = 0",
            &[construct(true, &[stage(&["x"], &[], "regular")], &steps)],
        )
        .unwrap_err()
    };
    let change = |offset, scale| json!({ "change": { "unknown": { "unknown": 0 }, "offset": offset, "scale": scale } });
    assert_eq!(rejection(change(number("0"), number("0"))), Rejection::NotInvertible);
    assert_eq!(rejection(change(series(&["0", "-1"]), number("1"))), Rejection::NotInvertible);
    assert_eq!(rejection(change(number("x0"), number("1"))), Rejection::Missing("parameter"));
    assert_eq!(
        rejection(change(json!({ "series": [{ "root": 0 }, []] }), number("1"))),
        Rejection::Missing("symbol")
    );
    assert_eq!(rejection(solve()), Rejection::Missing("equation"));
    assert_eq!(rejection(json!("recall")), Rejection::Rule("begin"));
}

#[test]
fn nothing_is_solved_after_the_last_stage() {
    for step in [solve(), begin(), free(0)] {
        let verdict = for_generic_x("prove x = 0", &[step]);
        assert_eq!(verdict, Err(Rejection::Missing("stage")));
    }
}

#[test]
fn a_tied_number_is_not_free() {
    let stages = [stage(&["x"], &[0], "regular")];
    assert_eq!(
        given_pivots("unknowns x; assume x = 1; prove x = 2", true, &stages, &[begin(), free(0)]),
        Err(Rejection::Rule("free"))
    );
}

#[test]
fn the_claim_is_not_an_equation_of_a_stage() {
    let steps = [begin(), solve(), begin(), observe(0, false), close()];
    let moves = [construct(true, &[stage(&["x"], &[0], "regular")], &steps)];
    assert_eq!(proving("unknowns x; prove x = 1", &moves), Err(Rejection::NotAHypothesis));
}

#[test]
fn a_variable_has_one_stage_and_no_value_before_it() {
    let (body, tied) = ("unknowns x, y; assume x = y; prove x = 1", stage(&["x"], &[0], "regular"));
    let twice = [stage(&["x"], &[], "regular"), tied.clone()];
    assert_eq!(proving(body, &[construct(true, &twice, &[])]), Err(Rejection::Rule("stage")));
    let early = [tied, stage(&["y"], &[], "regular")];
    assert_eq!(
        proving(body, &[construct(true, &early, &[begin()])]),
        Err(Rejection::Missing("value of a variable"))
    );
}

#[test]
fn a_stage_needs_its_pivot() {
    // Where a = 0, x is anything.
    let body = "parameters a; unknowns x; assume a*x + a = 0; prove x = -1";
    let stages = [stage(&["a"], &[], "regular"), stage(&["x"], &[0], "regular")];
    let steps = [begin(), free(0), begin(), solve(), begin(), observe(1, false), close()];
    assert_eq!(given_pivots(body, false, &stages, &steps), Ok(()));
    assert_eq!(
        proving(body, &[construct(false, &stages, &steps)]),
        Err(Rejection::UnlistedCondition)
    );
}

#[test]
fn no_solution_may_be_lost() {
    let proof = |start: &[Value]| {
        let steps = [&[begin()], start, &[solve(), begin(), observe(1, false), close()]].concat();
        given_pivots(
            "unknowns x; assume x^2 - 3*x + 2 = 0; prove x = 1",
            false,
            &[stage(&["x"], &[0], "regular")],
            &steps,
        )
    };
    assert_eq!(proof(&[factor(&[&["-1", "1"]])]), Err(Rejection::Identity("factorisation")));
    assert_eq!(proof(&[factor(&[&["-1", "1"], &["2", "-1"]])]), Err(Rejection::MissingCase));
    assert_eq!(proof(&[]), Err(Rejection::NoContradiction));
    assert_eq!(
        proof(&[json!({ "unsolvable": { "equation": 0 } })]),
        Err(Rejection::NoContradiction)
    );
    let by_zero = json!({ "factor": { "equation": 0, "cofactor": number("0"), "factors": [] } });
    assert_eq!(proof(&[by_zero]), Err(Rejection::Identity("factorisation")));
}

#[test]
fn an_isolated_real_figure_has_no_real_neighbours() {
    // Only a = x = 0 is real. Generic signs would contradict each other and prove anything.
    let body = "parameters a; unknowns x; assume x^2 + a^2 = 0; prove a = 7";
    let proof = |kind| {
        let stages = [stage(&["a"], &[], "regular"), stage(&["x"], &[0], kind)];
        proving(body, &[construct(true, &stages, &[begin(), free(0), begin(), solve(), close()])])
    };
    assert_eq!(proof("regular"), Err(Rejection::UnlistedCondition));
    assert_eq!(proof("quadratic"), Err(Rejection::Rule("stage")));
    assert_eq!(proof("tangent"), Err(Rejection::Rule("tangent")));
}

#[test]
fn a_cubic_is_not_a_quadratic() {
    let stages = [stage(&["x"], &[0], "quadratic")];
    let body = "unknowns x; assume x^3 + x^2 = 1; prove x = 7";
    assert_eq!(given_pivots(body, false, &stages, &[begin()]), Err(Rejection::Rule("quadratic")));
}

#[test]
fn only_a_circle_through_the_origin_is_parametrised() {
    let proof = |curve| {
        let steps =
            [begin(), json!({ "circle": { "equation": 0 } }), begin(), observe(1, false), close()];
        let body = format!("unknowns x, y; assume {curve}; prove x*(x - 2) = -y^2");
        given_pivots(&body, false, &[stage(&["x", "y"], &[0], "regular")], &steps)
    };
    assert_eq!(proof("x^2 + y^2 = 2*x"), Ok(()));
    for curve in ["x^2 + y^2 = 2*x + 1", "x^2 + 2*y^2 = 2*x", "x^2 + y^2 + x*y = 2*x"] {
        assert_eq!(proof(curve), Err(Rejection::Rule("circle")));
    }
}

#[test]
fn a_root_has_its_own_square_and_either_sign() {
    let rest = [observe(0, false), close()];
    let proof = |root: Value, cases: usize| {
        let steps: Vec<Value> = rest.iter().cycle().take(2 * cases).cloned().collect();
        for_generic_x("prove abs(x) = x", &[&[root], &steps[..]].concat())
    };
    assert_eq!(proof(root("x0", None), 1), Err(Rejection::MissingCase));
    assert_eq!(proof(root("x0", None), 2), Err(Rejection::NoContradiction));
    assert_eq!(proof(root("x0 + 1", None), 1), Err(Rejection::Identity("square root")));
    assert_eq!(proof(root("x0", Some("1")), 1), Err(Rejection::Identity("square root")));
    assert_eq!(
        for_generic_x("prove abs(x) = x", &rest),
        Err(Rejection::Missing("value of a root"))
    );
}

#[test]
fn a_root_at_the_edge_of_its_domain_has_no_real_neighbours() {
    // The root exists at x = 0 alone, and its generic radicand is negative.
    let steps = [root("1", Some("-x0^2")), close()];
    assert_eq!(
        for_generic_x("y = sqrt(x^2 - 2*x^2); prove x = 7", &steps),
        Err(Rejection::UnlistedCondition)
    );
}

#[test]
fn a_sum_of_squares_has_the_sign_of_its_weights_only_if_they_agree() {
    let proof = |claim, weight| {
        let squares =
            json!({ "squares": [[number("1"), number("x0 - 1")], [number(weight), number("1")]] });
        for_generic_x(claim, &[squares, observe(0, true), close()])
    };
    assert_eq!(proof("prove x^2 - 2*x + 2 >= 0", "1"), Ok(()));
    assert_eq!(proof("prove x^2 - 2*x - 1 >= 0", "-2"), Err(Rejection::NoContradiction));
    assert_eq!(proof("prove x^2 - 2*x - 1 >= 0", "1"), Err(Rejection::NoContradiction));
}

#[test]
fn zero_has_no_sign() {
    assert_eq!(
        for_generic_x("prove x = 7", &[json!({ "sign": number("0") })]),
        Err(Rejection::NotInvertible)
    );
    let by_zero = json!({ "sign": { "product": [["0", -1]] } });
    assert_eq!(for_generic_x("prove x = 7", &[by_zero]), Err(Rejection::NotInvertible));
}

#[test]
fn the_points_of_a_frame_come_first_and_are_free() {
    let point = |name: &str, equations| {
        stage(&[&format!("{name}.x"), &format!("{name}.y")], equations, "regular")
    };
    let verdict = |frame, stages: &[Value]| {
        proving("points A, B, C; prove collinear(A, B, C)", &[framed(frame, true, stages, &[])])
    };
    let in_order = ["A", "B", "C"].map(|name| point(name, &[]));
    assert_eq!(verdict(frame(&["A", "B"], true), &in_order), Err(Rejection::MissingCase));
    assert_eq!(verdict(frame(&["B", "C"], true), &in_order), Err(Rejection::Frame));
    assert_eq!(verdict(frame(&["A", "B", "C"], true), &in_order), Err(Rejection::Frame));
    assert_eq!(verdict(frame(&["A"], true), &in_order), Err(Rejection::Frame));
    let halves =
        [&in_order[..2], &[stage(&["C.x"], &[], "regular"), stage(&["C.y"], &[], "regular")]]
            .concat();
    assert_eq!(verdict(frame(&["A", "B"], true), &halves), Err(Rejection::Frame));
}

#[test]
fn a_figure_with_a_given_length_is_not_scaled() {
    let stages = [stage(&["A.x", "A.y"], &[], "regular"), stage(&["B.x", "B.y"], &[], "regular")];
    let steps = [begin(), begin(), begin(), observe(0, false), close()];
    let moves = [framed(frame(&["A", "B"], true), false, &stages, &steps)];
    assert_eq!(proving("points A, B; prove |AB| = 1", &moves), Err(Rejection::Frame));
}
