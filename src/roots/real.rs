//! Real algebraic numbers: a squarefree polynomial and a cell that holds one of its roots.
//!
//! A cell shrinks by guessing the root's subcell from a secant and checking two signs. The
//! number of subcells is squared after each success (Abbott, "Quadratic interval refinement for
//! real roots", 2006).

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::Zero;

use super::dense::Dense;
use super::isolate::{Place, isolate};
use super::point::{Disc, Point};
use super::{Defining, Root, bits_for_digits, precisions};
use crate::arith::{Decimal, Interval};
use crate::poly::Poly;

/// A real root of a polynomial in one variable. Polynomials are evaluated at it in that variable.
#[derive(Clone, Debug)]
pub(crate) struct RealRoot {
    defining: Arc<Defining>,
    place: Place,
    /// The next cut makes 2 to this power subcells.
    stride: i64,
    /// The bits that cancel in the polynomial's value at the ends of the cell.
    lost: i64,
}

/// The distinct real roots of a nonzero polynomial in one variable, in increasing order.
pub(crate) fn real_roots(poly: &Poly) -> Vec<RealRoot> {
    RealRoot::all(&Defining::new(poly))
}

impl Root for RealRoot {
    fn defining(&self) -> &Arc<Defining> {
        &self.defining
    }

    fn disc(&mut self, bits: i64) -> Disc {
        let mut ends = None;
        loop {
            match &self.place {
                Place::Exact(root) => {
                    return Disc(root.at_exponent(root.exponent - (bits - root.bits()).max(0)));
                }
                Place::Between { left, .. } if left.bits() >= bits => {
                    return Disc(left.at_exponent(left.exponent + left.bits() - bits));
                }
                Place::Between { left, before } => {
                    ends = self.cut(left.clone(), *before, bits, ends)
                }
            }
        }
    }
}

impl RealRoot {
    pub(super) fn all(defining: &Arc<Defining>) -> Vec<Self> {
        let root = |place| Self { defining: defining.clone(), place, stride: 2, lost: 0 };
        isolate(&defining.dense).into_iter().map(root).collect()
    }

    /// Tries one cut. Takes and returns the values at the ends of the cell, where they are known.
    fn cut(
        &mut self,
        left: Point,
        before: Sign,
        bits: i64,
        ends: Option<[Point; 2]>,
    ) -> Option<[Point; 2]> {
        let stride = self.stride.min(bits + 1 - left.bits());
        let (first, last) = (&left.re << stride, (&left.re + 1) << stride);
        let point = |index: &BigInt| Point::real(BigInt::clone(index), left.exponent - stride);
        let (f, mut lost) = (&self.defining.dense, self.lost);
        let [low, high] = ends.unwrap_or_else(|| {
            [&first, &last].map(|end| f.value(&point(end), stride + 4, &mut lost))
        });
        let fall = &low - &high;
        let offset = match fall.is_zero() {
            true => BigInt::zero(),
            false => ((low.div(&fall, stride + 4).at_exponent(-stride - 1).re) + 1) >> 1,
        };
        let guess: BigInt = (&first + offset).clamp(&first + 1, &last - 1);
        lost += stride;
        let next_bits = (2 * stride).min(bits - left.bits() - stride).max(0) + 4;
        let at_guess = f.value(&point(&guess), next_bits, &mut lost.clone());
        let goes_right = at_guess.re.sign() == before;
        let neighbour = if goes_right { &guess + 1 } else { &guess - 1 };
        let at_neighbour = f.value(&point(&neighbour), next_bits, &mut lost);
        let is_end = neighbour == first || neighbour == last;
        if at_guess.is_zero() || at_neighbour.is_zero() && !is_end {
            self.place = Place::Exact(point(if at_guess.is_zero() { &guess } else { &neighbour }));
            return None;
        }
        if !is_end && at_neighbour.re.sign() == at_guess.re.sign() {
            self.stride = (stride / 2).max(1);
            return Some([low, high]);
        }
        (self.stride, self.lost) = (self.stride.max(2 * stride), lost);
        self.place = Place::Between { left: point(&guess.min(neighbour)), before };
        Some(if goes_right { [at_guess, at_neighbour] } else { [at_neighbour, at_guess] })
    }

