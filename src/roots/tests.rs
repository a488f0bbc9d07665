//! Roots and solutions that are known by construction.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::system::Solutions;
use super::*;
use crate::arith::{Decimal, Int};
use crate::groebner::{Certainty, Settings};
use crate::poly::testing::{poly, var};

fn rounded_roots(f: &Poly, digits: usize) -> Vec<String> {
    real_roots(f).iter_mut().map(|root| root.round(digits).to_string()).collect()
}

fn solved(equations: &[&str], letters: &str) -> (Zeros, Vec<Poly>) {
    let variables: Vec<_> = letters.chars().map(var).collect();
    let equations: Vec<_> = equations.iter().map(|text| poly(text)).collect();
    let (zeros, certainty) = solve(&equations, &variables, &Settings::default());
    assert_eq!(certainty, Certainty::Proved);
    (zeros, variables.into_iter().map(Poly::var).collect())
}

fn finite(equations: &[&str], letters: &str) -> (Solutions, Vec<Poly>) {
    match solved(equations, letters) {
        (Zeros::Finite(solutions), coordinates) => (solutions, coordinates),
        _ => panic!("{equations:?} has finitely many solutions"),
    }
}

fn join<'a>(row: impl IntoIterator<Item = &'a Decimal>) -> String {
    row.into_iter().map(Decimal::to_string).collect::<Vec<_>>().join(" ")
}

fn real_rows(equations: &[&str], letters: &str, digits: usize) -> (usize, String, Vec<String>) {
    let (solutions, coordinates) = finite(equations, letters);
    let rows = solutions.round_real(&mut solutions.real(), &coordinates, digits, 1);
    (
        solutions.count(),
        solutions.count_with_multiplicity().to_string(),
        rows.iter().map(join).collect(),
    )
}

#[test]
fn planted_rational_and_complex_roots_are_all_found() {
    let mut rng = fastrand::Rng::with_seed(1);
    let x = Poly::var(var('x'));
    for _ in 0..60 {
        let (mut f, mut real, mut nonreal) = (Poly::one(), Vec::new(), Vec::new());
        for _ in 0..rng.usize(1..12) {
            let (p, q) =
                (rng.i64(-40..40) << rng.u32(0..20), [1, 2, 5, 8, 1000, 1 << 20][rng.usize(..6)]);
            let ratio = |numerator: i64| BigRational::new(numerator.into(), q.into());
            let linear = &x * Poly::from(q) - Poly::from(p);
            let height = rng.i64(-3..4);
            if height > 0 {
                nonreal.extend([[ratio(p), ratio(height)], [ratio(p), ratio(-height)]]);
                f = f * (linear.pow(2) + Poly::from(height * height));
            } else {
                real.push(ratio(p));
                f = f * linear;
            }
        }
        real.sort();
        real.dedup();
        nonreal.sort();
        nonreal.dedup();
        let found: Vec<_> = real_roots(&f).iter_mut().map(|root| root.round(40).value()).collect();
        assert_eq!(found, real, "{f:?}");
        let Zeros::Finite(solutions) = solve(&[f], &[var('x')], &Settings::default()).0 else {
            panic!()
        };
        let rows = solutions.round_nonreal(std::slice::from_ref(&x), 40, 1);
        assert_eq!(
            rows.iter().map(|row| row[0].each_ref().map(Decimal::value)).collect::<Vec<_>>(),
            nonreal
        );
    }
}

#[test]
fn clustered_huge_and_tiny_roots_get_correct_digits() {
    // Mignotte's x^20 − 2(1000x − 1)² has two roots 0.001 ± 10^-33/√2.
    let mignotte = poly("x^20") - poly("1000*x-1").pow(2).scale(&2.into());
    let roots = rounded_roots(&mignotte, 35);
    assert_eq!(roots[1], "0.00099999999999999999999999999999929289");
    assert_eq!(roots[2], "0.0010000000000000000000000000000007071");
    let huge = Poly::constant(Int::from(10).pow(600));
    let f = (poly("x^2") - &huge * poly("2")) * (poly("x^3") * huge - poly("2"));
    assert_eq!(rounded_roots(&f, 5), ["-1.4142e+300", "1.2599e-200", "1.4142e+300"]);
    assert_eq!(rounded_roots(&poly("20*x-3"), 1), ["0.2"]);
    assert!(real_roots(&poly("7")).is_empty() && real_roots(&poly("x^2+1")).is_empty());
}

