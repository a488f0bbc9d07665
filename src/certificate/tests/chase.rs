//! Forged angle chases, and the laws themselves in figures whose angles are measured.

use num_traits::ToPrimitive;
use serde_json::{Value, json};

use super::format::Law;
use super::{Rejection, Subjects, block, compile, proving, syntax};
use crate::certificate::{Facts, Lie, Linear};
use crate::compile::{Formula, Signs, Vector};

fn sum(parts: Value) -> Value {
    json!({ "sum": parts })
}

fn chasing(body: &str, chase: Value) -> Result<(), Rejection> {
    proving(body, &[json!({ "chase": chase })])
}

#[test]
fn a_sum_cancels_every_angle_and_is_absurd() {
    let body = |claim: &str| format!("triangle ABC; assume angle(BAC) >= 90°; prove {claim}");
    let parts = |least: i64| {
        let (triangle, rest) = (json!({ "triangle": [0, 1, 2] }), json!({ "least": [0, 2, 1] }));
        sum(json!([[{ "stated": 0 }, 1], [{ "stated": 1 }, 1], [rest, least], [triangle, -1]]))
    };
    assert_eq!(chasing(&body("angle(ABC) < 90°"), parts(1)), Ok(()));
    assert_eq!(chasing(&body("angle(ABC) < 89°"), parts(1)), Err(Rejection::NoContradiction));
    assert_eq!(
        chasing(&body("angle(ABC) < 90°"), parts(2)),
        Err(Rejection::Identity("sum of angles"))
    );
    assert_eq!(chasing(&body("angle(ABC) < 90°"), parts(0)), Err(Rejection::Rule("chase")));
    // On a line the third angle may be zero.
    let flat = "points A, B, C; assume angle(BAC) >= 180°; prove angle(ABC) < 0°";
    assert_eq!(chasing(flat, parts(1)), Err(Rejection::NoContradiction));
}

#[test]
fn every_alternative_of_a_law_is_followed() {
    let body = "triangle ABC; assume angle(BAC) <= 50°; prove angle(BAC) = 50°";
    let above = sum(json!([[{ "stated": 0 }, 1], [{ "stated": 1 }, 1]]));
    let cases = |all: Value| chasing(body, json!({ "cases": [{ "stated": 1 }, all] }));
    assert_eq!(chasing(body, above.clone()), Err(Rejection::MissingCase));
    assert_eq!(cases(json!([above])), Err(Rejection::MissingCase));
    assert_eq!(cases(json!([above, above])), Err(Rejection::Identity("sum of angles")));
}

#[test]
fn a_law_needs_its_premise() {
    let body = "points A, B, C; assume angle(BAC) = 50° or |AB| = 1; M = midpoint(BC); prove A = B";
    let laws = [
        json!({ "stated": 0 }),
        json!({ "stated": 7 }),
        json!({ "between": 0 }),
        json!({ "flat": [0, 1, 2] }),
        json!({ "upright": [0, 1, 2] }),
        json!({ "sides": [0, 1, 2] }),
        json!({ "transversal": [0, 1, 2, 3] }),
        json!({ "across": [0, 1, 2, 3] }),
        json!({ "inscribed": [3, 1, 0, 2] }),
        json!({ "cyclic": [3, [0, 1, 2, 0]] }),
        json!({ "concyclic": [[0, 1, 2], [0, 1, 2, 3]] }),
        json!({ "concyclic": [[0, 1, 9], [0, 1, 2, 3]] }),
        json!({ "similar": [[0, 1, 3], [0, 2, 3], 0] }),
        json!({ "triangle": [0, 1, 1] }),
        json!({ "triangle": [0, 1, 9] }),
    ];
    for law in laws {
        assert_eq!(chasing(body, sum(json!([[law, 1]]))), Err(Rejection::NotAHypothesis), "{law}");
        let among = json!({ "among": [[0, 1, 2, 3], sum(json!([[law, 1]]))] });
        assert_eq!(chasing(body, among), Err(Rejection::NotAHypothesis), "{law}");
    }
}

#[test]
fn chosen_points_share_their_equal_lengths() {
    let body = |last: &str| {
        format!("triangle ABC; point D; assume |AB| = |AD|, {last}; prove angle(ABC) = angle(ACB)")
    };
    let sides = json!({ "sides": [1, 0, 2] });
    let ways = [1, -1].map(|times| sum(json!([[{ "stated": 0 }, 1], [sides, times]])));
    let chase = json!({ "cases": [{ "stated": 0 }, ways] });
    let among = |points: Value| json!({ "among": [points, chase] });
    let (equal, other) = (body("|AD| = |AC|"), body("|AD| = |BC|"));
    assert_eq!(chasing(&equal, among(json!([0, 1, 2]))), Ok(()));
    assert_eq!(chasing(&equal, among(json!([0, 1]))), Err(Rejection::NotAHypothesis));
    assert_eq!(chasing(&other, among(json!([0, 1, 2]))), Err(Rejection::NotAHypothesis));
    for points in [json!([0, 1, 2, 2]), json!([0, 1, 2, 9])] {
        assert_eq!(chasing(&equal, among(points)), Err(Rejection::Missing("point")));
    }
    let twice = json!({ "among": [[0, 1, 2], among(json!([0, 1, 2]))] });
    assert_eq!(chasing(&equal, twice), Err(Rejection::Rule("chase")));
}

