//! Real intervals with dyadic ends, rounded outwards to a stated number of bits.
//!
//! Invariant: the result of an operation contains the result of that operation on every choice
//! of points from its operands. A result has the greater of its operands' precisions, and is a
//! single point whenever the operands are and the exact value fits.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::decimal::Decimal;
use crate::budget;

/// The closed interval from `low · 2^exponent` to `high · 2^exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    low: BigInt,
    high: BigInt,
    exponent: i64,
    precision: u32,
}

/// ⌊n · 2^shift⌋
fn floor_shift(n: &BigInt, shift: i64) -> BigInt {
    if shift >= 0 { n << shift } else { n >> -shift }
}

/// ⌈n · 2^shift⌉
fn ceil_shift(n: &BigInt, shift: i64) -> BigInt {
    if shift >= 0 { n << shift } else { -(-n >> -shift) }
}

fn dyadic(mantissa: BigInt, exponent: i64) -> BigRational {
    let Some(zeros) = mantissa.trailing_zeros() else {
        return BigRational::zero();
    };
    let (odd, exponent) = (mantissa >> zeros, exponent + zeros as i64);
    BigRational::new_raw(odd << exponent.max(0), BigInt::one() << (-exponent).max(0))
}

impl Interval {
    /// Encloses the interval from `low · 2^exponent` to `high · 2^exponent`.
    pub(crate) fn from_dyadic(low: BigInt, high: BigInt, exponent: i64, precision: u32) -> Self {
        debug_assert!(low <= high);
        let bits = low.bits().max(high.bits()) as i64;
        budget::spend(4 + (bits as usize / 512).pow(2));
        let excess = bits - i64::from(precision.max(2));
        let (low, high, exponent) = match excess {
            _ if bits == 0 => (low, high, 0),
            ..=0 => (low, high, exponent),
            _ => (low >> excess, ceil_shift(&high, -excess), exponent + excess),
        };
        Self { low, high, exponent, precision }
    }

    pub(crate) fn from_integer(n: impl Into<BigInt>, precision: u32) -> Self {
        let n = n.into();
        Self::from_dyadic(n.clone(), n, 0, precision)
    }

    pub(crate) fn from_rational(value: &BigRational, precision: u32) -> Self {
        let (numerator, denominator) = (value.numer(), value.denom());
        if denominator.is_one() {
            return Self::from_integer(numerator.clone(), precision);
        }
        let shift = i64::from(precision) + denominator.bits() as i64 - numerator.bits() as i64;
        let shift = shift.max(0);
        let (low, rest) = (numerator << shift).div_mod_floor(denominator);
        let high = &low + u8::from(!rest.is_zero());
        Self::from_dyadic(low, high, -shift, precision)
    }

    /// Encloses two numbers, the lower first, and all between them.
    pub(crate) fn spanning(low: &BigRational, high: &BigRational, precision: u32) -> Self {
        let [low, high] = [low, high].map(|end| Self::from_rational(end, precision));
        let exponent = low.exponent.min(high.exponent);
        let ends = (low.low << (low.exponent - exponent), high.high << (high.exponent - exponent));
        Self::from_dyadic(ends.0, ends.1, exponent, precision)
    }

    pub(crate) fn precision(&self) -> u32 {
        self.precision
    }

    fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    /// A number k such that every point is smaller than 2^k in size.
    pub(crate) fn magnitude(&self) -> i64 {
        self.low.bits().max(self.high.bits()) as i64 + self.exponent
    }