#[test]
fn thousands_of_digits_are_correct_and_need_no_deep_stack() {
    const DIGITS: u32 = 8000;
    let (_, _, rows) = real_rows(&["x^2-2", "y^2-3"], "xy", DIGITS as usize);
    let digits: Int = rows[3].split(' ').next().unwrap().replace('.', "").parse().ok().unwrap();
    // With d the digits of √2, (2d − 1)² < 8·10^(2n − 2) < (2d + 1)².
    let square = |offset: i64| (&digits * Int::from(2) + Int::from(offset)).pow(2);
    let target = Int::from(10).pow(2 * DIGITS - 2) * Int::from(8);
    assert!(square(-1) < target && target < square(1));
}

#[test]
fn signs_and_minimal_polynomials_are_exact() {
    let mut root = real_roots(&(poly("x^2-2") * poly("x^3-3"))).swap_remove(1);
    assert_eq!(root.minimal_polynomial(), poly("x^2-2"));
    assert_eq!(root.sign_of(&poly("x^4-4")), Ordering::Equal);
    assert_eq!(root.sign_of(&poly("x^3-3")), Ordering::Less);
    // A convergent of √2 from above: p² − 2q² = 1.
    assert_eq!(
        root.sign_of(&poly("1111984844349868137938112*x-1572584048032918633353217")),
        Ordering::Less
    );
}

#[test]
fn systems_that_no_variable_separates_or_that_have_fat_points_are_solved() {
    let corners = ["-1 -1.41", "-1 1.41", "1 -1.41", "1 1.41"].map(String::from).to_vec();
    assert_eq!(real_rows(&["x^2-1", "y^2-2"], "xy", 3), (4, "4".into(), corners));
    assert_eq!(real_rows(&["x^2", "x*y", "y^2"], "xy", 3), (1, "3".into(), vec!["0 0".into()]));
    let rows = ["-2.4142 -2.4142 -2.4142", "0 0 1", "0 1 0", "0.41421 0.41421 0.41421", "1 0 0"];
    let found = real_rows(&["x^2+y+z-1", "x+y^2+z-1", "x+y+z^2-1"], "xyz", 5);
    assert_eq!(found, (5, "8".into(), rows.map(String::from).to_vec()));
    assert_eq!(real_rows(&[], "", 3), (1, "1".into(), vec![String::new()]));
}

#[test]
fn no_solutions_and_infinitely_many_are_answers() {
    assert!(matches!(solved(&["x*y-1", "x"], "xy").0, Zeros::Empty));
    assert!(matches!(solved(&["x^2-x", "x*y"], "xy").0, Zeros::Infinite { dimension: 1 }));
    assert!(matches!(solved(&["0"], "xy").0, Zeros::Infinite { dimension: 2 }));
}

#[test]
fn complex_solutions_keep_their_zero_parts() {
    let (solutions, coordinates) = finite(&["x^2+2", "y", "z-x^2"], "xyz");
    let rows: Vec<_> = solutions
        .round_nonreal(&coordinates, 6, 1)
        .iter()
        .map(|row| join(row.iter().flatten()))
        .collect();
    assert_eq!(rows, ["0 -1.41421 0 0 -2 0", "0 1.41421 0 0 -2 0"]);
}

#[test]
fn values_at_a_solution_have_exact_signs_and_enclosures() {
    let (solutions, _) = finite(&["x^2-2", "y^2-3"], "xy");
    let is_wanted = |s: &RealSolution| {
        s.clone().sign_of(&poly("x")).is_gt() && s.clone().sign_of(&poly("y")).is_lt()
    };
    let mut solution = solutions.real().into_iter().find(is_wanted).unwrap();
    assert_eq!(solution.sign_of(&poly("x^2*y^2-6")), Ordering::Equal);
    assert_eq!(solution.enclosure(&poly("x*y"), 60).to_decimal(10).unwrap(), "-2.449489743");
}
