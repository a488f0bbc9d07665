//! Forged witnesses: conditions that no figure meets, and branches that are none.

use serde_json::{Value, json};

use super::altered::{neighbours, pointers, with};
use super::construction::{begin, factor, free, root, solve};
use super::{Rejection, checked, frame, stage, term, written};
use crate::budget;

const CIRCLES: &str = "triangle ABC; D, E = intersections(circle(B, C), circle(A, B))
    F = invert(E, circle(C, B))";

/// A witness in which every variable is pinned, unless `parts` say otherwise.
fn witness(near: Value, parts: Value) -> Value {
    let mut witness = json!({
        "cases": [], "near": near, "frame": frame(&[], false), "exact": [], "steps": [],
        "parameters": [], "roots": [], "enclosed": [], "bits": 128,
    });
    parts.as_object().unwrap().iter().for_each(|(key, value)| witness[key] = value.clone());
    witness
}

/// Steps, each followed into its first case.
fn first(steps: &[Value]) -> Value {
    steps.iter().map(|step| json!([step, 0])).collect()
}

/// A proof that assumes one term not to be zero, and finds that absurd.
fn by_condition(body: &str, index: usize, witness: Value) -> Result<(), Rejection> {
    let moves = json!([{ "assume": term(index) }, "absurd"]);
    checked(&written(
        body,
        &json!({ "nonzero": [term(index)], "moves": moves, "witness": witness }),
    ))
}

fn on_branch(body: &str, witness: Value) -> Result<(), Rejection> {
    checked(&written(body, &json!({ "verdict": "partial", "witness": witness })))
}

/// What the checker says to a figure alone. A good one leaves only the proof wanting.
fn exhibiting(body: &str, witness: Value) -> Result<(), Rejection> {
    match checked(&written(body, &json!({ "witness": witness }))) {
        Err(Rejection::MissingCase) => Ok(()),
        other => Err(other.unwrap_err()),
    }
}

#[test]
fn a_condition_cannot_contradict_a_hypothesis() {
    let body = "unknowns x; assume x = 1; prove x = 2";
    assert_eq!(by_condition(body, 0, json!(null)), Err(Rejection::NoWitness));
    let solved = json!({ "enclosed": [stage(&["x"], &[0], "regular")] });
    for (x, parts) in [(1.0, json!({})), (3.0, json!({})), (1.0, solved)] {
        assert_eq!(
            by_condition(body, 0, witness(json!({ "x": x }), parts)),
            Err(Rejection::FalseWitness)
        );
    }
}

#[test]
fn a_condition_cannot_contradict_an_equation_that_the_claim_negates() {
    let figure = || witness(json!({ "x": 3.0 }), json!({}));
    let plain = "parameters x; prove x = 1 implies x = 2";
    assert_eq!(by_condition(plain, 0, figure()), Err(Rejection::FalseWitness));
    // With a condition of its own, the equation is inside a disjunction.
    let guarded = "parameters x; prove 1/x = 1 implies x = 2";
    assert_eq!(exhibiting(guarded, figure()), Err(Rejection::FalseWitness));
    assert_eq!(exhibiting(guarded, witness(json!({ "x": 1.0 }), json!({}))), Ok(()));
}

#[test]
fn a_condition_has_a_value_in_the_witness() {
    let at = |sign: &str, x: f64| {
        let body =
            format!("unknowns x; assume x {sign} 1/10^100 = 0; prove x = 7 or sqrt(x) + x = 1");
        let figure =
            witness(json!({ "x": x }), json!({ "enclosed": [stage(&["x"], &[0], "regular")] }));
        checked(&written(&body, &json!({ "nonzero": [term(3)], "witness": figure })))
    };
    assert_eq!(at("-", 1e-100), Err(Rejection::MissingCase));
    assert_eq!(at("+", 0.0), Err(Rejection::FalseWitness));
}

#[test]
fn a_described_branch_needs_a_figure() {
    let body = "parameters x; assume x < 0; prove x = 1";
    let sides = json!([{ "factors": [{ "number": "x" }], "positive": true }]);
    let partial = |witness| {
        checked(&written(
            body,
            &json!({ "verdict": "partial", "sides": sides, "moves": ["absurd"], "witness": witness }),
        ))
    };
    assert_eq!(partial(json!(null)), Err(Rejection::NoWitness));
    for x in [-1.0, 0.0, 1.0] {
        assert_eq!(partial(witness(json!({ "x": x }), json!({}))), Err(Rejection::FalseWitness));
    }
}

