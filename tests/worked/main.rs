//! The problems under `theorems/algebra/` against their recorded answers.

#[path = "../common/mod.rs"]
mod common;
mod examples;
mod written;

use std::collections::BTreeMap;
use std::fs;

use examples::{Example, examples, strings};
use geoprove::Format;
use serde_json::{Value, json};
use written::{Monomial, Written};

fn run(text: &str) -> Vec<Value> {
    let outcomes = common::run("algebra.geo", Format::Geo, text.as_bytes()).into_iter();
    outcomes.map(|outcome| serde_json::from_str(&outcome.unwrap().to_json()).unwrap()).collect()
}

/// Checks the examples about the four-bar linkage, or all the others.
fn check_folder(folder: &str, linkage: bool) {
    let mut answers: BTreeMap<String, Vec<Value>> = BTreeMap::new();
    let files = fs::read_dir(format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    for path in files.map(|file| file.unwrap().path()).filter(|path| path.is_file()) {
        for answer in run(&fs::read_to_string(path).unwrap()) {
            answers.entry(answer["name"].as_str().unwrap().to_owned()).or_default().push(answer);
        }
    }
    for example in examples() {
        let name = example.more["name"].as_str().unwrap();
        if name.starts_with("four_bar") == linkage {
            println!("{name}");
            example.check(&answers[name]);
        }
    }
}

#[test]
fn the_worked_examples_have_their_recorded_answers() {
    check_folder("theorems/algebra", false);
}

#[test]
#[ignore = "slow without --release"]
fn the_linkage_has_its_recorded_answers() {
    check_folder("theorems/algebra/hard", true);
}

impl Example {
    fn check(&self, answers: &[Value]) {
        let (expected, result) = (&self.more["expected"], &answers[0]["result"]);
        match self.operation.as_str() {
            "member" | "radical_member" | "dimension" | "count" => assert_eq!(result, expected),
            "reduce" => assert_eq!(self.read(result), self.read(expected)),
            "basis" if expected.is_object() => self.check_outline(result, expected),
            "basis" | "intersection" | "quotient" | "eliminate" | "implicitize" => {
                assert_eq!(self.up_to_units(result), self.up_to_units(expected));
            }
            "hilbert_polynomial" => {
                assert_eq!(self.read(result), self.read(&expected["affine_polynomial"]));
                let values: Vec<_> = answers[1..].iter().map(|answer| &answer["result"]).collect();
                assert_eq!(json!(values), expected["values_from_degree_0"]);
            }
            "solve" | "singular_points" => {
                let [.., degree, solved] = answers else {
                    panic!("a degree and solutions are asked for")
                };
                assert_eq!(
                    (&degree["result"], &solved["count"]),
                    (&expected["count"], &expected["distinct"])
                );
                check_points(&solved["solutions"], &expected["real"]);
            }
            "invert" if self.more["point"].is_array() => {
                check_points(&answers[0]["solutions"], expected)
            }
            "invert" => {
                let images = strings(&self.more["images"]);
                let read = |list, names| {
                    strings(list).iter().map(|text| Written::read(text, names)).collect::<Vec<_>>()
                };
                assert_eq!(read(result, &self.unknowns), read(expected, &images));
            }
            "decompose" => {
                self.check_components(result.as_array().unwrap(), expected.as_array().unwrap())
            }
            "syzygies" => {
                assert!(self.are_equal(
                    "ideal(e0, e1, e2)^2",
                    [result, &expected["generators"]].map(module)
                ));
            }
            other => panic!("no check for {other}"),
        }
    }

    fn read(&self, text: &Value) -> Written {
        Written::read(text.as_str().unwrap(), &self.unknowns)
    }

    fn up_to_units(&self, list: &Value) -> Vec<Written> {
        let mut polys: Vec<_> =
            list.as_array().unwrap().iter().map(|text| self.read(text).monic()).collect();
        polys.sort();
        polys
    }

    /// A basis too long to record is known by its shape and its first element.
    fn check_outline(&self, basis: &Value, expected: &Value) {
        let polys: Vec<_> = basis.as_array().unwrap().iter().map(|text| self.read(text)).collect();
        let degree = |monomial: &&Monomial| monomial.iter().sum::<u32>();
        let grevlex = |monomial: &&Monomial| {
            (degree(monomial), monomial.iter().rev().map(|&e| !e).collect::<Vec<_>>())
        };
        let lead = |poly: &Written| match self.more["order"].as_str() {
            Some("lex") => poly.0.keys().max().cloned(),
            _ => poly.0.keys().max_by_key(grevlex).cloned(),
        };
        let recorded = expected["leading_monomials"]
            .as_array()
            .unwrap()
            .iter()
            .map(|text| lead(&self.read(text)));
        assert_eq!(polys.iter().map(lead).collect::<Vec<_>>(), recorded.collect::<Vec<_>>());
        let degrees: Vec<_> =
            polys.iter().map(|poly| poly.0.keys().map(|m| degree(&m)).max()).collect();
        assert_eq!(json!(degrees), expected["total_degrees"]);
        assert_eq!(
            json!(polys.iter().map(|poly| poly.0.len()).collect::<Vec<_>>()),
            expected["term_counts"]
        );
        if let Some(first) = expected.get("first_element") {
            assert_eq!(polys[0].monic(), self.read(first).monic());
        }
        if let Some(recorded) = expected.get("first_element_factor_degrees") {
            let factors = self.show(&format!("factor({})", basis[0].as_str().unwrap()));
            let degrees: Vec<_> = self
                .up_to_units(&factors)
                .iter()
                .map(|f| f.0.keys().map(|m| degree(&m)).max())
                .collect();
            let mut degrees: Vec<_> = degrees.into_iter().flatten().collect();
            degrees.sort_unstable();
            assert_eq!(json!(degrees), *recorded);
        }
    }

    fn check_components(&self, found: &[Value], expected: &[Value]) {
        assert_eq!(found.len(), expected.len());
        for component in expected {
            let agrees = |other: &Value, key: &str| {
                self.are_equal("0", [component, other].map(|c| strings(&c[key])))
            };
            assert!(found.iter().any(|other| agrees(other, "primary") && agrees(other, "prime")));
        }
    }

    /// Whether two lists generate the same ideal beside a common one.
    fn are_equal(&self, common: &str, lists: [Vec<String>; 2]) -> bool {
        let [left, right] = lists.map(|list| format!("ideal({}) + {common}", list.join(", ")));
        self.show(&format!("{left} = {right}")) == true
    }

    fn show(&self, expression: &str) -> Value {
        let parameters: String =
            self.parameters.iter().map(|name| format!("parameters {name}\n")).collect();
        let text = format!(
            "{parameters}unknowns {}, e0, e1, e2\nshow {expression}",
            self.unknowns.join(", ")
        );
        run(&text).remove(0)["result"].take()
    }
}

/// Vectors as polynomials that are linear in `e0`, `e1`, `e2`.
fn module(vectors: &Value) -> Vec<String> {
    let linear = |vector: &Value| {
        let terms: Vec<_> =
            strings(vector).iter().zip(0..).map(|(entry, k)| format!("({entry})*e{k}")).collect();
        terms.join(" + ")
    };
    vectors.as_array().unwrap().iter().map(linear).collect()
}

fn check_points(found: &Value, expected: &Value) {
    let points = |list: &Value| -> Vec<Vec<f64>> {
        let point =
            |point: &Value| strings(point).iter().map(|text| text.parse().unwrap()).collect();
        list.as_array().unwrap().iter().map(point).collect()
    };
    let (found, expected) = (points(found), points(expected));
    assert_eq!(found.len(), expected.len());
    for point in expected {
        let is_close = |other: &Vec<f64>| {
            point.iter().zip(other).all(|(a, b)| (a - b).abs() <= 1e-14 * a.abs())
        };
        assert!(found.iter().any(is_close), "{point:?} is not among {found:?}");
    }
}
