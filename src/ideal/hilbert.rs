//! Dimension, degree and the Hilbert function, from the leading monomials of a Gröbner basis.
//!
//! The dimension, and the degree of a finite set, are the same for every term order. The rest
//! describes the ideal itself only if the order is graded.

use crate::arith::Int;
use crate::groebner::series::{Exponents, minimal, numerator, one_minus_power};
use crate::poly::{Poly, Var};

/// The series Q(t)/(1 − t)^d that counts the monomials outside an ideal by degree.
pub(crate) struct HilbertSeries {
    /// Q, with Q(1) ≠ 0 unless the ideal is the whole ring.
    numerator: Poly,
    poles: usize,
}

impl HilbertSeries {
    pub(crate) fn new(leading: &[Exponents], variables: usize) -> Self {
        let (mut numerator, mut poles) = (numerator(leading.to_vec()), variables);
        while poles > 0
            && let Some(quotient) = numerator.div_exact(&one_minus_power(1))
        {
            (numerator, poles) = (quotient, poles - 1);
        }
        Self { numerator, poles }
    }

    /// The dimension of the zero set over the algebraic closure, or `None` if it is empty.
    pub(crate) fn dimension(&self) -> Option<usize> {
        (!self.numerator.is_zero()).then_some(self.poles)
    }

    /// The degree. For finitely many zeros it is their number, counted with multiplicity.
    pub(crate) fn degree(&self) -> Int {
        self.numerator.terms().fold(Int::ZERO, |sum, term| sum + term.1)
    }

    /// The affine Hilbert polynomial, as a numerator in `s` over a denominator: for large `s`, the
    /// number of monomials of degree at most `s` outside the ideal.
    pub(crate) fn affine_polynomial(&self, s: Var) -> (Poly, Int) {
        self.count_up_to(&Poly::var(s), u32::MAX)
    }

    /// The number of monomials of at most this degree outside the ideal.
    pub(crate) fn affine_function(&self, degree: u32) -> Int {
        let (numerator, denominator) = self.count_up_to(&Poly::from(i64::from(degree)), degree);
        numerator.leading_coefficient().div_exact(&denominator)
    }

    /// The coefficient of t^s in the series over 1 − t, from the numerator's terms up to t^last.
    fn count_up_to(&self, s: &Poly, last: u32) -> (Poly, Int) {
        let factors = 1..=self.poles as i64;
        let term = |(power, coefficient): (u32, &Int)| {
            let shifted = |k| s + Poly::from(k - i64::from(power));
            factors.clone().map(shifted).product::<Poly>().scale(coefficient)
        };
        let terms = self
            .numerator
            .terms()
            .map(|(monomial, c)| (monomial.total_degree(), c))
            .filter(|term| term.0 <= last);
        let factorial = factors.clone().fold(Int::ONE, |product, k| product * Int::from(k));
        (terms.map(term).sum(), factorial)
    }
}

/// The places of a largest set of variables in which no leading monomial lies, preferring the
/// last variables, or `None` for the whole ring.
pub(crate) fn independent_set(leading: &[Exponents], variables: usize) -> Option<Vec<usize>> {
    let supports =
        minimal(leading.iter().map(|lead| lead.iter().map(|&e| e.min(1)).collect()).collect());
    let dimension_of = |supports: &[Exponents]| HilbertSeries::new(supports, variables).dimension();
    let dimension = dimension_of(&supports)?;
    // A variable is in some largest set exactly if setting it to one keeps the dimension.
    let (mut remaining, mut chosen) = (supports, Vec::new());
    for variable in (0..variables).rev() {
        let mut without = remaining.clone();
        without.iter_mut().for_each(|support| support[variable] = 0);
        if chosen.len() < dimension && dimension_of(&without) == Some(dimension) {
            remaining = without;
            chosen.insert(0, variable);
        }
    }
    Some(chosen)
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;

    #[test]
    fn the_polynomial_counts_monomials_and_the_independent_set_is_largest() {
        const DEGREE: u32 = 14;
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let leading: Vec<Exponents> = (0..rng.usize(0..6))
                .map(|_| (0..3).map(|_| rng.u32(0..6).saturating_sub(2)).collect())
                .collect();
            let is_outside =
                |m: &[u32; 3]| !leading.iter().any(|lead| lead.iter().zip(m).all(|(l, m)| l <= m));
            let cube = (0..(DEGREE + 1).pow(3))
                .map(|i| [1, DEGREE + 1, (DEGREE + 1).pow(2)].map(|unit| i / unit % (DEGREE + 1)));
            let count =
                cube.clone().filter(|m| m.iter().sum::<u32>() <= DEGREE).filter(is_outside).count();
            let series = HilbertSeries::new(&leading, 3);
            let (numerator, denominator) = series.affine_polynomial(Var(0));
            let value = numerator.evaluate(|_| BigRational::from_integer(DEGREE.into()));
            assert_eq!(value, (denominator.to_bigint() * count).into(), "{leading:?}");
            let low = rng.u32(..5);
            let is_low = |m: &[u32; 3]| m.iter().sum::<u32>() <= low && is_outside(m);
            assert_eq!(series.affine_function(low), (cube.filter(is_low).count() as i64).into());
            if series.dimension() == Some(0) {
                assert_eq!(series.degree(), (count as i64).into());
            }
            let set = independent_set(&leading, 3);
            assert_eq!(set.as_ref().map(Vec::len), series.dimension());
            assert!(
                set.is_none_or(|set| is_outside(
                    &[0, 1, 2].map(|v| 9 * u32::from(set.contains(&v)))
                ))
            );
        }
    }
}
