//! Dense integer polynomials in one variable, evaluated in fixed point with a known error.
//!
//! Horner's rule runs on no more bits than the answer needs, which is usually far fewer than
//! the coefficients have.

use num_bigint::BigInt;
use num_traits::Zero;

use super::point::{Disc, Point, RADIUS_BITS, shifted};
use crate::budget;
use crate::poly::Poly;

/// Covers the rounding in a logarithm computed in floating point.
const LOG_SLACK: f64 = 1e-6;

/// Coefficients from the constant up.
#[derive(Clone, Debug)]
pub(super) struct Dense(pub Vec<BigInt>);

impl From<&Poly> for Dense {
    fn from(poly: &Poly) -> Self {
        debug_assert!(poly.vars().len() <= 1);
        let len = poly.total_degree() as usize + 1;
        budget::reserve(len * size_of::<BigInt>());
        let mut coefficients = vec![BigInt::zero(); len];
        for (monomial, coefficient) in poly.terms() {
            coefficients[monomial.total_degree() as usize] = coefficient.to_bigint();
        }
        Self(coefficients)
    }
}

impl Dense {
    pub(super) fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub(super) fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(power, c)| c * power).collect())
    }

    fn length_bits(&self) -> i64 {
        i64::from(self.0.len().ilog2()) + 1
    }

    /// An upper bound for log₂ Σ |cᵢ|·r^(i − lowest) over i ≥ lowest, given log₂ r.
    fn size(&self, log_radius: f64, lowest: usize) -> i64 {
        let terms = self.0.iter().skip(lowest).enumerate().filter(|term| !term.1.is_zero());
        let logs =
            terms.map(|(power, c)| c.bits() as f64 + power as f64 * (log_radius + LOG_SLACK));
        logs.reduce(f64::max).unwrap_or(0.0).ceil() as i64 + self.length_bits()
    }

    /// The value with an error below 2.5 units of `2^exponent`, and whether nothing was rounded
    /// on the way, in which case it is the exact value and may have a lower exponent.
    fn approximate(&self, z: &Point, exponent: i64) -> (Point, bool) {
        // Each step rounds by less than 3 units, and later steps multiply that by |z|.
        let growth = (z.log2().max(0.0) + LOG_SLACK) * self.degree() as f64;
        let exact_exponent = z.exponent.min(0) * self.degree() as i64;
        let working =
            (exponent - growth.ceil() as i64 - self.length_bits() - 2).max(exact_exponent);
        let mut sum = Point::real(BigInt::zero(), working);
        for coefficient in self.0.iter().rev() {
            budget::spend(8 + (sum.bits() * z.bits()) as usize / 16384);
            let (mut re, mut im) = (&sum.re * &z.re, BigInt::zero());
            if !z.im.is_zero() {
                re -= &sum.im * &z.im;
                im = &sum.re * &z.im + &sum.im * &z.re;
            }
            let rescale = |n: BigInt| {
                if z.exponent >= 0 { n << z.exponent } else { n >> -z.exponent }
            };
            (sum.re, sum.im) = (rescale(re) + shifted(coefficient, -working), rescale(im));
        }
        match working == exact_exponent {
            true => (sum, true),
            false => (sum.at_exponent(exponent), false),
        }
    }

    /// The value with a relative error below `2^-bits`; so zero only if it is exactly zero.
    /// `lost` guesses how many bits cancel, and is corrected.
    pub(super) fn value(&self, z: &Point, bits: i64, lost: &mut i64) -> Point {
        if z.is_zero() {
            return Point::real(self.0[0].clone(), 0);
        }
        let size = self.size(z.log2(), 0);
        loop {
            let (value, is_exact) = self.approximate(z, size - *lost - bits - 32);
            if value.bits() > bits + 3 || is_exact {
                if !value.is_zero() {
                    *lost = size - value.bits() - value.exponent;
                }
                return value;
            }
            *lost += (*lost).max(64);
        }
    }

    /// A disc that holds the value at every point of a disc.
    pub(super) fn image(&self, Disc(centre): &Disc) -> Disc {
        let log_radius = centre.exponent + RADIUS_BITS;
        let (large, small) =
            (centre.log2().max(log_radius as f64), centre.log2().min(log_radius as f64));
        let reach = large + (small - large).exp2().ln_1p() * std::f64::consts::LOG2_E;
        // The slope times the radius is at most one unit, and the rounding at most 2.5.
        let exponent = self.size(reach, 1) + self.length_bits() + log_radius;
        Disc(self.approximate(centre, exponent).0.at_exponent(exponent))
    }
}
