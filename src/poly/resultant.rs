//! Resultants and pseudo-division. Small or sparse polynomials go by the subresultant remainder
//! sequence (Cohen, *A Course in Computational Algebraic Number Theory*, Algorithm 3.3.7).

use super::{Poly, Var, modular};

/// The least product of the two degrees at which values on a grid beat the remainder sequence.
const MODULAR_FROM: u32 = 12;

impl Poly {
    /// The determinant of Sylvester's matrix in `var`; zero if either polynomial is.
    pub(crate) fn resultant(&self, other: &Self, var: Var) -> Self {
        let others = self.vars().iter().chain(other.vars().iter().filter(|v| !self.contains(**v)));
        let is_dense = others.count() <= 3
            && self.degree(var).min(other.degree(var)) > 1
            && self.degree(var).saturating_mul(other.degree(var)) >= MODULAR_FROM;
        let modular = is_dense.then(|| modular::resultant(self, other, var)).flatten();
        modular.unwrap_or_else(|| self.remainder_sequence(other, var, &mut |_, _| {}))
    }

    /// The subresultants in `var` that have their full degree, from the lowest up, and last the
    /// polynomial of lower degree. Wherever the two leading coefficients are not zero, the gcd is
    /// the first of these whose leading coefficient is not zero there.
    pub(crate) fn subresultants(&self, other: &Self, var: Var) -> Vec<Self> {
        let lower = if self.degree(var) < other.degree(var) { self } else { other };
        let mut chain = vec![lower.clone()];
        let resultant = self.remainder_sequence(other, var, &mut |remainder, scale| {
            let lead = &remainder[remainder.len() - 1];
            if remainder.len() <= lower.degree(var) as usize {
                let parts = remainder.iter().map(|c| (c * scale).cancel(lead));
                chain.push(Self::from_coefficients(parts, var));
            }
        });
        chain.extend((!resultant.is_zero()).then_some(resultant));
        chain.reverse();
        chain
    }

    /// The quotient and the remainder in `var`, of this times a power of the divisor's leading
    /// coefficient.
    pub(crate) fn pseudo_divide(&self, divisor: &Self, var: Var) -> [Self; 2] {
        let (dividend, parts) = (self.coefficients(var), divisor.coefficients(var));
        let power = (dividend.len() + 1).saturating_sub(parts.len()) as u32;
        let remainder = Self::from_coefficients(pseudo_remainder(dividend, &parts), var);
        let multiple = self * &parts[parts.len() - 1].pow(power) - &remainder;
        [multiple.cancel(divisor), remainder]
    }

    /// The polynomial with these coefficients, the constant first.
    pub(crate) fn from_coefficients(parts: impl IntoIterator<Item = Self>, var: Var) -> Self {
        parts.into_iter().zip(0..).map(|(part, k)| part * Self::var(var).pow(k)).sum()
    }

    /// The resultant. Each divisor on the way is shown with the leading coefficient of the
    /// subresultant of its degree.
    fn remainder_sequence(
        &self,
        other: &Self,
        var: Var,
        visit: &mut dyn FnMut(&[Self], &Self),
    ) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        let (mut a, mut b) = (self.coefficients(var), other.coefficients(var));
        let both_odd =
            |a: &[Self], b: &[Self]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
        let mut negate = false;
        if a.len() < b.len() {
            negate = both_odd(&a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        let next_scale = |lead: &Self, scale: Self, drop: u32| match drop {
            0 => scale,
            _ => lead.pow(drop).cancel(&scale.pow(drop - 1)),
        };
        let (mut lead, mut scale) = (Self::one(), Self::one());
        while b.len() > 1 {
            negate ^= both_odd(&a, &b);
            let drop = (a.len() - b.len()) as u32;
            let divisor = lead * scale.pow(drop);
            let remainder = pseudo_remainder(a, &b).iter().map(|c| c.cancel(&divisor)).collect();
            (a, b) = (b, remainder);
            lead = a[a.len() - 1].clone();
            scale = next_scale(&lead, scale, drop);
            visit(&a, &scale);
        }
        let result =
            b.first().map_or_else(Self::zero, |last| next_scale(last, scale, a.len() as u32 - 1));
        if negate { -result } else { result }
    }
}

/// The remainder of `a` times one more power of `b`'s leading coefficient than their degrees differ.
fn pseudo_remainder(mut a: Vec<Poly>, b: &[Poly]) -> Vec<Poly> {
    let (lower, lead) = (&b[..b.len() - 1], &b[b.len() - 1]);
    while a.len() >= b.len() {
        let (shift, top) = (a.len() - b.len(), a.pop().unwrap_or_default());
        for (power, c) in a.iter_mut().enumerate() {
            *c = &*c * lead;
            if power >= shift {
                *c = &*c - &top * &lower[power - shift];
            }
        }
    }
    while a.pop_if(|top| top.is_zero()).is_some() {}
    a
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{poly, var};

    #[test]
    fn the_grid_agrees_with_the_remainder_sequence() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..150 {
            let mut random = || {
                let terms = (0..rng.usize(2..12)).map(|_| {
                    let powers = (0..=round % 3).map(|v| (Var(v), rng.u32(0..5))).collect();
                    (powers, rng.i64(-1 << 40..1 << 40).into())
                });
                Poly::from_terms(terms.collect::<Vec<_>>()) + Poly::var(Var(0))
            };
            let (a, b) = (random(), random());
            let slow = a.remainder_sequence(&b, Var(0), &mut |_, _| {});
            assert_eq!(modular::resultant(&a, &b, Var(0)), Some(slow));
        }
    }

    #[test]
    fn subresultants_give_the_gcd_for_special_coefficients() {
        // At y = 1 the two share x - 1 and nothing else.
        let (a, b, x) = (poly("x^3 - y"), poly("x^2 + x*y - 2"), var('x'));
        let at_one = |p: &Poly| p.substitute(var('y'), &Poly::one());
        let chain = a.subresultants(&b, x);
        let gcd = chain.iter().find(|own| !at_one(&own.leading_in(x)).is_zero()).unwrap();
        assert_eq!(at_one(gcd).primitive().1, poly("x - 1"));
    }
}
