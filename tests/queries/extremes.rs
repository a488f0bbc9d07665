//! `minimize` and `maximize` where the hypotheses or the bound are plain from their form.

use serde_json::json;

use crate::{check, result};

#[test]
fn hypotheses_without_a_figure_give_no_bound() {
    for source in [
        "parameters x; assume x^2 < 0, x <= 3; maximize x",
        "parameters x; assume 1 = 2; minimize x",
        "parameters x; assume x > 1, x < 0; minimize x",
        "triangle ABC; assume angle(ABC) = 200°; maximize |AC|",
        "A = (0, 0); B = (1, 1); C = (2, 2); triangle ABC; point P; maximize |AP|",
    ] {
        let said = format!("{:?}", result(source));
        assert!(said.contains("the hypotheses have no figure"), "{source}: {said}");
    }
}

#[test]
fn a_bound_that_needs_no_proof_is_given() {
    for (source, exact, attained) in [
        ("parameters x; minimize x^2", "0", true),
        ("parameters x; minimize 1/(1 + x^2)", "0", false),
        ("triangle ABC; minimize area(ABC)", "0", false),
        ("A = (0, 0); B = (3, 0); maximize |AB|", "3", true),
    ] {
        check(source, json!({ "exact": exact, "attained": attained }));
    }
}