    /// The sign shared by every point, if there is one. `Equal` means exactly zero.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        if self.low.is_positive() {
            Some(Ordering::Greater)
        } else if self.high.is_negative() {
            Some(Ordering::Less)
        } else {
            self.is_zero().then_some(Ordering::Equal)
        }
    }

    pub(crate) fn contains_zero(&self) -> bool {
        !self.low.is_positive() && !self.high.is_negative()
    }

    pub(crate) fn contains(&self, value: &BigRational) -> bool {
        // Multiplied out, because `BigRational` compares by recursing as deep as two numbers agree.
        let scaled = value.numer() << (-self.exponent).max(0);
        let end = |end: &BigInt| (end * value.denom()) << self.exponent.max(0);
        end(&self.low) <= scaled && scaled <= end(&self.high)
    }

    /// Whether the two intervals have a point in common.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        (self - other).contains_zero()
    }

    pub(crate) fn lower(&self) -> BigRational {
        dyadic(self.low.clone(), self.exponent)
    }

    pub(crate) fn upper(&self) -> BigRational {
        dyadic(self.high.clone(), self.exponent)
    }

    pub(crate) fn midpoint(&self) -> BigRational {
        dyadic(&self.low + &self.high, self.exponent - 1)
    }

    /// The midpoint, approximately.
    pub(crate) fn to_f64(&self) -> f64 {
        let sum = &self.low + &self.high;
        let excess = sum.bits().saturating_sub(64);
        let scale = (self.exponent - 1 + excess as i64).clamp(-2000, 2000) as i32;
        // Two factors, because 2^scale alone may leave the range although the product does not.
        (sum >> excess).to_f64().unwrap_or(0.0)
            * 2f64.powi(scale / 2)
            * 2f64.powi(scale - scale / 2)
    }

    /// The value rounded to `digits` significant digits, if every point rounds alike.
    pub(crate) fn round(&self, digits: usize) -> Option<Decimal> {
        let low = Decimal::round(&self.lower(), digits);
        if self.low == self.high {
            return Some(low);
        }
        let high = Decimal::round(&self.upper(), digits).inexact();
        Some(low.inexact()).filter(|low| *low == high)
    }

    /// The text of [`Interval::round`].
    pub(crate) fn to_decimal(&self, digits: usize) -> Option<String> {
        self.round(digits).map(|decimal| decimal.to_string())
    }

    /// A number k such that the interval is shorter than 2^k.
    pub(crate) fn width_magnitude(&self) -> i64 {
        (&self.high - &self.low).bits() as i64 + self.exponent
    }

    pub(crate) fn abs(&self) -> Self {
        match self.sign() {
            Some(Ordering::Less) => -self,
            Some(_) => self.clone(),
            None => Self { low: BigInt::zero(), high: self.high.clone().max(-&self.low), ..*self },
        }
    }

    /// The square, which unlike `self * self` is never negative.
    pub(crate) fn square(&self) -> Self {
        let size = self.abs();
        &size * &size
    }

    /// The quotient, unless the divisor may be zero.
    pub(crate) fn div(&self, divisor: &Self) -> Option<Self> {
        match divisor.sign()? {
            Ordering::Equal => return None,
            Ordering::Less => return (-self).div(&-divisor),
            Ordering::Greater => {}
        }
        let precision = self.precision.max(divisor.precision);
        let own_bits = self.magnitude() - self.exponent;
        let shift = (i64::from(precision) + divisor.high.bits() as i64 - own_bits).max(0);
        let pick = |large| if large { &divisor.high } else { &divisor.low };
        let low = (&self.low << shift).div_floor(pick(self.low.is_positive()));
        let high = Integer::div_ceil(&(&self.high << shift), pick(self.high.is_negative()));
        let exponent = self.exponent - divisor.exponent - shift;
        Some(Self::from_dyadic(low, high, exponent, precision))
    }

    /// The square root, unless the radicand may be negative.
    pub(crate) fn sqrt(&self) -> Option<Self> {
        if self.low.is_negative() {
            return None;
        }
        let shift = (2 * i64::from(self.precision) - self.high.bits() as i64).max(0);
        let shift = shift + ((self.exponent - shift) & 1);
        let top = &self.high << shift;
        let root = top.sqrt();
        let high = &root + u8::from(&root * &root != top);
        let low = (&self.low << shift).sqrt();
        let exponent = (self.exponent - shift) / 2;
        Some(Self::from_dyadic(low, high, exponent, self.precision))
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        Interval { low: -&self.high, high: -&self.low, ..*self }
    }
}

