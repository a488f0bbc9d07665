//! Random ideals, compared with Singular: bases in every order over every kind of field, and the
//! numbers of solutions.

use std::fmt::Write as _;
use std::process::Command;

use fastrand::Rng;

use super::tests::random_ideal;
use super::*;
use crate::roots::{self, Zeros};

const PRELUDE: &str = r#"
LIB "primdec.lib"; LIB "rootsmr.lib"; option(redSB); option(redTail);
proc same(ideal generators, ideal claimed) {
  ideal basis = simplify(std(generators), 3); claimed = simplify(claimed, 3);
  int i; int j; int matches;
  for (i = 1; i <= size(basis); i++) {
    for (j = 1; j <= size(claimed); j++) { matches = matches + (basis[i] == claimed[j]); }
  }
  return (matches == size(basis) && matches == size(claimed));
}
"#;

pub(crate) fn name(var: Var) -> String {
    format!("x{}", var.0)
}

pub(crate) fn ideal(polys: &[Poly]) -> String {
    let texts: Vec<_> = polys.iter().map(|poly| poly.display(&name)).collect();
    format!("ideal(0, {})", texts.join(", ")).replace(", )", ")")
}

/// Runs checks that each print 1 if they hold.
pub(crate) fn assert_all_hold(checks: &[String]) {
    let mut script = PRELUDE.to_owned();
    checks.iter().for_each(|check| writeln!(script, "{check} kill r;").unwrap());
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script + "quit;").unwrap();
    let ran = Command::new("Singular").arg("-q").arg(file.path()).output().unwrap();
    let output = String::from_utf8_lossy(&ran.stdout);
    let lines: Vec<_> = output.lines().filter(|line| !line.starts_with("//")).collect();
    for (check, line) in checks.iter().zip(&lines) {
        assert_eq!(*line, "1", "{check}");
    }
    assert_eq!(lines.len(), checks.len());
}

#[test]
#[ignore = "needs Singular"]
fn bases_agree_with_singular() {
    let orders = [
        (Order::Lex, "lp"),
        (Order::GrLex, "Dp"),
        (Order::GrevLex, "dp"),
        (Order::Blocks(vec![1]), "(dp(1), dp(2))"),
        (Order::Weighted(vec![2, 0, 1]), "(a(2, 0, 1), dp)"),
    ];
    let variables = [0, 1, 2].map(Var);
    let (names, mut rng) = (variables.map(name), Rng::with_seed(5));
    let check = |round: usize| {
        let (order, ordering) = &orders[round % 5];
        let field = ["0", "(0, x3)", "2", "32003", "2147483647", "0"][round % 6];
        let mut generators = random_ideal(&mut rng, if round % 6 == 1 { 4 } else { 3 });
        let claimed = if round % 6 == 1 {
            generators.truncate(2);
            ideal(&basis(&generators, &variables, order).polynomials())
        } else {
            let prime = field.parse().ok().and_then(Prime::new);
            let listing =
                listed_basis(&generators, &names, order, prime, &Settings::default()).elements;
            let texts: Vec<_> =
                (0..listing.len()).map(|index| listing.element(index) + ", ").collect();
            format!("ideal({}0)", texts.concat())
        };
        format!(
            "ring r = {field}, (x0, x1, x2), {ordering}; same({}, {claimed});",
            ideal(&generators)
        )
    };
    assert_all_hold(&(0..900).map(check).collect::<Vec<_>>());
}

#[test]
#[ignore = "needs Singular"]
fn dimensions_and_counts_agree_with_singular() {
    let mut rng = Rng::with_seed(6);
    let check = |round: usize| {
        let mut equations = random_ideal(&mut rng, 2 + round as u32 % 2);
        let variables: Vec<_> = (0..2 + round as u32 % 2).map(Var).collect();
        equations.truncate(variables.len());
        if round.is_multiple_of(6) {
            equations[0] = equations[0].pow(2);
        }
        let claim = match roots::solve(&equations, &variables, &Settings::default()).0 {
            Zeros::Empty => "dim(g) == -1".to_owned(),
            Zeros::Infinite { dimension } => format!("dim(g) == {dimension}"),
            Zeros::Finite(found) => {
                let (all, distinct, real) =
                    (found.count_with_multiplicity(), found.count(), found.real().len());
                assert_eq!(found.round_nonreal(&[], 5, 1).len(), distinct - real);
                format!(
                    "vdim(g) == {all} && vdim(std(radical(g))) == {distinct} && nrRootsDeterm(g) == {real}"
                )
            }
        };
        let names: Vec<_> = variables.into_iter().map(name).collect();
        format!(
            "ring r = 0, ({}), dp; ideal g = std({}); {claim};",
            names.join(", "),
            ideal(&equations)
        )
    };
    assert_all_hold(&(0..200).map(check).collect::<Vec<_>>());
}
