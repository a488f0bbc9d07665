//! Formulas whose answer is known, and random ones that are checked at points and against Z3.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;

use super::{Infimum, Problem, Specimen};
use crate::arith::{Interval, Real};
use crate::compile::{Formula, Query, Signs, Term, Values, compile};
use crate::{budget, syntax};

fn compiled(formula: &str) -> (Query, Formula, Vec<Term>) {
    let text = format!("parameters x, y, z, w; assume {formula}; prove x = x");
    let query = compile(&syntax::parse(&text, "t").remove(0).unwrap(), &text).unwrap().remove(0);
    let facts = Formula::all(query.setting.hypotheses.iter().map(|h| h.formula.clone()));
    let variables = query.setting.variables.iter().map(|&(_, term)| term).collect();
    (query, facts, variables)
}

/// Whether a formula has a solution. One that is found is checked exactly.
fn is_satisfiable(formula: &str) -> bool {
    let (query, facts, variables) = compiled(formula);
    let mut problem = Problem::new(query.setting.terms.clone());
    problem.assume(&facts);
    problem.solve(&variables).is_some_and(|solution| {
        let specimen = Specimen::new(&query.setting.terms, &variables, &solution).unwrap();
        let sign = |term| specimen.sign(term).map_or(Signs::ANY, Signs::of);
        assert_eq!(facts.holds(&mut |atom| atom.given(sign(atom.term))), Some(true), "{formula}");
        true
    })
}

#[test]
fn strictness_is_decided() {
    let tight = [
        "x^2 + y^2 ? 1, (x - 2)^2 + y^2 ? 1",
        "x^4*y^2 + x^2*y^4 + 1 ? 3*x^2*y^2",
        "(x^3 - 2)^2 + (y^3 - x)^2 + (z^3 - y - x)^2 ? 0",
        "sqrt(x) + sqrt(2 - x) ? 2, 2 ? sqrt(x) + sqrt(2 - x)",
        "|x - y| + |y - z| ? |x - z|",
        "x^2 + y^2 + z^2 ? 1, sqrt(3) ? x + y + z",
        "8*x^3 ? 6*x + 1, cos(20°) ? x",
    ];
    for formula in tight {
        assert!(is_satisfiable(&formula.replace('?', "<=")), "{formula}");
        assert!(!is_satisfiable(&formula.replace('?', "<")), "{formula}");
    }
}

#[test]
fn solutions_are_found_at_any_scale() {
    for formula in [
        "x > 10^300, y*x^2 = 1",
        "(x - 1/3)^2 + (y - 10^9)^4 < 1/10^200",
        "x^3 - 2 > 0, x^3 - 2 < 1/10^400",
    ] {
        assert!(is_satisfiable(formula), "{formula}");
    }
}

#[test]
fn a_polynomial_may_vanish_on_a_whole_line() {
    // The first is zero for every z where x³ = 2 and y³ = 3, and nowhere else with the second.
    let both = "(x^3 - 2)*z^3 + y^3 - 3 = 0, (x^3 - 2)^4 + (y^3 - 3)^4*(1 + z^4) <= 0";
    assert!(is_satisfiable(&format!("{both}, z^3 > 5")));
    assert!(!is_satisfiable(&format!("{both}, x*y > 2")));
}

#[test]
fn roots_may_depend_on_each_other() {
    assert!(!is_satisfiable(
        "x > 1, sqrt(x + sqrt(x^2 - 1)) + sqrt(x - sqrt(x^2 - 1)) != sqrt(2*x + 2)"
    ));
    assert!(is_satisfiable(
        "x > 1, sqrt(x + sqrt(x^2 - 1)) - sqrt(x - sqrt(x^2 - 1)) = sqrt(2*x - 2)"
    ));
    assert!(!is_satisfiable("sqrt(3 + 2*sqrt(2)) != 1 + sqrt(2)"));
    // The radicand x²(y - 1) is zero at x = 0, even where y - 1 is negative.
    assert!(is_satisfiable("sqrt(x^2*(y - 1)) = 0, y < 0"));
}

#[test]
fn a_leading_coefficient_may_be_zero() {
    assert!(is_satisfiable("x*y = z, x^2 + z^2 <= 0, y > 7"));
    assert!(is_satisfiable("x*y^2 + z*y + 1 = 0, x^2 <= 0"));
    assert!(!is_satisfiable("x*y^2 + z*y + 1 = 0, x^2 + z^2 <= 0"));
}

#[test]
fn an_infimum_is_exact_whether_or_not_it_is_attained() {
    let least = |formula: &str| {
        let (query, facts, variables) = compiled(formula);
        let mut problem = Problem::new(query.setting.terms.clone());
        problem.assume(&facts);
        match problem.infimum(variables[0]) {
            Infimum::At(_, mut root) => root.round(6).to_string(),
            other => format!("{other:?}"),
        }
    };
    assert_eq!(least("x = y + 2/y, y > 0"), "2.82843");
    assert_eq!(least("x = y^2 + (y*z - 1)^2"), "0");
    assert_eq!(least("x^3 > 2 or x = 5"), "1.25992");
    assert_eq!(least("x*y = 1"), "Unbounded");
    assert_eq!(least("x^2 + y^2 < 0"), "OfNothing");
}

/// A random formula in this language and in SMT-LIB.
struct Random {
    rng: Rng,
    variables: usize,
    /// The declarations and definitions of the roots.
    roots: Vec<String>,
}

