//! Resultants, by the subresultant remainder sequence (Cohen, *A Course in Computational Algebraic
//! Number Theory*, Algorithm 3.3.7).

use super::{Poly, Var};

impl Poly {
    /// The determinant of Sylvester's matrix in `var`; zero if either polynomial is.
    pub(crate) fn resultant(&self, other: &Self, var: Var) -> Self {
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
