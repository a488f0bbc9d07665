//! Solutions are substituted back, and clashes are checked to be clashes and no larger than needed.

use fastrand::Rng;

use super::*;
use crate::poly::testing::{poly, var};

fn solved(equations: &[Poly], unknowns: &[Var]) -> Option<Solution> {
    match solve(equations, unknowns).unwrap() {
        Outcome::Solved(solution) => Some(solution),
        Outcome::Clash(_) => None,
    }
}

/// Equations in which each coefficient has a parameter with the chance that `symbolic` gives it.
fn system(
    rng: &mut Rng,
    count: usize,
    unknowns: &[Var],
    symbolic: impl Fn(usize, usize) -> bool,
) -> Vec<Poly> {
    let sparse = rng.u8(..4) == 0;
    let mut equation = |row: usize| {
        let symbols = unknowns.iter().map(|&unknown| Poly::var(unknown)).chain([Poly::one()]);
        let term = |(column, symbol): (usize, Poly)| {
            let parameter =
                if symbolic(row, column) { Poly::var(Var(rng.u32(..2))) } else { Poly::zero() };
            let absent = sparse && rng.u8(..3) > 0;
            if absent { Poly::zero() } else { (parameter + Poly::from(rng.i64(-9..10))) * symbol }
        };
        symbols.enumerate().map(term).sum()
    };
    (0..count).map(&mut equation).collect()
}

#[test]
fn random_systems_are_solved_or_clash_minimally() {
    let mut rng = Rng::with_seed(6);
    let mut seen = [0; 3];
    for round in 0..150 {
        let (width, count) = (rng.usize(1..14), rng.usize(1..14));
        let unknowns: Vec<_> = (2..2 + width as u32).map(Var).collect();
        let symbolic =
            |row, column| [false, column == width, row == 1, column == 0, width < 5][round % 5];
        let mut equations = system(&mut rng, count, &unknowns, symbolic);
        equations.push(
            &equations[0] * Poly::from(3) - &equations[count / 2]
                + Poly::from(i64::from(round % 7 == 0)),
        );
        match solve(&equations, &unknowns).unwrap() {
            Outcome::Solved(Solution { values, free, determinant }) => {
                seen[usize::from(free.is_empty())] += 1;
                let value = |v: Var| {
                    unknowns
                        .binary_search(&v)
                        .map_or_else(|_| Poly::var(v).into(), |k| values[k].clone())
                };
                for equation in &equations {
                    let integer = |c: &Int| Poly::constant(c.clone()).into();
                    assert!(
                        equation
                            .evaluate_with::<Fraction>(value, integer, |a, b| a + b, |a, b| a * b)
                            .is_zero()
                    );
                }
                assert!(free.iter().all(|&unknown| value(unknown) == Poly::var(unknown).into()));
                assert!(
                    values.iter().all(|v| {
                        determinant.div_exact(&v.denominator().primitive().1).is_some()
                    })
                );
                let basis =
                    crate::groebner::basis(&equations, &unknowns, &crate::groebner::Order::Lex);
                assert_eq!(basis.polynomials().len() + free.len(), width);
            }
            Outcome::Clash(clash) => {
                seen[2] += 1;
                let mut chosen: Vec<_> =
                    clash.equations.iter().map(|&place| equations[place].clone()).collect();
                assert!(
                    crate::groebner::basis(&chosen, &unknowns, &crate::groebner::Order::Lex)
                        .is_unit()
                );
                chosen.remove(rng.usize(..chosen.len()));
                assert!(solved(&chosen, &unknowns).is_some());
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 3), "{seen:?}");
}

#[test]
fn parameters_give_the_values_at_which_the_answer_fails() {
    let unknowns = [var('x'), var('y')];
    let solution = solved(&["m*x + y - 1", "x + m*y - 1"].map(poly), &unknowns).unwrap();
    assert_eq!(solution.values[0], Fraction::new(poly("1"), poly("m + 1")));
    assert_eq!(solution.determinant, poly("m^2 - 1"));
    let Some(Outcome::Clash(clash)) =
        solve(&["x + y - a", "y - 7", "b*x + b*y - 1"].map(poly), &unknowns)
    else {
        panic!("the first and last equations clash");
    };
    assert_eq!((clash.equations, clash.unless), (vec![0, 2], poly("a*b - 1")));
    assert!(solve(&[poly("x*y - 1")], &unknowns).is_none());
}

#[test]
fn a_block_that_is_singular_modulo_the_prime_is_still_solved() {
    let unknowns: Vec<_> = (0..10).map(Var).collect();
    let sum: Poly = unknowns.iter().map(|&unknown| Poly::var(unknown)).sum();
    let prime = Poly::from((1 << 62) - 57);
    let equations: Vec<_> = unknowns
        .iter()
        .map(|&x| &sum - Poly::from(10) + &prime * (Poly::var(x) - Poly::one()))
        .collect();
    assert_eq!(solved(&equations, &unknowns).unwrap().values, vec![Fraction::one(); 10]);
}
