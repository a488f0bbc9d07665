//! `solve` with parameters: each value comes with the parameters for which it applies.

use serde_json::{Value, json};

use crate::plane::evaluate;
use crate::{answer, check, result, strings};

#[test]
fn a_length_is_never_negative() {
    let length = |statements: &str, exact: &str| {
        check(&format!("parameters a, b; {statements}"), json!({"exact": [[exact]], "when": null}))
    };
    length("A = (0, 0); B = (a, a); solve |AB|", "sqrt(2)*|a|");
    length("A = (a, 0); B = (b, 0); solve |AB|", "|a - b|");
    length("A = (0, 0); B = (a, b); solve |AB|", "sqrt(a^2 + b^2)");
    length("A = (0, 0); B = (a, 0); C = (1, b); solve area(ABC)", "|a|*|b|/2");
}

#[test]
fn a_value_says_when_it_applies() {
    let rows = |assumptions: &str, exact: Value, when: Value| {
        check(
            &format!("parameters a; unknowns x, y; assume {assumptions}; solve x"),
            json!({"exact": exact, "when": when}),
        )
    };
    rows("x^2 - 3*x + 2 = 0, x > a", json!([["1"], ["2"]]), json!([["a < 1"], ["a < 2"]]));
    rows("x^2 = a^2, x > 0", json!([["a"], ["-a"]]), json!([["a > 0"], ["a < 0"]]));
    rows("x^2 = a, x > 1", json!([["sqrt(a)"]]), json!([["a > 1"]]));
    rows("sqrt(x) = a", json!([["a^2"]]), json!([["a ≥ 0"]]));
    rows("x = 3, y^2 <= a - 5", json!([["3"]]), json!([["a ≥ 5"]]));
    rows("x = 1, a * y^2 >= 0", json!([["1"]]), json!(null));
    rows("x^2 + a^2 + 1 = 0", json!([]), json!(null));
}

#[test]
fn an_inequality_gives_no_condition() {
    check(
        "parameters a; unknowns x; assume x^2 - 3*x + 2 = 0, x > a; solve x",
        json!({"conditions": null, "notes": null}),
    );
}

#[test]
fn given_sides_have_to_make_a_triangle() {
    let answer = answer(
        "parameters a, b, c; triangle ABC; assume |BC| = a, |CA| = b, |AB| = c; solve area(ABC)",
    );
    for (sides, areas) in
        [([3.0, 4.0, 5.0], vec![6.0]), ([1.0, 2.0, 3.0], vec![]), ([-3.0, 4.0, 5.0], vec![])]
    {
        let names = Vec::from_iter(["a", "b", "c"].into_iter().zip(sides));
        assert_eq!(values_at(&answer, &names), areas, "{answer}");
    }
}

#[test]
fn an_angle_that_no_parameter_changes_is_in_degrees() {
    check(
        "parameters r; triangle ABC; assume |AB| = r, |BC| = r, |CA| = r; solve angle(ABC), |AB|",
        json!({"exact": [["60°", "r"]], "when": [["r > 0"]]}),
    );
}

#[test]
fn a_corner_that_breaks_an_inequality_is_left_out() {
    let answer = answer("parameters a, b; unknowns x; assume x^2 = a, x < b; solve x");
    let origin = [("a", 0.0), ("b", 0.0)];
    let is_excluded = strings(&answer["conditions"]).iter().any(|own| !holds(own, &origin));
    assert!(is_excluded || values_at(&answer, &origin).is_empty(), "{answer}");
    assert_eq!(values_at(&answer, &[("a", 4.0), ("b", 3.0)]), [-2.0, 2.0]);
    assert_eq!(values_at(&answer, &[("a", 4.0), ("b", -1.0)]), [-2.0]);
}

#[test]
fn tied_parameters_are_solved_for() {
    check(
        "parameters a; unknowns x; assume a = 2, x = a + 1; solve x",
        json!({"notes": ["set aside, for special parameters: a = 2, x = 3"]}),
    );
}

