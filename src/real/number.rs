//! One coordinate of a real algebraic point, and simple fractions between two.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::arith::Interval;
use crate::poly::{Poly, Var};
use crate::roots::{RealRoot, real_roots};

#[derive(Clone, Debug)]
pub(super) enum Number {
    Rational(BigRational),
    /// A root of a squarefree polynomial in one variable.
    Plain(Poly, RealRoot),
    /// The same where the coefficients depend on earlier coordinates. The first is not zero there.
    Relative(Poly, Bracket),
}

/// Two numbers, strictly between which a polynomial has one root.
#[derive(Clone, Debug)]
pub(super) struct Bracket {
    pub ends: [BigRational; 2],
    /// The polynomial is negative at the lower end.
    pub rises: bool,
}

impl Number {
    /// The roots of a squarefree polynomial in one variable, in increasing order.
    pub(super) fn roots(poly: &Poly, var: Var) -> Vec<Self> {
        match poly.degree(var) {
            0 => Vec::new(),
            1 => {
                let [low, high] = [0, 1].map(|k| poly.coefficient(var, k));
                let [low, high] = [low, high].map(|c| c.leading_coefficient().to_bigint());
                vec![Self::Rational(BigRational::new(-low, high))]
            }
            _ => real_roots(poly).into_iter().map(|root| Self::Plain(poly.clone(), root)).collect(),
        }
    }

    /// A polynomial in `var` of which it is a simple root.
    pub(super) fn polynomial(&self, var: Var) -> Poly {
        match self {
            Self::Rational(value) => {
                let [above, below] = parts(value);
                below * Poly::var(var) - above
            }
            Self::Plain(poly, _) | Self::Relative(poly, _) => poly.clone(),
        }
    }

    /// Grows with the cost of computing with it.
    pub(super) fn cost(&self) -> (u8, u32) {
        match self {
            Self::Rational(_) => (0, 0),
            Self::Plain(poly, _) => (1, poly.total_degree()),
            Self::Relative(poly, _) => (2, poly.total_degree()),
        }
    }

    /// Goes over to the minimal polynomial, where that needs only factoring.
    pub(super) fn simplify(&mut self, var: Var) {
        let Self::Plain(poly, root) = self else {
            return;
        };
        let minimal = root.minimal_polynomial();
        let (mut roots, mut bits) = (Vec::new(), 32);
        if minimal.degree(var) < poly.degree(var) {
            roots = Self::roots(&minimal, var);
        }
        while roots.len() > 1 {
            let around = root.enclosure(bits);
            roots.retain_mut(|own| own.alone(bits).is_some_and(|near| near.overlaps(&around)));
            bits *= 2;
        }
        if let Some(simpler) = roots.pop() {
            *self = simpler;
        }
    }

    /// An enclosure, unless it depends on other coordinates.
    pub(super) fn alone(&mut self, bits: u32) -> Option<Interval> {
        match self {
            Self::Rational(value) => Some(Interval::from_rational(value, bits)),
            Self::Plain(_, root) => Some(&root.enclosure(bits) + &Interval::from_integer(0, bits)),
            Self::Relative(..) => None,
        }
    }
}

/// The numerator and the denominator.
pub(super) fn parts(value: &BigRational) -> [Poly; 2] {
    [value.numer(), value.denom()].map(|part| Poly::constant(part.clone().into()))
}

/// The fraction of least denominator strictly between two ends, by continued fractions. A missing
/// end is infinite. One is preferred to zero, which is so often special.
pub(super) fn simplest(low: Option<&BigRational>, high: Option<&BigRational>) -> BigRational {
    let one = BigRational::one();
    let holds = |x: &BigRational| low.is_none_or(|low| low < x) && high.is_none_or(|end| x < end);
    if holds(&one) {
        return one;
    } else if holds(&BigRational::zero()) {
        return BigRational::zero();
    }
    let Some(low) = low.filter(|low| !low.is_negative()) else {
        let mirrored = [high, low].map(|end| end.map(|end| -end));
        return -simplest(mirrored[0].as_ref(), mirrored[1].as_ref());
    };
    let (mut low, mut high, mut wholes) = (low.clone(), high.cloned(), Vec::new());
    loop {
        crate::budget::spend(8 + low.denom().bits() as usize / 16);
        let whole = low.floor();
        let Some(end) = high.filter(|end| *end <= &whole + &one) else {
            return wholes.into_iter().rev().fold(whole + one, |rest, whole| rest.recip() + whole);
        };
        high = (low != whole).then(|| (&low - &whole).recip());
        low = (end - &whole).recip();
        wholes.push(whole);
    }
}
