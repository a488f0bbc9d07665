//! Dense polynomials in one variable over eight prime fields at once.
//!
//! A coefficient counts as zero when it is zero in every lane. An operation that must invert one
//! which is zero in only some lanes returns `None`: one of the primes is unlucky.

use crate::arith::{Fields, Lanes};
use crate::budget;

/// Coefficients from the constant up, the last one not zero.
#[derive(Clone, Default)]
pub(in crate::groebner) struct Univariate(Vec<Lanes>);

impl Univariate {
    pub(super) fn new(mut coefficients: Vec<Lanes>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub(super) fn coefficients(&self) -> &[Lanes] {
        &self.0
    }

    pub(in crate::groebner) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The `len` lowest coefficients, the highest of them first.
    pub(in crate::groebner) fn descending(&self, len: usize) -> Vec<Lanes> {
        (0..len).rev().map(|power| self.0.get(power).copied().unwrap_or(Lanes::ZERO)).collect()
    }

    pub(in crate::groebner) fn derivative(&self, fields: &Fields) -> Self {
        let term = |(power, &c): (i64, &Lanes)| fields.mul(c, fields.residues(&power.into()));
        Self::new((0..).zip(&self.0).skip(1).map(term).collect())
    }

    pub(super) fn monic(mut self, fields: &Fields) -> Option<Self> {
        let inverse = fields.inverse(*self.0.last()?)?;
        fields.scale(&mut self.0, inverse);
        Some(self)
    }

    /// Adds `factor · T^shift · other`.
    fn add_shifted(&mut self, fields: &Fields, other: &Self, factor: Lanes, shift: usize) {
        budget::spend(1 + other.0.len() / 8);
        self.0.resize(self.0.len().max(other.0.len() + shift), Lanes::ZERO);
        fields.add_scaled(&mut self.0[shift..], &other.0, &factor);
        while self.0.pop_if(|last| last.is_zero()).is_some() {}
    }

    /// The product modulo a monic polynomial.
    pub(super) fn mul_mod(&self, fields: &Fields, other: &Self, modulus: &Self) -> Self {
        budget::spend(self.0.len() * other.0.len() / 16);
        let coefficient = |power: usize| {
            let lowest = (power + 1).saturating_sub(other.0.len());
            fields.dot(self.0[lowest..].iter().zip(other.0[..=power - lowest].iter().rev()))
        };
        let len =
            if self.0.is_empty() || other.0.is_empty() { 0 } else { self.degree() + other.0.len() };
        let mut product = Self::new((0..len).map(coefficient).collect());
        while let Some(shift) = product.0.len().checked_sub(modulus.0.len()) {
            product.add_shifted(fields, modulus, fields.neg(product.0[product.degree()]), shift);
        }
        product
    }

    /// Euclid's algorithm up to the first remainder r with at most `len` coefficients. Returns r
    /// and the factor t with `t · self ≡ r` modulo `modulus`.
    pub(super) fn euclid(
        &self,
        fields: &Fields,
        modulus: &Self,
        len: usize,
    ) -> Option<(Self, Self)> {
        let mut previous = (modulus.clone(), Self::default());
        let mut current = (self.clone(), Self(vec![Lanes::ONE]));
        while current.0.0.len() > len {
            let inverse = fields.neg(fields.inverse(*current.0.0.last()?)?);
            while let Some(shift) = previous.0.0.len().checked_sub(current.0.0.len()) {
                let factor = fields.mul(*previous.0.0.last()?, inverse);
                previous.0.add_shifted(fields, &current.0, factor, shift);
                previous.1.add_shifted(fields, &current.1, factor, shift);
            }
            std::mem::swap(&mut previous, &mut current);
        }
        Some(current)
    }

    /// The inverse modulo a polynomial of higher degree, if the two are coprime.
    pub(super) fn inverse(&self, fields: &Fields, modulus: &Self) -> Option<Self> {
        let (constant, mut factor) = self.euclid(fields, modulus, 1)?;
        fields.scale(&mut factor.0, fields.inverse(*constant.0.first()?)?);
        Some(factor)
    }

    pub(in crate::groebner) fn is_squarefree(&self, fields: &Fields) -> Option<bool> {
        let (last, _) = self.derivative(fields).euclid(fields, self, 1)?;
        Some(!last.0.is_empty())
    }
}
