//! FormalGeo's format, on problems that were written for these tests.

mod common;

use geoprove::{Format, Options, Target};
use serde_json::{Value, json};

fn problem(constructions: &str, givens: &str, goal: &str) -> String {
    let list = |lines: &str| Vec::from_iter(lines.split_whitespace().map(str::to_owned));
    let (constructions, givens) = (list(constructions), list(givens));
    json!({"problem_id": 1, "construction_cdl": constructions, "text_cdl": givens, "goal_cdl": goal})
        .to_string()
}

fn answers(format: Format, text: &str) -> Vec<Value> {
    let results = common::run("test", format, text.as_bytes()).into_iter();
    let lines = results.map(|result| result.map_or_else(|error| error.to_json(), |o| o.to_json()));
    lines.map(|line| serde_json::from_str(&line).unwrap()).collect()
}

fn answer(constructions: &str, givens: &str, goal: &str) -> Value {
    answers(Format::FormalGeo, &problem(constructions, givens, goal)).remove(0)
}

const TRIANGLE: &str = "Shape(AB,BC,CA)";
const QUADRILATERAL: &str = "Shape(AB,BC,CD,DA)";
const SECTORS: &str = "Shape(OA,OAB,BO) Shape(OB,OBA,AO) Cocircular(O,AB)";

#[test]
fn exercises_get_their_values_and_so_do_their_translations() {
    let pi = std::f64::consts::PI;
    let quarter = "IsCentreOfCircle(O,O) Equal(RadiusOfCircle(O),6) Equal(MeasureOfArc(OAB),90)";
    for (constructions, givens, quantity, value) in [
        (
            TRIANGLE,
            "IsoscelesTriangle(ABC) Equal(MeasureOfAngle(CAB),40)",
            "MeasureOfAngle(ABC)",
            70.0,
        ),
        (TRIANGLE, "EquilateralTriangle(ABC)", "MeasureOfAngle(CBA)", 300.0),
        (
            TRIANGLE,
            "RightTriangle(ABC) Equal(LengthOfLine(AB),8) Equal(LengthOfLine(AC),17)",
            "AreaOfTriangle(ABC)",
            60.0,
        ),
        (
            QUADRILATERAL,
            "Parallelogram(ABCD) Equal(MeasureOfAngle(ABC),3*x) Equal(MeasureOfAngle(BCD),x+20)",
            "x",
            40.0,
        ),
        (
            QUADRILATERAL,
            "Trapezoid(ABCD) Equal(MeasureOfAngle(ABC),65)",
            "MeasureOfAngle(DAB)",
            115.0,
        ),
        (
            "Shape(AB,BC,CA) Shape(AC,CD) Collinear(BCD)",
            "Equal(MeasureOfAngle(CAB),35) Equal(MeasureOfAngle(ABC),50)",
            "MeasureOfAngle(ACD)",
            85.0,
        ),
        (
            "Shape(AB,BC,CA) Shape(DE,EF,FD)",
            "MirrorCongruentBetweenTriangle(ABC,DEF) Equal(LengthOfLine(AB),4) \
             Equal(LengthOfLine(AC),5)",
            "LengthOfLine(DE)",
            5.0,
        ),
        (
            "Shape(AB,BC,CA) Shape(AD) Shape(CD)",
            "RightTriangle(ABC) Equal(LengthOfLine(AB),3) Equal(LengthOfLine(BC),4) \
             Equal(LengthOfLine(CD),12) Equal(LengthOfLine(AD),13)",
            "AreaOfQuadrilateral(ABCD)",
            36.0,
        ),
        (SECTORS, quarter, "AreaOfSector(OAB)", 9.0 * pi),
        (SECTORS, quarter, "LengthOfArc(OBA)", 9.0 * pi),
    ] {
        let text = problem(constructions, givens, &format!("Value({quantity})"));
        let read = geoprove::read("test", Format::FormalGeo, text.as_bytes()).next().unwrap();
        let translation = read.unwrap().emit(Target::Geo, &Options::default()).unwrap();
        for answer in
            [answers(Format::FormalGeo, &text), answers(Format::Geo, &translation)].concat()
        {
            let rows = answer["solutions"].as_array().unwrap_or_else(|| panic!("{answer}"));
            let found: f64 = rows[0][0].as_str().unwrap().parse().unwrap();
            assert!(rows.len() == 1 && (found - value).abs() < 1e-9, "{translation}{answer}");
        }
    }
}

#[test]
fn a_contradictory_problem_names_the_givens_that_clash() {
    let givens = "Equal(LengthOfLine(AB),7) Equal(MeasureOfAngle(CAB),100) \
                  Equal(MeasureOfAngle(ABC),95)";
    let answer = answer(TRIANGLE, givens, "Value(LengthOfLine(BC))");
    let clash = answer["clash"].to_string();
    assert_eq!(answer["dimension"], -1);
    assert!(clash.contains("100°") && clash.contains("95°") && !clash.contains("= 7"), "{clash}");
}

#[test]
fn a_value_that_is_not_fixed_is_not_given() {
    let answer = answer(TRIANGLE, "Equal(MeasureOfAngle(CAB),40)", "Value(MeasureOfAngle(ABC))");
    assert!(answer["dimension"].as_i64() > Some(0), "{answer}");
    assert!(answer["solutions"].as_array().is_none_or(Vec::is_empty), "{answer}");
}

#[test]
fn other_goals_are_claims() {
    let verdict = |goal| answer(QUADRILATERAL, "Rectangle(ABCD)", goal)["verdict"].clone();
    assert_eq!(verdict("Equal(LengthOfLine(AC),LengthOfLine(BD))"), "proved");
    assert_eq!(verdict("Relation(Parallelogram(ABCD))"), "proved");
    assert_eq!(verdict("Relation(Rhombus(ABCD))"), "refuted");
}

#[test]
fn a_bad_line_is_an_error_with_its_place_and_the_rest_runs() {
    let good = problem(TRIANGLE, "EquilateralTriangle(ABC)", "Value(MeasureOfAngle(ABC))");
    let unknown = good.replace("EquilateralTriangle", "EquilateralTriangel");
    let lines = [&unknown, "[1]", &good[..40], &good.replace("(ABC)\"]", "(AB)\"]"), &good];
    let results = common::run("set.jsonl", Format::FormalGeo, lines.join("\n").as_bytes());
    let [errors @ .., Ok(last)] = &results[..] else { panic!("{} results", results.len()) };
    assert!(last.to_string().contains("= 60°"), "{last}");
    assert_eq!(errors.len(), 4);
    let causes = ["did you mean `EquilateralTriangle`", "expected `{`", "JSON", "form"];
    for (line, (error, cause)) in (1..).zip(errors.iter().zip(causes)) {
        let message = error.as_ref().unwrap_err().to_string();
        assert!(message.contains(&format!("set.jsonl:{line}:")), "{message}");
        assert!(message.contains(cause), "{message}");
    }
}