    /// An interval around the root with about `bits` correct bits.
    pub(crate) fn enclosure(&mut self, bits: u32) -> Interval {
        let [real, _] = self.disc(i64::from(bits) + 4).parts();
        real
    }

    /// The exact sign of a polynomial at the root.
    pub(crate) fn sign_of(&mut self, poly: &Poly) -> Ordering {
        let dense = Dense::from(poly);
        let sign = |root: &mut Self, bits| dense.image(&root.disc(bits)).parts()[0].sign();
        sign(self, 64).unwrap_or_else(|| match self.is_root_of(poly) {
            true => Ordering::Equal,
            false => precisions(128, |bits| sign(self, bits)),
        })
    }

    /// Narrower and narrower intervals around a quotient, until `accept` takes one. The
    /// denominator is not zero at the root.
    pub(super) fn narrow<T>(
        &mut self,
        numerator: &Poly,
        denominator: &Poly,
        bits: i64,
        mut accept: impl FnMut(&mut Self, Interval) -> Option<T>,
    ) -> T {
        let (numerator, denominator) = (Dense::from(numerator), Dense::from(denominator));
        precisions(bits + self.cancellation(), |bits| {
            let disc = self.disc(bits);
            let ([above, _], [below, _]) =
                (numerator.image(&disc).parts(), denominator.image(&disc).parts());
            accept(self, above.div(&below)?)
        })
    }

    /// The bits that cancel in the derivative at the root: a guess for other polynomials.
    fn cancellation(&mut self) -> i64 {
        self.disc(32);
        match &self.place {
            Place::Exact(_) => 0,
            Place::Between { left, .. } => (self.lost - left.bits()).max(0),
        }
    }

    /// A quotient of polynomials at the root, correctly rounded to `digits` significant digits.
    /// The denominator is not zero there.
    pub(crate) fn round_quotient(
        &mut self,
        numerator: &Poly,
        denominator: &Poly,
        digits: usize,
    ) -> Decimal {
        let (bits, mut excluded) = (bits_for_digits(digits), None);
        self.narrow(numerator, denominator, bits, |root, value| {
            // Zero, a tie and a short exact value are never told from their neighbours by intervals.
            let short = match value.contains_zero() {
                true => Decimal::round(&BigRational::zero(), 1),
                false => Decimal::round(&value.midpoint(), digits + 1).inexact(),
            };
            let suspect = short.value();
            if value.contains(&suspect) && excluded.as_ref() != Some(&short) {
                // The exact test is dear, so it waits until the agreement is no coincidence.
                let size = if suspect.is_zero() { 0 } else { value.magnitude() };
                if value.width_magnitude() > size - bits + 32 {
                    return None;
                }
                let scaled = |poly: &Poly, by: &BigInt| poly.scale(&by.clone().into());
                if root.is_root_of(
                    &(scaled(numerator, suspect.denom()) - scaled(denominator, suspect.numer())),
                ) {
                    return Some(Decimal::round(&suspect, digits));
                }
                excluded = Some(short);
            }
            value.round(digits)
        })
    }

    /// The root, correctly rounded to `digits` significant digits.
    pub(crate) fn round(&mut self, digits: usize) -> Decimal {
        self.round_quotient(&Poly::var(self.defining.variable), &Poly::one(), digits)
    }

    /// The primitive irreducible polynomial of which this is a root.
    pub(crate) fn minimal_polynomial(&mut self) -> Poly {
        let defining = self.defining.clone();
        let mut factors: Vec<_> = defining.factors().iter().map(|f| (f, Dense::from(f))).collect();
        precisions(64, |bits| {
            let disc = self.disc(bits);
            factors.retain(|factor| !factor.1.image(&disc).excludes_zero());
            (factors.len() == 1).then(|| factors[0].0.clone())
        })
    }
}