impl Add for &Interval {
    type Output = Interval;

    fn add(self, other: Self) -> Interval {
        let precision = self.precision.max(other.precision);
        if self.is_zero() || other.is_zero() {
            let sum = if self.is_zero() { other } else { self };
            return Interval { precision, ..sum.clone() };
        }
        // Bits far below the larger operand are rounded off before they are ever shifted in.
        let floor = self.magnitude().max(other.magnitude()) - 2 * i64::from(precision) - 2;
        let exponent = self.exponent.min(other.exponent).max(floor);
        let (own, theirs) = (self.exponent - exponent, other.exponent - exponent);
        let low = floor_shift(&self.low, own) + floor_shift(&other.low, theirs);
        let high = ceil_shift(&self.high, own) + ceil_shift(&other.high, theirs);
        Interval::from_dyadic(low, high, exponent, precision)
    }
}

impl Sub for &Interval {
    type Output = Interval;

    fn sub(self, other: Self) -> Interval {
        self + &-other
    }
}

impl Mul for &Interval {
    type Output = Interval;

    fn mul(self, other: Self) -> Interval {
        // With a = low + w and b = low + v, one long product serves all four corners.
        let (w, v) = (&self.high - &self.low, &other.high - &other.low);
        let base = &self.low * &other.low;
        let (along_w, along_v) = (&w * &other.low, &v * &self.low);
        let mut offsets = [&along_w + &along_v + w * v, along_w, along_v, BigInt::zero()];
        offsets.sort_unstable();
        let [least, _, _, greatest] = offsets;
        let precision = self.precision.max(other.precision);
        let exponent = self.exponent + other.exponent;
        Interval::from_dyadic(least + &base, greatest + base, exponent, precision)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ratio(numerator: i64, denominator: i64) -> BigRational {
        BigRational::new(numerator.into(), denominator.into())
    }

    #[test]
    fn chains_of_operations_contain_the_exact_value() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..400 {
            let precision = rng.u32(2..70);
            let mut exact = ratio(rng.i64(-99..99), rng.i64(1..99));
            let mut enclosure = Interval::from_rational(&exact, precision);
            for _ in 0..12 {
                let value = ratio(rng.i64(-99..99) << rng.u32(0..40), rng.i64(1..99));
                let operand = Interval::from_rational(&value, precision);
                (exact, enclosure) = match (rng.u8(0..6), operand.div(&enclosure)) {
                    (0, _) => (exact + value, &enclosure + &operand),
                    (1, _) => (exact - value, &enclosure - &operand),
                    (2, Some(quotient)) => (value / exact, quotient),
                    (3, _) => (exact.abs(), enclosure.square().sqrt().unwrap()),
                    _ => (exact * value, &enclosure * &operand),
                };
                assert!(enclosure.contains(&exact), "{exact} outside {enclosure:?}");
            }
        }
    }

    #[test]
    fn only_an_exact_zero_has_the_sign_zero() {
        let third = Interval::from_rational(&ratio(1, 3), 64);
        assert_eq!((&third - &third).sign(), None);
        let half = Interval::from_rational(&ratio(1, 2), 64);
        let zero = &half.square().sqrt().unwrap() - &half;
        assert_eq!(zero.sign(), Some(Ordering::Equal));
        assert!(half.div(&zero).is_none() && (-&half).sqrt().is_none());
    }

    #[test]
    fn digits_are_given_only_when_they_are_certain() {
        let root = |bits| Interval::from_integer(2, bits).sqrt().unwrap();
        assert_eq!(root(90).to_decimal(20).unwrap(), "1.4142135623730950488");
        assert_eq!(root(40).to_decimal(20), None);
        assert_eq!(root(90).to_f64(), std::f64::consts::SQRT_2);
    }
}
