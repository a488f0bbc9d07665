//! Forged angle chases, and the laws themselves in figures whose angles are measured.

use num_traits::ToPrimitive;
use serde_json::{Value, json};

use super::format::Law;
use super::{Rejection, Subjects, block, compile, proving, syntax};
use crate::certificate::{Facts, Linear};
use crate::compile::{Formula, Signs};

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
        json!({ "triangle": [0, 1, 1] }),
        json!({ "triangle": [0, 1, 9] }),
    ];
    for law in laws {
        assert_eq!(chasing(body, sum(json!([[law, 1]]))), Err(Rejection::NotAHypothesis), "{law}");
    }
}

/// Small whole coordinates make right angles, parallels and flat triangles common.
#[test]
fn the_laws_hold_in_figures_with_every_sign_known() {
    let (mut rng, mut applied) = (fastrand::Rng::with_seed(5), [0; 9]);
    let text = block("points A, B, C, D; prove A = A");
    let query = compile(&syntax::parse(&text, "t").remove(0).unwrap(), &text).unwrap().remove(0);
    let (setting, subjects) = (&query.setting, Subjects::new(&query.setting, &Formula::TRUE));
    let [a, b, c, d] = [0, 1, 2, 3].map(|place| setting.terms.vector(setting.points[place].at));
    let areas = [[a, b, c], [a, b, d], [a, c, d], [b, c, d]].map(crate::compile::Vector::area);
    let others = [(a - b).dot(c - b), (a - b).norm() - (c - b).norm(), (b - a).cross(d - c)];
    let lengths = [a - b, b - c, c - a].map(|step| step.norm());
    for _ in 0..400 {
        let at = [(); 4].map(|()| [(); 2].map(|()| f64::from(rng.i32(-2..=2))));
        if (0..4).any(|k| at[..k].contains(&at[k])) {
            continue;
        }
        let mut values = crate::compile::Values::<crate::arith::Interval>::new(&setting.terms, 64);
        for (&(_, variable), &x) in setting.variables.iter().zip(at.as_flattened()) {
            values.set(variable, values.number(x));
        }
        let known = areas.iter().chain(&others).chain(&lengths).filter(|_| rng.u8(..5) > 0);
        let known = Formula::all(known.map(|&value| Formula::sign(value, values.sign(value.term))));
        let facts = Facts::new(&subjects).with(&known);
        let angle = |corner: [usize; 3]| {
            let [[x, y], [u, v]] =
                [0, 2].map(|end| [0, 1].map(|k| at[corner[end]][k] - at[corner[1]][k]));
            (x * v - y * u).abs().atan2(x * u + y * v) / std::f64::consts::PI
        };
        let holds = |linear: &Linear| {
            let parts = linear.parts.iter().map(|(corner, k)| k.to_f64().unwrap() * angle(*corner));
            let value = parts.sum::<f64>() + linear.constant.to_f64().unwrap();
            linear.signs.meets(if value.abs() < 1e-9 {
                Signs::ZERO
            } else {
                Signs::of(value.total_cmp(&0.0))
            })
        };
        let three = [Law::Least, Law::Flat, Law::Upright, Law::Sides, Law::Triangle]
            .map(|law| law([0, 1, 2]));
        let four =
            [Law::Fan, Law::Detour, Law::Round, Law::Transversal].map(|law| law([0, 1, 2, 3]));
        for (law, count) in three.iter().chain(&four).zip(&mut applied) {
            if let Some(alternatives) = facts.law(law) {
                assert!(alternatives.iter().any(holds), "{law:?} at {at:?}");
                *count += 1;
            }
        }
    }
    assert!(applied.iter().all(|&count| count > 5), "{applied:?}");
}