/// Small whole coordinates make right angles, parallels, circles and flat triangles common. Only
/// some signs are given, so that the others have to follow.
#[test]
fn the_laws_hold_in_figures_with_some_signs_known() {
    const COUNT: usize = 6;
    let (mut rng, mut applied) = (fastrand::Rng::with_seed(5), [0; 14]);
    let text = block("points A, B, C, D, E; F = midpoint(AB); prove F = F");
    let query = compile(&syntax::parse(&text, "t").remove(0).unwrap(), &text).unwrap().remove(0);
    let (setting, subjects) = (&query.setting, Subjects::new(&query.setting, &Formula::TRUE));
    let point = |place: usize| setting.terms.vector(setting.points[place].at);
    let mut measures = Vec::new();
    for [a, b, c, d] in (0..COUNT.pow(4)).map(|k| [0, 1, 2, 3].map(|at| k / COUNT.pow(at) % COUNT))
    {
        let ([p, q, r, s], is_last) = ([a, b, c, d].map(point), c == d && a != c && b != c);
        if a < b && is_last {
            measures.extend([Vector::area([p, q, r]), (p - r).dot(q - r)]);
        } else if a < b && c < d && (a, b) < (c, d) {
            let (u, v) = (q - p, s - r);
            measures.extend([u.dot(v), u.cross(v), u.norm() - v.norm()]);
        }
    }
    measures.extend([3, 4, 5].map(|own| point(own).off_the_circle([0, 1, 2].map(point))));
    for round in 0..300 {
        let reach = 1 + round % 2;
        let mut at = [(); COUNT].map(|()| [(); 2].map(|()| f64::from(rng.i32(-reach..=reach))));
        at[5] = [0, 1].map(|axis| f64::midpoint(at[0][axis], at[1][axis]));
        let mut values = crate::compile::Values::<crate::arith::Interval>::new(&setting.terms, 64);
        for (&(_, variable), &x) in setting.variables.iter().zip(at.as_flattened()) {
            values.set(variable, values.number(x));
        }
        let known = measures.iter().filter(|_| rng.i32(0..6) <= round % 3);
        let known = Formula::all(known.map(|&value| Formula::sign(value, values.sign(value.term))));
        let facts = Facts::new(&subjects).with(&known);
        let lie = Lie::among(&facts, &[0, 1, 2, 3, 4, 5]).unwrap();
        let angle = |corner: [usize; 3]| {
            let [[x, y], [u, v]] =
                [0, 2].map(|end| [0, 1].map(|k| at[corner[end]][k] - at[corner[1]][k]));
            let has_arms = x.hypot(y) * u.hypot(v) > 0.0;
            has_arms.then(|| (x * v - y * u).abs().atan2(x * u + y * v) / std::f64::consts::PI)
        };
        let holds = |linear: &Linear| {
            let parts = linear.parts.iter().map(|(corner, k)| Some(k.to_f64()? * angle(*corner)?));
            let value = parts.sum::<Option<f64>>()? + linear.constant.to_f64()?;
            let sign =
                if value.abs() < 1e-9 { Signs::ZERO } else { Signs::of(value.total_cmp(&0.0)) };
            Some(linear.signs.meets(sign))
        };
        for _ in 0..150 {
            let mut order = [0, 1, 2, 3, 4, 5];
            rng.shuffle(&mut order);
            let [a, b, c, d, e, _] = order;
            let three = [Law::Least, Law::Flat, Law::Upright, Law::Sides, Law::Triangle];
            let four =
                [Law::Fan, Law::Detour, Law::Round, Law::Transversal, Law::Across, Law::Inscribed];
            let others = [
                Law::Cyclic(e, [a, b, c, d]),
                Law::Concyclic([0, 1, 2], [a, b, c, d]),
                Law::Similar([a, b, c], [d, b, a], rng.u8(..3)),
            ];
            let laws =
                [&three.map(|law| law([a, b, c]))[..], &four.map(|law| law([a, b, c, d])), &others];
            for (law, count) in laws.concat().iter().zip(&mut applied) {
                let Some(alternatives) = lie.law(law) else {
                    continue;
                };
                // Only a law that needs nothing may speak of an angle without arms.
                let is_closed = matches!(
                    law,
                    Law::Least(_) | Law::Triangle(_) | Law::Fan(_) | Law::Detour(_) | Law::Round(_)
                );
                assert!(
                    alternatives.iter().any(|own| holds(own).unwrap_or(is_closed)),
                    "{law:?} at {at:?}"
                );
                *count += 1;
            }
        }
    }
    assert!(applied.iter().all(|&count| count > 0), "{applied:?}");
}