#[test]
fn a_near_solution_is_no_solution() {
    let enclosed = json!({ "enclosed": [stage(&["x"], &[0], "regular")] });
    let exact = json!({
        "exact": [stage(&["x"], &[0], "regular")], "steps": first(&[begin(), solve(), begin()]), "roots": [1e-20],
    });
    for parts in [enclosed, exact] {
        let near = |sign| {
            let body = format!("unknowns x; assume x^2 {sign} 1/10^40 = 0; prove x = 2");
            exhibiting(&body, witness(json!({ "x": 1e-20 }), parts.clone()))
        };
        assert_eq!(near("-"), Ok(()));
        assert_eq!(near("+"), Err(Rejection::FalseWitness));
    }
}

#[test]
fn an_equation_that_is_left_over_must_hold_exactly() {
    let parts = json!({
        "exact": [stage(&["x"], &[0], "regular")], "steps": first(&[begin(), solve(), begin()]), "roots": [1.4],
    });
    let with_surplus = |value| {
        let body = format!("unknowns x; assume x^2 = 2, x^4 = {value}; prove x = 2");
        exhibiting(&body, witness(json!({ "x": 1.4 }), parts.clone()))
    };
    assert_eq!(with_surplus("4"), Ok(()));
    assert_eq!(with_surplus("4 + 1/10^90"), Err(Rejection::FalseWitness));
}

#[test]
fn a_variable_is_solved_for_once() {
    let parts =
        json!({ "enclosed": [stage(&["x"], &[0], "regular"), stage(&["x"], &[1], "regular")] });
    let body = "unknowns x; assume x = 1, x = 2; prove x = 3";
    assert_eq!(
        exhibiting(body, witness(json!({ "x": 1.0 }), parts)),
        Err(Rejection::Rule("stage"))
    );
}

#[test]
fn a_square_root_has_one_value_and_it_is_not_negative() {
    let at = |x: f64, near: f64, steps: &[Value]| {
        let parts = json!({ "steps": first(steps), "roots": [near, near] });
        exhibiting(
            "parameters x; assume sqrt(x)^3 = x * sqrt(x); prove x = 3",
            witness(json!({ "x": x }), parts),
        )
    };
    assert_eq!(at(2.0, 1.4, &[root("1", Some("2"))]), Ok(()));
    assert_eq!(at(2.0, -1.4, &[root("1", Some("2"))]), Err(Rejection::FalseWitness));
    assert_eq!(
        at(2.0, 1.4, &[root("1", Some("2")), root("1", Some("2"))]),
        Err(Rejection::Rule("root"))
    );
}

#[test]
fn a_partial_proof_without_sides_is_its_witness() {
    let body = "unknowns x; assume x^2 = 1; prove x = 1";
    let branch = |place: usize| {
        let split = factor(&[&["1", "-1"], &["1", "1"]]);
        let steps = json!([[begin(), 0], [split, place], [solve(), 0], [begin(), 0]]);
        witness(
            json!({ "x": 1.0 }),
            json!({ "exact": [stage(&["x"], &[0], "regular")], "steps": steps }),
        )
    };
    assert_eq!(on_branch(body, branch(0)), Ok(()));
    assert_eq!(on_branch(body, branch(1)), Err(Rejection::FalseWitness));
    assert_eq!(on_branch(body, branch(2)), Err(Rejection::Missing("case")));
    assert_eq!(on_branch(body, json!(null)), Err(Rejection::NoWitness));
    let padded = json!({ "verdict": "partial", "witness": branch(0), "moves": ["absurd"] });
    assert_eq!(checked(&written(body, &padded)), Err(Rejection::SurplusStep));
}

#[test]
fn a_special_figure_is_no_branch() {
    let at_one = |body, parts| on_branch(body, witness(json!({ "x": 1.0 }), parts));
    let body = "parameters x; prove x = 1";
    assert_eq!(at_one(body, json!({})), Err(Rejection::FalseWitness));
    let generic = json!({
        "exact": [stage(&["x"], &[], "regular")], "steps": first(&[begin(), free(0), begin()]), "parameters": [1.0],
    });
    assert_eq!(at_one(body, generic), Err(Rejection::FalseWitness));

    // The claim itself is offered as the equation to solve.
    let own = [stage(&["x"], &[0], "regular")];
    assert_eq!(at_one(body, json!({ "enclosed": own })), Err(Rejection::NotAHypothesis));
    let solved = json!({ "exact": own, "steps": first(&[begin(), solve(), begin()]) });
    assert_eq!(at_one(body, solved), Err(Rejection::NotAHypothesis));

    // An equation that says nothing has every factor, and a pivot of zero.
    let mut picked = factor(&[&["-1", "1"], &["0"]]);
    picked["factor"]["cofactor"] = json!({ "product": [] });
    let steps = first(&[begin(), picked, solve(), begin()]);
    let vacuous = "parameters x; assume (x + 1)^2 = x^2 + 2*x + 1; prove x = 1";
    assert_eq!(
        at_one(vacuous, json!({ "exact": own, "steps": steps })),
        Err(Rejection::FalseWitness)
    );
}

