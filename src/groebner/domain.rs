//! The coefficient rings of exact computations. Reduction is fraction-free, so ℤ stands for ℚ,
//! and polynomials in the parameters for their field of fractions.

use crate::arith::Int;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

pub(super) trait Domain: Copy {
    type Value: Clone + PartialEq;

    fn integer(self, n: i64) -> Self::Value;
    fn is_zero(self, a: &Self::Value) -> bool;
    fn mul(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn add_to(self, sum: &mut Self::Value, term: Self::Value);
    /// Small factors `(a, b)` with `a·value + b·lead = 0`.
    fn cancel(self, value: &Self::Value, lead: &Self::Value) -> (Self::Value, Self::Value);
    /// Divides a nonzero row by its content, so that equal polynomials over the field of
    /// fractions have equal rows, and returns that content.
    fn normalize(self, row: &mut [Self::Value]) -> Self::Value;
}

/// A ring whose values are polynomials in the parameters, perhaps constant ones.
pub(super) trait Coefficients: Domain {
    fn gather(self, terms: Vec<(Vec<(Var, u32)>, Int)>) -> Self::Value;
    fn scatter(self, value: &Self::Value, term: impl FnMut(Vec<(Var, u32)>, &Int));
}

#[derive(Clone, Copy)]
pub(super) struct Integers;

impl Domain for Integers {
    type Value = Int;

    fn integer(self, n: i64) -> Int {
        n.into()
    }

    fn is_zero(self, a: &Int) -> bool {
        a.is_zero()
    }

    #[inline]
    fn mul(self, a: &Int, b: &Int) -> Int {
        a * b
    }

    #[inline]
    fn add_to(self, sum: &mut Int, term: Int) {
        if sum.is_zero() {
            *sum = term;
        } else {
            *sum += &term;
        }
    }

    fn cancel(self, value: &Int, lead: &Int) -> (Int, Int) {
        let common = value.gcd(lead);
        (lead.div_exact(&common), -value.div_exact(&common))
    }

    fn normalize(self, row: &mut [Int]) -> Int {
        let mut content = row[0].abs();
        for value in &row[1..] {
            if content.is_one() {
                break;
            }
            content = content.gcd(value);
        }
        if row[0].is_negative() {
            content = -content;
        }
        if !content.is_one() {
            row.iter_mut().for_each(|value| *value = value.div_exact(&content));
        }
        content
    }
}

impl Coefficients for Integers {
    fn gather(self, terms: Vec<(Vec<(Var, u32)>, Int)>) -> Int {
        terms.into_iter().fold(Int::ZERO, |sum, term| sum + term.1)
    }

    fn scatter(self, value: &Int, mut term: impl FnMut(Vec<(Var, u32)>, &Int)) {
        term(Vec::new(), value);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Parameters;

impl Domain for Parameters {
    type Value = Poly;

    fn integer(self, n: i64) -> Poly {
        n.into()
    }

    fn is_zero(self, a: &Poly) -> bool {
        a.is_zero()
    }

    fn mul(self, a: &Poly, b: &Poly) -> Poly {
        a * b
    }

    fn add_to(self, sum: &mut Poly, term: Poly) {
        *sum = if sum.is_zero() { term } else { &*sum + term };
    }

    fn cancel(self, value: &Poly, lead: &Poly) -> (Poly, Poly) {
        let common = value.gcd(lead);
        (lead.cancel(&common), -value.cancel(&common))
    }

    fn normalize(self, row: &mut [Poly]) -> Poly {
        let mut shortest_first: Vec<&Poly> = row.iter().collect();
        shortest_first.order_by_key(|value| value.len());
        let mut content = shortest_first[0].clone();
        for value in &shortest_first[1..] {
            if !content.is_one() && value.div_exact(&content).is_none() {
                content = content.gcd(value);
            }
        }
        if content.leading_coefficient().signum() != row[0].leading_coefficient().signum() {
            content = -content;
        }
        if !content.is_one() {
            row.iter_mut().for_each(|value| *value = value.cancel(&content));
        }
        content
    }
}

impl Coefficients for Parameters {
    fn gather(self, terms: Vec<(Vec<(Var, u32)>, Int)>) -> Poly {
        Poly::from_terms(terms)
    }

    fn scatter(self, value: &Poly, mut term: impl FnMut(Vec<(Var, u32)>, &Int)) {
        value.terms().for_each(|(monomial, c)| term(monomial.powers().collect(), c));
    }
}

/// Only the reference computations of the tests work term by term in a prime field.
#[cfg(test)]
impl Domain for crate::arith::Prime {
    type Value = u32;

    fn integer(self, n: i64) -> u32 {
        self.residue(&n.into())
    }

    fn is_zero(self, a: &u32) -> bool {
        *a == 0
    }

    fn mul(self, a: &u32, b: &u32) -> u32 {
        self.mul(*a, *b)
    }

    fn add_to(self, sum: &mut u32, term: u32) {
        *sum = (*sum + term) % self.get();
    }

    fn cancel(self, value: &u32, lead: &u32) -> (u32, u32) {
        (1, self.mul(self.get() - value, self.inverse(*lead)))
    }

    fn normalize(self, row: &mut [u32]) -> u32 {
        let (lead, inverse) = (row[0], self.inverse(row[0]));
        row.iter_mut().for_each(|value| *value = self.mul(*value, inverse));
        lead
    }
}
