//! The answers to `theorems/queries`, against figures that are constructed here by other means.

use std::f64::consts::{FRAC_PI_3, SQRT_2};

use serde_json::Value;

use crate::plane::*;
use crate::{answer, assert_rows, strings};

fn corpus(name: &str) -> Value {
    let path = format!("{}/theorems/queries/{name}.geo", env!("CARGO_MANIFEST_DIR"));
    answer(&std::fs::read_to_string(path).unwrap())
}

const A: P = P(0.3, -0.2);
const B: P = P(4.1, 0.7);
const C: P = P(1.2, 3.4);

fn inradius(a: P, b: P, c: P) -> f64 {
    let centre = incentre(a, b, c);
    centre.to(foot(centre, [a, b]))
}

fn solves(name: &str, rows: &[&[f64]]) {
    assert_rows(&corpus(name), &[], rows);
}

#[test]
fn lengths_and_areas() {
    let (a, b) = (ORIGIN, P(13.0, 0.0));
    let c = at_distances(a, 15.0, b, 14.0, 1.0);
    solves(
        "thirteen_fourteen_fifteen",
        &[&[area(a, b, c), inradius(a, b, c), circumcentre(a, b, c).to(a)]],
    );

    let gap = |t: f64| (unit(FRAC_PI_3 / 2.0) * t).to(P(8.0, 0.0)) - 5.0;
    solves("ambiguous_case", &[&[zero(gap, 0.0, 7.0)], &[zero(gap, 7.0, 20.0)]]);

    let b = P(4.0, 0.0);
    let c = at_distances(a, 5.0, b, 6.0, 1.0);
    solves("bisector_length", &[&[meet([a, incentre(a, b, c)], [b, c]).to(a), angle(b, a, c)]]);

    let cevians = [[A, B, C], [B, C, A], [C, A, B]].map(|[a, b, c]| [a, b + (c - b) * (1.0 / 3.0)]);
    let [p, q, r] = [0, 1, 2].map(|k| meet(cevians[k], cevians[(k + 1) % 3]));
    solves("one_seventh_area", &[&[area(p, q, r) / area(A, B, C)]]);

    let height = |w: f64| {
        meet([ORIGIN, P(w, (1600.0 - w * w).sqrt())], [P(w, 0.0), P(0.0, (900.0 - w * w).sqrt())]).1
    };
    solves("crossed_ladders", &[&[zero(|w| height(w) - 10.0, 1.0, 29.9)]]);

    let [a, b, c] = [0.0f64, 72.0, 144.0].map(|degrees| unit(degrees.to_radians()));
    solves("golden_section", &[&[a.to(c) / a.to(b)]]);

    // Descartes' theorem gives the curvatures.
    let circle = |root: f64| {
        let r = 1.0 / (11.0 / 6.0 + 2.0 * root);
        let centre = at_distances(ORIGIN, (r + 1.0).abs(), P(3.0, 0.0), (r + 2.0).abs(), 1.0);
        [centre.0, centre.1, r]
    };
    solves("kissing_circles", &[&circle(1.0), &circle(-1.0)]);
}

#[test]
fn angles() {
    let (b, c) = (ORIGIN, P(1.0, 0.0));
    let ray = |from: P, degrees: f64| [from, from + unit(degrees.to_radians())];
    let (d, e) = (meet(ray(b, 60.0), ray(c, 100.0)), meet(ray(b, 80.0), ray(c, 130.0)));
    solves("langley", &[&[angle(b, d, e)]]);

    let inner = |side: f64| at_distances(ORIGIN, 1.0, P(side, 0.0), 2.0, 1.0);
    let side = zero(|side| inner(side).to(P(side, side)) - 3.0, 2.3, 2.99);
    solves("point_in_a_square", &[&[angle(ORIGIN, inner(side), P(side, 0.0)), side]]);

    let seen_from = |t: f64| [angle(unit(0.0), unit(t), unit(FRAC_PI_3))];
    solves("inscribed_angle", &[&seen_from(3.0), &seen_from(0.4)]);
}

