//! Forged uses of the decision of signs: on an atlas, on a branch, and in a mirror.

use serde_json::{Value, json};

use super::{Rejection, checked, frame, proving, stage, term, written};

fn real(frame: Value, freed: &[&str], points: &[(&str, &[&str], &str)]) -> Value {
    let points = points
        .iter()
        .map(|(point, base, chart)| json!({ "point": point, "base": base, "chart": chart }));
    json!({ "real": { "atlas": { "freed": freed, "frame": frame, "points": Vec::from_iter(points) } } })
}

fn on_a_triangle(body: &str, chart: &str) -> Result<(), Rejection> {
    proving(body, &[real(frame(&["A", "B"], true), &[], &[("C", &["A", "B"], chart)])])
}

const CHARTS: [&str; 4] = ["cartesian", "polar", "tangents", "halves"];

#[test]
fn every_chart_reaches_every_point() {
    let places = [
        "signed_area(ABC) >= 0",
        "signed_area(ABC) <= 0",
        "not between(A, C, B)",
        "not between(C, A, B)",
        "not between(A, B, C)",
        "C != A",
        "|CA| + |CB| > |AB|",
    ];
    for chart in CHARTS {
        let claim = |claim: &str| {
            on_a_triangle(&format!("points A, B, C; assume A != B; prove {claim}"), chart)
        };
        assert_eq!(claim("|CA| + |CB| >= |AB|"), Ok(()));
        for place in places {
            assert_eq!(claim(place), Err(Rejection::NoContradiction), "{chart}: {place}");
        }
    }
}

#[test]
fn a_frame_keeps_what_the_facts_say() {
    for body in [
        "triangle ABC; prove |AB| < 2",
        "triangle ABC; prove A.x < B.x",
        "points A, B, C; prove A != B or C != C",
    ] {
        assert_eq!(on_a_triangle(body, "cartesian"), Err(Rejection::Frame), "{body}");
    }
}

#[test]
fn a_base_may_have_no_length() {
    let steps = [real(frame(&[], false), &[], &[("C", &["A", "B"], "cartesian")])];
    assert_eq!(
        proving("points A, B, C; prove A != B or C = A", &steps),
        Err(Rejection::NoContradiction)
    );
}

#[test]
fn a_point_is_placed_once_and_after_its_base() {
    let placing = |frame, points: &[(&str, &[&str], &str)]| {
        proving("triangle ABC; M = midpoint(AB); prove |AC| < |BC|", &[real(frame, &[], points)])
    };
    let wrong = Err(Rejection::Rule("chart"));
    assert_eq!(placing(frame(&["A"], false), &[("A", &["B"], "polar")]), wrong);
    assert_eq!(placing(frame(&[], false), &[("C", &["C", "A"], "polar")]), wrong);
    assert_eq!(
        placing(frame(&[], false), &[("C", &["A"], "polar"), ("A", &["C"], "polar")]),
        wrong
    );
    assert_eq!(placing(frame(&[], false), &[("M", &["A"], "polar")]), wrong);
}

#[test]
fn only_a_crossing_is_freed_and_it_stays_on_its_lines() {
    let body =
        |claim: &str| format!("triangle ABC; F = foot(C, AB); M = midpoint(AB); prove {claim}");
    let freeing =
        |claim, point| proving(&body(claim), &[real(frame(&[point, "C"], false), &[point], &[])]);
    assert_eq!(freeing("|CF| <= |CA|", "F"), Ok(()));
    assert_eq!(freeing("|CF| < |CA|", "F"), Err(Rejection::NoContradiction));
    assert_eq!(freeing("|CF| <= |CA|", "M"), Err(Rejection::Rule("chart")));
}

