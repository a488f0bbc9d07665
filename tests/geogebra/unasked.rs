//! Files that have no query command.

use serde_json::json;

use super::*;

const MIDLINE: &str = "M = Midpoint b @ -0.5 0.5\nN = Midpoint a @ 3.5 0.5\n";

#[test]
fn boolean_objects_are_decided_for_every_drag() {
    // The angle at B looks right only as it is saved.
    let steps = "A @ 0 0\nB @ 4 0\nC @ 4 3\nshown : boolean <value val='true'/>
        p = AreParallel Line[Midpoint[A, C], Midpoint[B, C]]; Line[A, B] : boolean
        q := Line[A, B] ⊥ Line[B, C] : boolean <value val='true'/>";
    assert_eq!(verdicts(steps), [Some(Verdict::Proved), Some(Verdict::Refuted)]);
    let asked = format!("{steps}\nr = Prove p");
    assert_eq!(verdicts(&asked), [Some(Verdict::Proved)]);
}

#[test]
fn otherwise_what_holds_is_discovered() {
    assert_eq!(curve(&format!("{TRIANGLE}{MIDLINE}")), json!(["parallel(AB, MN)"]));
}

#[test]
fn points_that_cannot_be_read_are_left_out_by_name() {
    let steps = format!(
        "{TRIANGLE}X = TriangleCenter A; B; C; 99 @ 1 1\nY = Midpoint X; A @ -1.5 -1
        Z = Intersect c; Line[C, c] @ 9 9\nW = Midpoint A; B @ 3 3\n{MIDLINE}"
    );
    let answer = json(&outcome(&steps));
    assert_eq!(answer["result"], json!(["parallel(AB, MN)"]));
    let notes = answer["notes"].to_string();
    for words in ["X is left out", "Z is left out", "W is left out", "depends on that: Y"] {
        assert!(notes.contains(words), "{notes}");
    }
}

#[test]
fn a_locus_object_gets_its_equation() {
    let steps = format!(
        "{SEGMENT}P = Point Circle[A, B] @ 0 4\nM = Midpoint P; B @ 2 2\nl = Locus M; P : locus"
    );
    let results = common::run("figure.ggb", Format::GeoGebra, &file(&steps));
    let answers: Vec<_> = results.iter().map(|result| json(result.as_ref().unwrap())).collect();
    assert_eq!(answers[0]["result"], json!(["perpendicular(AM, BP)"]));
    assert_eq!(answers[1]["result"], json!(["x^2 + y^2 - 4*x"]));
}
