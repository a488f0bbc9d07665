//! Dense polynomials in one variable over a prime field, by the classical algorithms.

use super::{Residue, WordField};
use crate::budget;

/// Coefficients from the constant term up. Results have no leading zero, so zero is empty.
pub(in crate::poly) type Dense = Vec<Residue>;

pub(super) fn trim(a: &mut Dense) {
    while a.pop_if(|top| top.is_zero()).is_some() {}
}

impl WordField {
    pub(in crate::poly) fn value(&self, a: &[Residue], at: Residue) -> Residue {
        a.iter().rev().fold(Residue::ZERO, |high, &c| self.mul_add(high, at, c))
    }

    /// Adds `factor * b` to the start of `a`.
    #[inline]
    pub(crate) fn add_multiple(&self, a: &mut [Residue], factor: Residue, b: &[Residue]) {
        budget::spend(1 + b.len() / 2);
        for (x, &y) in a.iter_mut().zip(b) {
            *x = self.mul_add(factor, y, *x);
        }
    }

    pub(crate) fn scaled(&self, mut a: Dense, factor: Residue) -> Dense {
        for c in &mut a {
            *c = self.mul(*c, factor);
        }
        a
    }

    pub(in crate::poly) fn monic(&self, a: Dense) -> Dense {
        let inverse = self.inv(a.last().copied().unwrap_or(self.one));
        self.scaled(a, inverse)
    }

    pub(in crate::poly) fn derivative(&self, a: &[Residue]) -> Dense {
        let mut result =
            a.iter().zip(0..).skip(1).map(|(&c, k)| self.mul(c, self.word(k))).collect();
        trim(&mut result);
        result
    }

    pub(in crate::poly) fn difference(&self, mut a: Dense, b: &[Residue]) -> Dense {
        a.resize(a.len().max(b.len()), Residue::ZERO);
        for (x, &y) in a.iter_mut().zip(b) {
            *x = self.sub(*x, y);
        }
        trim(&mut a);
        a
    }

    pub(in crate::poly) fn product(&self, a: &[Residue], b: &[Residue]) -> Dense {
        if a.is_empty() || b.is_empty() {
            return Dense::new();
        }
        let mut product = vec![Residue::ZERO; a.len() + b.len() - 1];
        for (shift, &c) in a.iter().enumerate() {
            self.add_multiple(&mut product[shift..], c, b);
        }
        product
    }

    /// The quotient and remainder by a monic polynomial.
    pub(in crate::poly) fn divide(&self, mut a: Dense, monic: &[Residue]) -> (Dense, Dense) {
        let degree = self.divide_in_place(&mut a, monic);
        let quotient = a.split_off(degree);
        trim(&mut a);
        (quotient, a)
    }

    pub(in crate::poly) fn remainder(&self, mut a: Dense, monic: &[Residue]) -> Dense {
        let degree = self.divide_in_place(&mut a, monic);
        a.truncate(degree);
        trim(&mut a);
        a
    }

    /// Leaves the remainder below the place returned, and the quotient from there on.
    fn divide_in_place(&self, a: &mut [Residue], monic: &[Residue]) -> usize {
        let degree = monic.len() - 1;
        for top in (degree..a.len()).rev() {
            let factor = self.neg(a[top]);
            self.add_multiple(&mut a[top - degree..top], factor, &monic[..degree]);
        }
        degree.min(a.len())
    }

    /// Some multiple of the gcd. Euclid's steps cross-multiply, since an inversion costs a hundred
    /// products.
    pub(in crate::poly) fn gcd(&self, mut a: Dense, mut b: Dense) -> Dense {
        trim(&mut a);
        trim(&mut b);
        while b.len() > 1 {
            if a.len() > b.len() + 16 {
                b = self.monic(b);
                a = self.remainder(a, &b);
            }
            let (lower, lead) = (&b[..b.len() - 1], b[b.len() - 1]);
            while a.len() >= b.len() {
                let (shift, top) = (a.len() - b.len(), a.pop().unwrap_or_default());
                a = self.scaled(a, lead);
                self.add_multiple(&mut a[shift..], self.neg(top), lower);
                trim(&mut a);
            }
            std::mem::swap(&mut a, &mut b);
        }
        if b.is_empty() { a } else { b }
    }

    pub(in crate::poly) fn is_squarefree(&self, a: &[Residue]) -> bool {
        self.gcd(a.to_vec(), self.derivative(a)).len() == 1
    }

    /// The inverse of `a` modulo a monic polynomial, if they are coprime.
    pub(in crate::poly) fn inverse_modulo(&self, a: Dense, monic: &[Residue]) -> Option<Dense> {
        // Each remainder equals `a` times its cofactor, modulo `monic`.
        let (mut previous, mut previous_cofactor) = (monic.to_vec(), Dense::new());
        let (mut current, mut cofactor) = (self.remainder(a, monic), vec![self.one]);
        loop {
            let inverse = self.inv(*current.last()?);
            (current, cofactor) = (self.scaled(current, inverse), self.scaled(cofactor, inverse));
            if current.len() == 1 {
                return Some(cofactor);
            }
            let (quotient, next) = self.divide(previous, &current);
            let next_cofactor =
                self.difference(previous_cofactor, &self.product(&quotient, &cofactor));
            (previous, previous_cofactor, current, cofactor) =
                (current, cofactor, next, next_cofactor);
        }
    }

    /// Replaces `a(y)` by `a(y + by)`.
    pub(in crate::poly) fn translate(&self, a: &mut [Residue], by: Residue) {
        for start in 0..a.len() {
            budget::spend(a.len() / 2);
            for k in (start..a.len() - 1).rev() {
                a[k] = self.mul_add(a[k + 1], by, a[k]);
            }
        }
    }

    /// For each node, the product of `z - other` over the other nodes.
    pub(super) fn node_polynomials(&self, nodes: &[Residue]) -> impl Iterator<Item = Dense> {
        let mut all = vec![Residue::ZERO; nodes.len() + 1];
        all[nodes.len()] = self.one;
        for (count, &node) in nodes.iter().enumerate() {
            budget::spend(count / 2);
            for k in nodes.len() - count - 1..nodes.len() {
                all[k] = self.sub(all[k], self.mul(node, all[k + 1]));
            }
        }
        nodes.iter().map(move |&node| {
            budget::spend(nodes.len());
            let mut quotient = all[1..].to_vec();
            for k in (1..quotient.len()).rev() {
                quotient[k - 1] = self.mul_add(quotient[k], node, quotient[k - 1]);
            }
            quotient
        })
    }

    /// The polynomials that are 1 at one node and 0 at the others, if the nodes differ.
    pub(in crate::poly) fn lagrange_basis(&self, nodes: &[Residue]) -> Option<Vec<Dense>> {
        budget::reserve(nodes.len() * nodes.len() * size_of::<Residue>());
        let basis: Vec<_> = self.node_polynomials(nodes).collect();
        let mut scales: Vec<_> =
            basis.iter().zip(nodes).map(|(q, &at)| self.value(q, at)).collect();
        self.invert_all(&mut scales)?;
        Some(basis.into_iter().zip(scales).map(|(q, scale)| self.scaled(q, scale)).collect())
    }
}
