//! Values at a point.

use super::{Poly, Var};
use crate::arith::Int;
use crate::budget;

/// Powers up to this are tabulated. Higher ones are found by squaring.
const TABULATED: u32 = 256;

impl Poly {
    /// The value modulo `modulus`, which is at most 2^63, at a point whose coordinates are reduced.
    pub(crate) fn evaluate_mod(&self, modulus: u64, value: impl Fn(Var) -> u64) -> u64 {
        let times =
            |a: &u64, b: &u64| (u128::from(*a) * u128::from(*b) % u128::from(modulus)) as u64;
        let plus = |a: u64, b: u64| {
            if a + b >= modulus { a + b - modulus } else { a + b }
        };
        self.evaluate_with(value, |c| c.residue(modulus), plus, times)
    }

    /// The value in any commutative ring, given its image of the integers and its operations.
    pub(crate) fn evaluate_with<T: Clone>(
        &self,
        value: impl Fn(Var) -> T,
        integer: impl Fn(&Int) -> T,
        plus: impl Fn(T, T) -> T,
        times: impl Fn(&T, &T) -> T,
    ) -> T {
        let mut powers: Vec<T> = Vec::new();
        let mut starts = Vec::with_capacity(self.vars().len());
        for (var, degree) in self.degrees() {
            let start = powers.len();
            starts.push(start);
            powers.push(value(var));
            for _ in 1..degree.min(TABULATED) {
                powers.push(times(&powers[powers.len() - 1], &powers[start]));
            }
        }
        let terms = self.terms().map(|(monomial, coefficient)| {
            budget::spend(1 + starts.len());
            let mut term = integer(coefficient);
            for (&start, exponent) in starts.iter().zip(monomial.exponents()) {
                if exponent > TABULATED {
                    term = times(&term, &power(&powers[start], exponent, &times));
                } else if exponent > 0 {
                    term = times(&term, &powers[start + exponent as usize - 1]);
                }
            }
            term
        });
        terms.reduce(plus).unwrap_or_else(|| integer(&Int::ZERO))
    }
}

/// A positive power, by squaring.
fn power<T: Clone>(base: &T, exponent: u32, times: &impl Fn(&T, &T) -> T) -> T {
    (0..exponent.ilog2()).rev().fold(base.clone(), |power, bit| {
        let square = times(&power, &power);
        if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}