#[test]
fn a_branch_has_all_the_freedom_of_its_stages() {
    // The second case of `free` on x·y = 0 is the line x = 0, and a false factor picks one point of it.
    let curve = json!({ "free": { "unknown": { "unknown": 0 }, "equation": 0 } });
    let solving = |equation: usize, unknown: usize| json!({ "solve": { "equation": equation, "unknown": { "unknown": unknown } } });
    let [one, zero] = [json!([]), json!([["0", 1]])].map(|powers| json!({ "product": powers }));
    let y_is_one = json!({ "series": [{ "unknown": 1 }, [{ "product": [["-1", 1]] }, one]] });
    let picked = json!({ "factor": { "equation": 0, "cofactor": one, "factors": [[y_is_one, 1], [zero, 1]] } });
    let steps = json!([
        [begin(), 0],
        [curve, 1],
        [solving(1, 0), 0],
        [picked, 0],
        [solving(0, 1), 0],
        [begin(), 0]
    ]);
    let parts = json!({ "exact": [stage(&["x", "y"], &[0], "regular")], "steps": steps });
    let figure = witness(json!({ "x": 0.0, "y": 1.0 }), parts);
    assert_eq!(
        on_branch("unknowns x, y; assume x * y = 0; prove y = 1", figure),
        Err(Rejection::SpecialWitness)
    );
}

#[test]
fn a_parameter_is_a_coordinate_of_the_figure() {
    // Given in terms of the quotient's unknown, x could later be made constant again.
    let [one, zero, minus_one] = ["1", "0", "-1"].map(|n| json!({ "product": [[n, 1]] }));
    let quotient = json!({ "series": [{ "unknown": 2 }, [zero, minus_one]] });
    let tie = json!({ "series": [{ "unknown": 0 }, [quotient, one]] });
    let picked =
        json!({ "factor": { "equation": 0, "cofactor": zero, "factors": [[tie, 1], [zero, 1]] } });
    let freed = json!({ "free": { "unknown": { "unknown": 2 }, "equation": 0 } });
    let steps = first(&[begin(), picked, solve(), freed]);
    let parts = json!({ "exact": [stage(&["x", "y"], &[1], "regular")], "steps": steps });
    let figure = witness(json!({ "x": 1.0, "y": 1.0 }), parts);
    assert_eq!(
        on_branch("unknowns x, y; assume 1/x + y = 2; prove x = 1", figure),
        Err(Rejection::Rule("free"))
    );
}

#[test]
fn the_premise_of_one_clause_is_no_hypothesis_of_another() {
    let body = "parameters x; prove (x = 1 implies x^2 = 1) and x^3 = 1";
    let solved = |cases: Value| {
        let parts = json!({ "cases": cases, "enclosed": [stage(&["x"], &[0], "regular")] });
        on_branch(body, witness(json!({ "x": 1.0 }), parts))
    };
    assert_eq!(solved(json!([])), Err(Rejection::NotAHypothesis));
    assert_eq!(solved(json!([[0, 0]])), Err(Rejection::Missing("disjunction")));
}

#[test]
fn a_branch_is_not_scaled_to_fit_a_length() {
    let near = json!({ "A.x": 0.0, "A.y": 0.0, "B.x": 1.0, "B.y": 0.0 });
    let parts = json!({
        "frame": frame(&["A", "B"], true),
        "exact": [stage(&["A.x", "A.y"], &[], "regular"), stage(&["B.x", "B.y"], &[], "regular")],
        "steps": first(&[begin(), begin(), begin()]),
    });
    assert_eq!(
        on_branch("points A, B; prove |AB| = 1", witness(near, parts)),
        Err(Rejection::Frame)
    );
}

#[test]
fn no_small_change_makes_a_branch_fit_a_false_claim() {
    let stored = include_str!("../../../tests/data/certificates/2/followed_branch.json");
    let honest: Value = serde_json::from_str(stored).unwrap();
    let claiming = |times: u32| {
        written(&format!("{CIRCLES}; prove angle(EFB) = {times} * angle(EDC)"), &honest)
    };
    assert_eq!(checked(&claiming(2)), Ok(()));
    let forgery = claiming(3);
    assert_eq!(checked(&forgery), Err(Rejection::FalseWitness));
    for pointer in pointers(&forgery, "/witness") {
        for value in neighbours(forgery.pointer(&pointer).unwrap()) {
            let changed = with(&forgery, &pointer, value);
            assert_ne!(budget::attempt(200_000, || checked(&changed)), Some(Ok(())), "{changed}");
        }
    }
}