impl Random {
    fn formula(seed: u64) -> (String, String) {
        let mut rng = Rng::with_seed(seed);
        let mut own = Self { variables: rng.usize(1..=3), rng, roots: Vec::new() };
        let (text, smt): (Vec<_>, Vec<_>) = (0..own.rng.usize(2..=4)).map(|_| own.clause()).unzip();
        let declared = ["x", "y", "z"].map(|name| format!("(declare-const {name} Real)"));
        (
            text.join(", "),
            format!("{}{}(assert (and {}))", declared.concat(), own.roots.concat(), smt.join(" ")),
        )
    }

    fn clause(&mut self) -> (String, String) {
        let count = if self.rng.u8(..5) == 0 { 2 } else { 1 };
        let (text, smt): (Vec<_>, Vec<_>) = (0..count).map(|_| self.atom()).unzip();
        (text.join(" or "), format!("(or {})", smt.join(" ")))
    }

    fn atom(&mut self) -> (String, String) {
        let ((a, p), (b, q)) = (self.polynomial(3), self.polynomial(2));
        let (text, smt) = match self.rng.u8(..10) {
            0 => (format!("abs({a}) - ({b})"), format!("(- (ite (< {p} 0) (- {p}) {p}) {q})")),
            1 => {
                let (r, k) = (format!("r{}", self.roots.len()), self.rng.u8(..3));
                self.roots.push(format!("(declare-const {r} Real)(assert (and (>= {r} 0) (= (* {r} {r}) (+ (* {q} {q}) {k}))))"));
                (format!("sqrt(({b})^2 + {k}) - ({a})"), format!("(- {r} {p})"))
            }
            // Sums of squares make the thin sets on which strictness matters.
            2 | 3 => (format!("({a})^2 + ({b})^2"), format!("(+ (* {p} {p}) (* {q} {q}))")),
            4 => (format!("({a})*({b})"), format!("(* {p} {q})")),
            _ => (a, p),
        };
        match ["<", "<=", "=", ">=", ">", "<=", "!="][self.rng.usize(..7)] {
            "!=" => (format!("{text} != 0"), format!("(not (= {smt} 0))")),
            sign => (format!("{text} {sign} 0"), format!("({sign} {smt} 0)")),
        }
    }

    fn polynomial(&mut self, most_degree: usize) -> (String, String) {
        let term = |_| {
            let (size, is_negative) = (self.rng.u8(1..4), self.rng.bool());
            let count = self.rng.usize(0..=most_degree);
            let vars = Vec::from_iter(
                (0..count).map(|_| ["x", "y", "z"][self.rng.usize(..self.variables)]),
            );
            let (text, smt) = if is_negative {
                (format!("(-{size})"), format!("(- {size})"))
            } else {
                (size.to_string(), size.to_string())
            };
            ([&[&*text], &vars[..]].concat().join("*"), format!("(* 1 {smt} {})", vars.join(" ")))
        };
        let (text, smt): (Vec<_>, Vec<_>) = (0..3).map(term).unzip();
        (text.join(" + "), format!("(+ {})", smt.join(" ")))
    }
}

/// The work for one random formula. A few in a thousand need more.
const WORK: u64 = 40_000_000;

#[test]
fn no_point_of_a_grid_meets_a_formula_without_solutions() {
    let mut counts = [0; 2];
    for seed in 0..150 {
        let (formula, _) = Random::formula(seed);
        let Some(has_solution) = budget::attempt(WORK / 20, || is_satisfiable(&formula)) else {
            continue;
        };
        counts[usize::from(has_solution)] += 1;
        let (query, facts, variables) = compiled(&formula);
        for place in (0..343).filter(|_| !has_solution) {
            let mut values = Values::<Interval>::new(&query.setting.terms, 128);
            for (&variable, unit) in variables.iter().zip([1, 7, 49]) {
                values.set(variable, Interval::exactly(f64::from(place / unit % 7 - 3) / 2.0, 128));
            }
            let mut sign = |term| values.get(term)?.sign();
            let holds = facts.holds(&mut |atom| atom.given(Signs::of(sign(atom.term)?)));
            assert_ne!(holds, Some(true), "{formula}");
        }
    }
    assert!(counts[0] > 30 && counts[1] > 30, "{counts:?}");
}

#[test]
#[ignore = "needs Z3"]
fn two_thousand_random_formulas_agree_with_z3() {
    let (texts, scripts): (Vec<_>, Vec<_>) = (1000..3100).map(Random::formula).unzip();
    let script = scripts
        .iter()
        .map(|own| format!("(reset){own}(check-sat-using (try-for qfnra-nlsat 1000))\n"));
    let script = String::from_iter(script);
    let mut z3 =
        Command::new("z3").arg("-in").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = z3.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()));
    let ours =
        Vec::from_iter(texts.iter().map(|text| budget::attempt(WORK, || is_satisfiable(text))));
    let output = String::from_utf8(z3.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();
    assert_eq!(output.lines().count(), texts.len(), "{output}");
    let mut counts = [0; 2];
    for ((text, ours), theirs) in texts.iter().zip(ours).zip(output.lines()) {
        if let (Some(ours), "sat" | "unsat") = (ours, theirs) {
            assert_eq!(ours, theirs == "sat", "{text}");
            counts[usize::from(ours)] += 1;
        }
    }
    println!("{} without a solution and {} with one, of {}", counts[0], counts[1], texts.len());
    assert!(counts[0] + counts[1] >= 2000 && counts[0] > 500 && counts[1] > 500, "{counts:?}");
}
