//! Complex numbers with dyadic parts, and the discs around them.

use std::ops::Sub;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::arith::Interval;

/// The radius of a [`Disc`] is 2 to this power, in units of its centre's last place.
pub(super) const RADIUS_BITS: i64 = 2;

/// `(re + i·im) · 2^exponent`
#[derive(Clone, Debug)]
pub(super) struct Point {
    pub re: BigInt,
    pub im: BigInt,
    pub exponent: i64,
}

/// The closed disc of radius `2^(exponent + RADIUS_BITS)` around a point.
#[derive(Clone, Debug)]
pub(super) struct Disc(pub Point);

/// ⌊n · 2^by⌋
pub(super) fn shifted(n: &BigInt, by: i64) -> BigInt {
    if by >= 0 { n << by } else { n >> -by }
}

impl Point {
    pub(super) fn real(re: BigInt, exponent: i64) -> Self {
        Self { re, im: BigInt::zero(), exponent }
    }

    /// The length of the longer part.
    pub(super) fn bits(&self) -> i64 {
        self.re.bits().max(self.im.bits()) as i64
    }

    pub(super) fn is_zero(&self) -> bool {
        self.bits() == 0
    }

    /// The same number with each part rounded down to a multiple of `2^exponent`.
    pub(super) fn at_exponent(&self, exponent: i64) -> Self {
        let by = self.exponent - exponent;
        Self { re: shifted(&self.re, by), im: shifted(&self.im, by), exponent }
    }

    /// The leading bits of the parts, and the power of two that they are to be multiplied by.
    pub(super) fn to_floats(&self) -> (f64, f64, i64) {
        let head = self.at_exponent(self.exponent + self.bits() - 60);
        let float = |part: &BigInt| part.to_f64().unwrap_or(0.0);
        (float(&head.re), float(&head.im), head.exponent)
    }

    /// The binary logarithm of the modulus, to about 50 bits.
    pub(super) fn log2(&self) -> f64 {
        let (re, im, exponent) = self.to_floats();
        re.hypot(im).log2() + exponent as f64
    }

    /// The quotient to `bits` bits.
    pub(super) fn div(&self, divisor: &Self, bits: i64) -> Self {
        let (a, b) = (self, divisor);
        let by = (bits + b.bits() - a.bits() + 2).max(0);
        let norm = &b.re * &b.re + &b.im * &b.im;
        Self {
            re: ((&a.re * &b.re + &a.im * &b.im) << by) / &norm,
            im: ((&a.im * &b.re - &a.re * &b.im) << by) / norm,
            exponent: a.exponent - b.exponent - by,
        }
    }
}

impl Sub for &Point {
    type Output = Point;

    fn sub(self, other: Self) -> Point {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.at_exponent(exponent), other.at_exponent(exponent));
        Point { re: a.re - b.re, im: a.im - b.im, exponent }
    }
}

impl Disc {
    pub(super) fn excludes_zero(&self) -> bool {
        self.0.bits() > RADIUS_BITS + 1
    }

    /// Intervals that hold the real and the imaginary parts.
    pub(super) fn parts(&self) -> [Interval; 2] {
        let (radius, precision) = (1 << RADIUS_BITS, self.0.bits() as u32 + 32);
        [&self.0.re, &self.0.im].map(|part| {
            Interval::from_dyadic(part - radius, part + radius, self.0.exponent, precision)
        })
    }
}
