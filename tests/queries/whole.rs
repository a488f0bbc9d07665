//! An answer is in the right unit, loses no figure silently, and claims none to be missing by luck.

use serde_json::json;

use crate::{answer, check, strings};

#[test]
fn constant_angles_are_in_degrees() {
    check("solve 180° - 47° - 66°", json!({"exact": [["67°"]], "solutions": [["67"]]}));
    check("solve pi/3, pi - 47°, -400°", json!({"exact": [["60°", "133°", "-400°"]]}));
    check("parameters a; solve 30°, 2*a", json!({"exact": [["30°", "2*a"]]}));
    check("unknowns x; assume x^2 = 4; solve x, 1°", json!({"exact": [["-2", "1°"], ["2", "1°"]]}));
    check("a = 20° + 10°; relate a", json!({"result": ["a - 30°"]}));
}

#[test]
fn pi_in_an_area_is_a_number() {
    check(
        "r = 3; solve pi * r^2",
        json!({"exact": [["9*pi"]], "solutions": [["28.274333882308139146"]]}),
    );
    check("r = 1/2; disc = pi * r^2; solve disc, 2*pi*r", json!({"exact": [["pi/4", "pi"]]}));
    check("r = 3; disc = pi * r^2; relate disc", json!({"result": ["disc - 9*pi"]}));
}

#[test]
fn a_small_region_of_figures_is_found() {
    let lens = |reach: &str, exact| {
        let statements = "A = (0, 0); B = (100, 0); point C";
        check(
            &format!("{statements}; assume |CA| {reach}, |CB| {reach}; solve |A, midpoint(AB)|"),
            json!({"exact": exact, "notes": null}),
        )
    };
    lens("< 51", json!([["50"]]));
    lens("< 50.0000000001", json!([["50"]]));
    lens("<= 50", json!([["50"]]));
    lens("< 50", json!([]));
    let far = "(x - 1000)^2 + (y - 500)^2 < 1/1000";
    check(&format!("unknowns x, y; assume {far}; relate x, y"), json!({"result": []}));
    check(
        &format!("unknowns x, y, z; assume z = 1 and {far} or z = 2; solve z"),
        json!({"exact": [["1"], ["2"]]}),
    );
}

#[test]
fn a_value_that_only_a_boundary_has_is_found() {
    check(
        "unknowns x, y; assume x^2 = 2, y^2 * (x - 1) >= 0; solve x",
        json!({"exact": [["-sqrt(2)"], ["sqrt(2)"]]}),
    );
}

#[test]
fn no_solution_does_not_rest_on_sampling() {
    for statements in [
        "triangle ABC; assume |AB| > |BC| + |CA|; solve area(ABC)",
        "unknowns x, y; assume x + y = 1, x > 1, y > 1; solve x",
    ] {
        check(statements, json!({"dimension": -1, "notes": null}));
    }
    // The figures fill a tiny ball, in more dimensions than can be searched through.
    let squares = Vec::from_iter((1..=9).map(|k| format!("(x{k}^3 + x{}^2 - {k}0)^2", k % 9 + 1)));
    let answer = answer(&format!(
        "unknowns x1, x2, x3, x4, x5, x6, x7, x8, x9; assume {} < 1/1000; solve 1",
        squares.join(" + ")
    ));
    assert!(answer["exact"] == json!([["1"]]) || answer["reason"].is_string(), "{answer}");
}

#[test]
fn a_locus_may_be_finitely_many_points() {
    check(
        "A = (0, 0); B = (6, 0); C = (2, 4); E on AC
         assume parallel(AB, line(E, midpoint(BC))); locus E",
        json!({"result": [], "points": [["1", "2"]]}),
    );
    let locus = |condition: &str, expected| {
        check(&format!("A = (0, 0); B = (4, 0); point P; assume {condition}; locus P"), expected)
    };
    locus("|PA| = 3, |PB| = 3, P.y > 0", json!({"points": [["2", "sqrt(5)"]]}));
    locus("|PA|^2 + |PB|^2 = 8", json!({"points": [["2", "0"]]}));
    locus("P.y * (P.x^2 + (P.y - 1)^2) = 0", json!({"result": ["y"], "points": [["0", "1"]]}));
}

#[test]
fn what_a_condition_sets_aside_is_named() {
    let names = |source: &str, part: &str| {
        let answer = answer(source);
        let note = format!("set aside, where {part}");
        assert!(strings(&answer["notes"]).contains(&note.as_str()), "{answer}");
        assert_eq!(strings(&answer["conditions"]).len(), 1, "{answer}");
    };
    // The orthocentre is C when the angle there is right.
    names(
        "A = (-1, 0); B = (1, 0); point C; H = orthocenter(ABC); O = circumcenter(ABC)
         assume collinear(C, O, H); locus C",
        "C = H: x^2 + y^2 - 1 = 0",
    );
    let twice = "A = (0, 0); B = (4, 0); point P; assume on(P, AB), |PB| = 4; d = P.x";
    names(&format!("{twice}; solve P"), "A = P: P.x = 0, P.y = 0");
    names(&format!("{twice}; locus P"), "A = P: (0, 0)");
    names(&format!("{twice}; relate d"), "A = P: d = 0");
    names(&format!("{twice}; unknowns t; eliminate t"), "A = P: d = 0");
    // The value that is lost is a conjugate of the one that is kept.
    names(
        "unknowns x; assume x^2 = 2; A = (sqrt(2), 0); B = (x, 0); solve A.x + 2*B.x - sqrt(2)",
        "A = B: A.x + 2*B.x - sqrt(2) = 2*sqrt(2)",
    );
}

#[test]
fn an_unused_point_sets_nothing_aside() {
    let statements = "A = (0, 0); B = (4, 0); point P; assume on(P, AB), |PA| = 2; d = P.x";
    for unused in ["C = (2, 0)", "C = midpoint(AB)", "C = reflect(P, AB)"] {
        check(
            &format!("{statements}; {unused}; solve d"),
            json!({"exact": [["-2"], ["2"]], "conditions": null}),
        );
        check(
            &format!("{statements}; {unused}; unknowns t; eliminate t"),
            json!({"result": ["d^2 - 4"], "conditions": null}),
        );
    }
}