#[test]
fn formulas_in_parameters() {
    let names = [("a", 3.0), ("b", 4.5), ("c", -2.5)];
    let quadratic = |x: f64| 3.0 * x * x + 4.5 * x - 2.5;
    assert_rows(
        &corpus("quadratic_formula"),
        &names,
        &[&[zero(quadratic, -9.0, 0.0)], &[zero(quadratic, 0.0, 9.0)]],
    );

    let (a, b, c) = (ORIGIN, P(3.0, 0.0), P(4.5, -2.5));
    let centre = meet([a, foot(a, [b, c])], [b, foot(b, [a, c])]);
    assert_rows(&corpus("orthocentre_in_general"), &names, &[&[centre.0, centre.1]]);

    let sides = [("a", B.to(C)), ("b", C.to(A)), ("c", A.to(B))];
    assert_rows(&corpus("median_length"), &sides, &[&[A.to((B + C) * 0.5)]]);
}

/// The relative error of each polynomial of an answer.
fn errors(answer: &Value, names: &[(&str, f64)]) -> Vec<f64> {
    let error = |poly: &str| {
        let (value, size) = evaluate(poly, names);
        (value / size).abs()
    };
    strings(&answer["result"]).into_iter().map(error).collect()
}

fn relates(name: &str, names: &[(&str, f64)]) {
    let answer = corpus(name);
    assert!(matches!(errors(&answer, names)[..], [error] if error < 1e-12), "{answer}");
    for place in 0..names.len() {
        let mut changed = names.to_vec();
        changed[place].1 *= 1.1;
        assert!(errors(&answer, &changed)[0] > 1e-6, "{answer}");
    }
}

#[test]
fn relations() {
    let (a, b, c) = (B.to(C), C.to(A), A.to(B));
    relates("heron", &[("a", a), ("b", b), ("c", c), ("s", area(A, B, C))]);
    relates("law_of_cosines", &[("a", a), ("b", b), ("c", c), ("gamma", angle(A, C, B))]);
    let centre = circumcentre(A, B, C);
    relates(
        "euler_distance",
        &[("d", centre.to(incentre(A, B, C))), ("R", centre.to(A)), ("r", inradius(A, B, C))],
    );
    let [p, q, r, s] = [0.1, 1.3, 3.0, 4.4].map(unit);
    relates(
        "cyclic_diagonal",
        &[("p", p.to(r)), ("a", p.to(q)), ("b", q.to(r)), ("c", r.to(s)), ("d", s.to(p))],
    );
    let apex = at_distances(A, c, B, c, 1.0);
    relates(
        "distances_in_an_equilateral_triangle",
        &[("a", b), ("b", a), ("c", C.to(apex)), ("s", c)],
    );
    relates(
        "inradius_of_a_right_triangle",
        &[("a", 2.3), ("b", 5.1), ("r", inradius(ORIGIN, P(2.3, 0.0), P(0.0, 5.1)))],
    );
    let t = 0.7f64;
    relates(
        "folium",
        &[("x", 3.0 * t / (1.0 + t.powi(3))), ("y", 3.0 * t * t / (1.0 + t.powi(3)))],
    );
    // (x - t)²(x + 2t)
    relates("cubic_discriminant", &[("p", -3.0 * t * t), ("q", 2.0 * t.powi(3))]);
}

/// Every point of the path, drawn on either side, is on a component, and each component has one.
fn traces(name: &str, times: [f64; 3], path: impl Fn(f64, f64) -> P) {
    let answer = corpus(name);
    let mut is_met = vec![false; strings(&answer["result"]).len()];
    for point in times.iter().flat_map(|&t| [path(t, 1.0), path(t, -1.0)]) {
        let errors = errors(&answer, &[("x", point.0), ("y", point.1), ("a", 2.0), ("b", 3.0)]);
        let on = errors.iter().position(|&error| error < 1e-7);
        is_met[on.unwrap_or_else(|| panic!("{point:?} is not on {answer}"))] = true;
    }
    assert!(!is_met.contains(&false), "{answer}");
}

