//! A proof against special figures: coinciding points, flat, right and isosceles triangles.
//!
//! Nothing is set aside here but what the answer lists. So a figure that meets the listed formulas
//! must have the constructions that the claim uses, and must meet the claim.

use fastrand::Rng;
use serde_json::Value as Json;

use crate::figure::{Figure, ROUGH};
use crate::model::{Formula, Model, POSITIVE, Question, Test, ZERO, equations};
use crate::newton::{ACCURACY, System};
use crate::plane::Point;
use crate::read::read_with;

const STARTS: usize = 16;

/// The formulas under which an answer says that its claim holds.
pub fn listed(answer: &Json) -> Vec<&str> {
    let conditions = answer["assumptions"].as_array().into_iter().flatten();
    conditions.chain([&answer["branch_assumption"]]).filter_map(Json::as_str).collect()
}

/// How many special figures bear a proof out, or what is wrong with it.
pub fn examine(
    model: &Model,
    question: &Question,
    answer: &Json,
    rng: &mut Rng,
) -> Result<usize, String> {
    let is_proof = answer["verdict"] == "proved" || answer["branch_assumption"].is_string();
    let Some(listed) = question.listed.as_ref().filter(|_| is_proof) else {
        return Ok(0);
    };
    let Question { setting, claim, .. } = question;
    let (hypotheses, listed) = (&setting.hypotheses, Formula::All(listed.clone()));
    // A definition without equations of its own needs nothing but its conditions.
    let (mut assumed, mut needed) = (hypotheses.clone(), Vec::new());
    for (place, names) in &setting.definitions {
        let is_plain = equations(&hypotheses[*place].random_path(true, rng)).is_empty();
        if is_plain && names.iter().any(|name| setting.used.contains(name)) {
            needed.push(std::mem::replace(&mut assumed[*place], Formula::All(Vec::new())));
        }
    }
    let (assumed, needed, mut tested) = (Formula::All(assumed), Formula::All(needed), 0);
    for _ in 0..STARTS {
        let mut zeros = equations(&assumed.random_path(true, rng));
        for _ in 0..rng.usize(1..=2) {
            match rng.choice(&question.steps).filter(|_| rng.usize(..3) == 0) {
                Some(&Point(x, y)) => zeros.extend([x, y]),
                None => zeros.extend(rng.choice(&question.shapes)),
            }
        }
        let system = System::new(&model.tape, &zeros);
        let rough = system.solve(&setting.unknowns, rng);
        let Some(at) = rough.filter(|at| at.iter().all(|x| x.abs() < 1e3)) else { continue };
        let Some(precise) = system.refine(&at) else { continue };
        // What is not zero only in the last digits may be on its way to zero.
        let mut blurred = Figure::new(&model.tape, precise.clone(), ROUGH, rng);
        let mut figure = Figure::new(&model.tape, precise, ACCURACY, rng);
        if question.contacts.iter().any(|&gap| figure.passes(Test(gap, ZERO))) {
            continue;
        }
        let mut is_met = |formula| blurred.satisfies(formula) && figure.satisfies(formula);
        if !is_met(&assumed) {
            continue;
        }
        let (is_listed, exists) = (is_met(&listed), is_met(&needed));
        if is_listed && !figure.satisfies(&needed) {
            return Err(format!("a condition of a construction is not listed: {at:?}"));
        } else if is_listed && !figure.satisfies(claim) {
            return Err(format!("the listed formulas hold and the claim does not: {at:?}"));
        }
        if answer["verdict"] == "proved"
            && exists
            && is_equality_case(claim, &mut figure)
            && figure.coincidences(setting).is_empty()
        {
            return Err(format!("a condition removes an equality case: {at:?}"));
        }
        tested += usize::from(is_listed);
    }
    Ok(tested)
}

/// Whether the claim is one strict inequality, and its sides are equal.
fn is_equality_case(claim: &Formula, figure: &mut Figure<'_>) -> bool {
    let Formula::Atom { conditions, tests } = claim else {
        return false;
    };
    let is_tight = matches!(tests[..], [Test(real, signs)] if signs == POSITIVE && figure.passes(Test(real, ZERO)));
    is_tight && conditions.iter().all(|&test| figure.passes(test))
}

#[test]
fn the_check_catches_missing_and_unfair_conditions() {
    let fault = |body: &str, formulas: &[&str]| {
        let answer = serde_json::json!({ "verdict": "proved", "assumptions": formulas });
        let model = read_with(&format!("theorem t {{ {body} }}"), &[listed(&answer)]).unwrap();
        let rng = &mut Rng::with_seed(1);
        (0..20).find_map(|_| examine(&model, &model.questions[0], &answer, rng).err())
    };
    let midpoint =
        "triangle ABC; P on bisector(BAC); assume |PB| = |PC|; prove concyclic(A, B, C, P)";
    let foot = "points A, B, C; D = foot(A, BC); prove collinear(B, C, D)";
    let path = "points A, B, C; prove |AB| + |BC| > |AC|";
    assert_eq!(fault(midpoint, &["|AB| != |AC|"]), None);
    assert_eq!(fault(foot, &["B != C"]), None);
    for (body, formulas, why) in [
        (midpoint, &[][..], "the listed formulas hold"),
        (foot, &["A != B"], "a condition of a construction"),
        (path, &["not collinear(A, B, C)"], "a condition removes"),
    ] {
        assert!(fault(body, formulas).is_some_and(|fault| fault.starts_with(why)), "{body}");
    }
}