#[test]
fn each_sign_is_a_case() {
    let closing = real(frame(&[], false), &[], &[]);
    let steps = [json!({ "signs": term(0) }), closing.clone(), closing.clone(), closing];
    let body = |claim: &str| format!("parameters x, y; assume x > y or y > 1; prove {claim}");
    assert_eq!(proving(&body("y > 0 or x^3 > y^3"), &steps), Ok(()));
    assert_eq!(proving(&body("y > 0 or x^3 > y^3"), &steps[..3]), Err(Rejection::MissingCase));
    assert_eq!(proving(&body("(x - y)^2*(y^2 + 1) > 0"), &steps), Err(Rejection::NoContradiction));
}

#[test]
fn a_mirror_needs_facts_that_it_keeps() {
    let mirrored = |body: &str| {
        proving(body, &[json!({ "mirror": term(0) }), real(frame(&["A", "B"], true), &[], &[])])
    };
    assert_eq!(mirrored("triangle ABC; prove |AB| < |AC| + |CB|"), Ok(()));
    for body in [
        "triangle ABC; prove signed_area(ABC) + |AB|^2 > 0",
        "triangle ABC; prove signed_area(ABC)*|AB|^2 > 0",
        "points A, B, C; assume |AB|^2 != |AC|^2; prove |AB| < |AC|",
    ] {
        assert_eq!(mirrored(body), Err(Rejection::Rule("mirror")), "{body}");
    }
}

#[test]
fn cells_close_a_branch_only_if_no_sign_is_left() {
    let by_cells = |claim: &str, real: bool| {
        let free = json!({ "free": { "unknown": { "unknown": 0 }, "equation": null } });
        let begin = json!({ "begin": { "origin": null } });
        let observe = json!({ "observe": { "subject": term(0), "signed": true } });
        let steps = if real {
            json!([begin, free, begin, observe, "cells"])
        } else {
            json!([begin, free, begin, "cells"])
        };
        let stages = [stage(&["x"], &[], "regular")];
        let parts = json!({ "frame": frame(&[], false), "real": real, "stages": stages, "tilt": null, "steps": steps });
        proving(&format!("parameters x; prove {claim}"), &[json!({ "construct": parts })])
    };
    assert_eq!(by_cells("x^4 + 3 >= 4*x", true), Ok(()));
    assert_eq!(by_cells("x^4 + 3 >= 4.000001*x", true), Err(Rejection::NoContradiction));
    // It fails at x = 1 alone, which no generic figure shows.
    assert_eq!(by_cells("x^4 + 3 > 4*x", true), Err(Rejection::NoContradiction));
    assert_eq!(by_cells("x^4 + 3 >= 4*x", false), Err(Rejection::Rule("sign")));
}

#[test]
fn an_algebraic_witness_meets_every_fact_exactly() {
    let refuting = |body: &str, numbers: Value, value: [&str; 2]| {
        let mut certificate =
            written(&format!("parameters x; {body}"), &json!({ "verdict": "refuted" }));
        let mut witness = json!(super::format::Witness::default());
        witness["algebraic"] = json!({ "numbers": numbers, "values": [value] });
        certificate["counterexample"] = witness;
        checked(&certificate)
    };
    let (cubic, root) = (json!([["x0^3 - 2", 0]]), ["x0", "1"]);
    let wrong = Err(Rejection::FalseWitness);
    assert_eq!(refuting("prove x^6 != 4", cubic.clone(), root), Ok(()));
    assert_eq!(refuting("prove x^6 != 4 + 1/10^900", cubic.clone(), root), wrong);
    assert_eq!(refuting("assume x^3 > 2; prove x < 0", cubic.clone(), root), wrong);
    assert_eq!(
        refuting("assume sqrt(x^3 - 2 - 1/10^900) >= 0; prove x < 0", cubic.clone(), root),
        wrong
    );
    assert_eq!(refuting("prove (x^3 - 2)/(x^6 - 4) = 7", cubic.clone(), root), wrong);
    assert_eq!(refuting("prove x = 7", cubic.clone(), ["x0", "x0^3 - 2"]), wrong);
    assert_eq!(refuting("prove x = 7", cubic, ["x1", "1"]), wrong);
    assert_eq!(refuting("prove x = 7", json!([["x0^2 + 1", 0]]), root), wrong);
}