const TIMES: [f64; 3] = [0.6, 0.9, 1.2];

fn on_circumcircle(t: f64) -> ([P; 3], P) {
    let [a, b, c] = [ORIGIN, P(4.0, 0.0), P(1.0, 3.0)];
    let centre = circumcentre(a, b, c);
    ([a, b, c], centre + unit(t) * centre.to(a))
}

#[test]
fn loci() {
    traces("apollonius_circle", TIMES, |t, side| {
        at_distances(ORIGIN, 4.0 * t, P(3.0, 0.0), 2.0 * t, side)
    });
    traces("gardeners_ellipse", TIMES, |t, side| {
        at_distances(P(-3.0, 0.0), 5.0 + t, P(3.0, 0.0), 5.0 - t, side)
    });
    traces("wallace_simson", TIMES, |t, side| on_circumcircle(t * side).1);
    traces("cardioid", TIMES, |t, side| {
        let contact = P(1.0, 0.0) + unit(t * side);
        foot(ORIGIN, [contact, contact + unit(t * side).perp()])
    });
    traces("cissoid", TIMES, |t, side| {
        let on_circle = P(1.0, 0.0) + unit(t * side);
        meet([ORIGIN, on_circle], [P(2.0, 0.0), P(2.0, 1.0)]) - on_circle
    });
    traces("incentre_arcs", TIMES, |t, side| {
        incentre(P(-4.0, -3.0), P(4.0, -3.0), unit(t * side) * 5.0)
    });
}

#[test]
fn linkages() {
    traces("trammel", TIMES, |t, side| {
        P(5.0 * t.cos(), 0.0) * 0.4 + P(0.0, 5.0 * side * t.sin()) * 0.6
    });
    traces("peaucellier", TIMES, |t, side| {
        let p = P(1.0, 0.0) + unit(t * side);
        at_distances(ORIGIN, 3.0, p, 2.0, 1.0) + at_distances(ORIGIN, 3.0, p, 2.0, -1.0) - p
    });
    let middle = |half: f64, crank: f64| {
        move |t: f64, side: f64| {
            let a = P(-half, 0.0) + unit(t) * crank;
            (a + at_distances(a, 2.0, P(half, 0.0), crank, side)) * 0.5
        }
    };
    traces("watt_lemniscate", TIMES, middle(1.0, SQRT_2));
    traces("chebyshev_linkage", [0.8, 1.0, 1.4], middle(2.0, 5.0));
}

#[test]
fn envelopes() {
    traces("astroid", TIMES, |t, side| touching(|t| [P(t.cos(), 0.0), P(0.0, t.sin())], t * side));
    traces("folded_circle", TIMES, |t, side| {
        touching(|t| bisecting(P(-3.0, 0.0) + unit(t) * 10.0, P(3.0, 0.0)), t * side)
    });
    let simson = |t| {
        let ([a, b, c], p) = on_circumcircle(t);
        [foot(p, [a, b]), foot(p, [a, c])]
    };
    traces("steiner_deltoid", TIMES, |t, side| touching(simson, t * side));
}

#[test]
fn discoveries() {
    let found = corpus("nine_points");
    let facts = strings(&found["result"]);
    assert!(
        facts.contains(&"collinear(H, G, O)") && facts.contains(&"concyclic(K, L, M, D, E, F)")
    );
    assert!(
        !facts
            .iter()
            .any(|fact| fact.starts_with("collinear(B, C")
                || fact.starts_with("concyclic(K, L, M, E"))
    );
    let expected = [
        "parallel(AC, PQ) and parallel(AC, RS)",
        "parallel(BD, PS) and parallel(BD, QR)",
        "congruent(PQ, RS)",
        "congruent(PS, QR)",
    ];
    assert_eq!(strings(&corpus("varignon")["result"]), expected);
}