fn holds(formula: &str, names: &[(&str, f64)]) -> bool {
    if let Some(inner) = formula.strip_prefix('(').filter(|_| formula.contains(") or (")) {
        return inner[..inner.len() - 1].split(") or (").any(|part| holds(part, names));
    } else if let Some((first, rest)) = formula.split_once(" or ") {
        return holds(first, names) || holds(rest, names);
    } else if let Some((first, rest)) = formula.split_once(" and ") {
        return holds(first, names) && holds(rest, names);
    }
    let relation = formula.chars().find(|&c| "<≤=≠≥>".contains(c)).unwrap();
    let (left, right) = formula.split_once(relation).unwrap();
    let gap = evaluate(left.trim(), names).0 - evaluate(right.trim(), names).0;
    let allowed =
        if gap.abs() < 1e-12 { "≤=≥" } else { ["≠≥>", "<≤≠"][usize::from(gap < 0.0)] };
    allowed.contains(relation)
}

/// The distinct values of the rows that apply, in increasing order and to seven places.
fn values_at(answer: &Value, names: &[(&str, f64)]) -> Vec<f64> {
    let rows = answer["exact"].as_array().unwrap().iter().enumerate();
    let rows = rows.filter(|(at, _)| strings(&answer["when"][at]).iter().all(|f| holds(f, names)));
    let values = rows.map(|(_, row)| evaluate(strings(row)[0], names).0);
    let mut values = Vec::from_iter(values.map(|value| (value * 1e7).round() / 1e7 + 0.0));
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

fn random_problem(rng: &mut fastrand::Rng) -> String {
    let mut pick =
        |choices: &str| rng.choice(Vec::from_iter(choices.split(';'))).unwrap().to_owned();
    let mut text = pick(
        "unknowns x, y\nassume x^2 = #@;unknowns x, y\nassume x^2 + #*x + # = 0@;\
         unknowns x, y\nassume |x - #| = #@;unknowns x, y\nassume sqrt(x + #) = x@;\
         unknowns x, y\nassume x^2 = #^2*#@;\
         A = (0, 0)\nB = (#, 0)\npoint C\nx = area(ABC)\nassume |CA| = #, |CB| = 2@;\
         A = (0, 0)\nB = (#, 1)\npoint C\nx = |AC|\nassume C.x = #, |CB| = 2@",
    );
    let more = if text.contains('y') { ";, y^2 ~ x - #;, y^2 = x - #" } else { ";, C.y ~ #" };
    text = text.replace('@', &pick(&format!(";, x ~ #;, x ~ # or a ~ 1{more}")));
    for (mark, choices) in
        [('#', "a;(a + 1);(a - 2);(-2*a);(3 - a);(a^2 - 1);1;2;3"), ('~', "<;<=;>;>=;!=")]
    {
        while text.contains(mark) {
            text = text.replacen(mark, &pick(choices), 1);
        }
    }
    text + "\nsolve x"
}

/// The rows that apply at a value of the parameter are the solutions with that value put in,
/// also on the boundaries, unless the answer says that they may not be.
#[test]
fn a_formula_agrees_with_each_value_of_its_parameter() {
    let mut rng = fastrand::Rng::with_seed(1);
    let rounds = std::env::var("GEOPROVE_ROUNDS").map_or(60, |text| text.parse().unwrap());
    let mut compared = 0;
    for _ in 0..rounds {
        let problem = random_problem(&mut rng);
        let general = answer(&format!("parameters a\n{problem}"));
        let (conditions, notes) = (strings(&general["conditions"]), strings(&general["notes"]));
        if general["exact"].to_string().contains("root of") || general["dimension"] == 1 {
            continue;
        }
        for a in (-12..=12).map(|quarters| f64::from(quarters) / 4.0) {
            let names = [("a", a)];
            let is_on_a = |condition: &&&str| !condition.contains(char::is_uppercase);
            let is_excluded = conditions.iter().filter(is_on_a).any(|own| !holds(own, &names));
            let fixed = result(&format!("a = {a}\n{problem}")).unwrap();
            if is_excluded || !fixed["conditions"].is_null() {
                continue;
            }
            let (given, wanted) = (values_at(&general, &names), decimals(&fixed));
            let mut doubts =
                notes.iter().filter_map(|note| note.strip_prefix("more values may apply where "));
            let is_part = given.iter().all(|value| wanted.contains(value));
            assert!(
                given == wanted || is_part && doubts.any(|doubt| holds(doubt, &names)),
                "{problem}\nhas {wanted:?} at a = {a}, and not {given:?}: {general}"
            );
            compared += 1;
        }
    }
    assert!(compared > 15 * rounds);
}

fn decimals(answer: &Value) -> Vec<f64> {
    let rows = answer["solutions"].as_array().into_iter().flatten();
    rows.map(|row| (strings(row)[0].parse::<f64>().unwrap() * 1e7).round() / 1e7).collect()
}
