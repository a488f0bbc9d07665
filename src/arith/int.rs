//! Integers that stay in a machine word until they overflow.
//!
//! Invariant: a value that fits an `i64` is stored as one, so equal values have equal forms.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, ParseBigIntError, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::budget::{self, Exhausted};

/// The largest product, in bits. One multiplication cannot be interrupted, so it must be short.
const MAX_BITS: u64 = 1 << 24;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Int(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}
use Repr::{Big, Small};

impl Int {
    pub(crate) const ZERO: Self = Self(Small(0));
    pub(crate) const ONE: Self = Self(Small(1));

    #[inline]
    pub(crate) fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(value) => Some(value),
            Big(_) => None,
        }
    }

    #[inline]
    pub(crate) fn from_i128(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(small) => Self(Small(small)),
            Err(_) => Self(Big(Box::new(value.into()))),
        }
    }

    pub(crate) fn to_bigint(&self) -> BigInt {
        self.big().into_owned()
    }

    /// The nearest float, or an infinity.
    pub(crate) fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(value) => *value as f64,
            Big(value) => value.to_f64().unwrap_or(f64::NAN),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// -1, 0 or 1.
    #[inline]
    pub(crate) fn signum(&self) -> i32 {
        match &self.0 {
            Small(value) => value.signum() as i32,
            Big(value) if value.is_negative() => -1,
            Big(_) => 1,
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value in binary.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Big(value) => value.bits(),
        }
    }

    /// The greatest common divisor, never negative.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let word = match (&self.0, &other.0) {
            (Small(a), Small(b)) => word_gcd(a.unsigned_abs(), b.unsigned_abs()),
            (Small(0), _) => return other.abs(),
            (_, Small(0)) => return self.abs(),
            (Small(a), Big(_)) => word_gcd(a.unsigned_abs(), other.residue(a.unsigned_abs())),
            (Big(_), Small(_)) => return other.gcd(self),
            (Big(a), Big(b)) => return lehmer_gcd(a.magnitude(), b.magnitude()),
        };
        Self::from_i128(word.into())
    }

    /// The quotient rounded towards zero, and the remainder. The divisor is not zero.
    #[inline]
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (Self(Small(quotient)), Self(Small(a % b)));
        }
        spend_on_product(self.bits(), divisor.bits());
        let (quotient, remainder) = self.big().div_rem(&divisor.big());
        (quotient.into(), remainder.into())
    }

    /// The quotient by a number known to divide this one.
    #[inline]
    pub(crate) fn div_exact(&self, divisor: &Self) -> Self {
        let (quotient, remainder) = self.div_rem(divisor);
        debug_assert!(remainder.is_zero());
        quotient
    }

    /// The quotient, if it is an integer.
    #[inline]
    pub(crate) fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, remainder) = self.div_rem(divisor);
        remainder.is_zero().then_some(quotient)
    }

    pub(crate) fn pow(&self, exponent: u32) -> Self {
        let mut power = Self::ONE;
        for bit in (0..32 - exponent.leading_zeros()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
        }
        power
    }

    /// The non-negative square root, if it is an integer.
    pub(crate) fn sqrt_exact(&self) -> Option<Self> {
        let root = match &self.0 {
            _ if self.is_negative() => return None,
            Small(value) => Self(Small(value.isqrt())),
            Big(value) => {
                spend_on_product(value.bits(), value.bits());
                value.sqrt().into()
            }
        };
        (&root * &root == *self).then_some(root)
    }

    /// The representative in `0..modulus`.
    #[inline]
    pub(crate) fn residue(&self, modulus: u64) -> u64 {
        let magnitude = match &self.0 {
            Small(value) if value.unsigned_abs() < modulus => value.unsigned_abs(),
            Small(value) => value.unsigned_abs() % modulus,
            Big(value) => value.iter_u64_digits().rev().fold(0, |high, digit| {
                ((u128::from(high) << 64 | u128::from(digit)) % u128::from(modulus)) as u64
            }),
        };
        if self.is_negative() && magnitude != 0 { modulus - magnitude } else { magnitude }
    }

    /// The representative nearest to zero.
    pub(crate) fn symmetric_residue(&self, modulus: &Self) -> Self {
        let remainder = self.div_rem(modulus).1;
        match (&remainder + &remainder).abs() > *modulus {
            false => remainder,
            true if remainder.is_negative() => remainder + modulus,
            true => remainder - modulus,
        }
    }

    /// The sum of the products of pairs.
    pub(crate) fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let (mut narrow, mut wide, mut count) = (0i128, Self::ZERO, 0);
        for (a, b) in pairs {
            count += 1;
            if let (Small(a), Small(b)) = (&a.0, &b.0)
                && let Some(sum) = narrow.checked_add(i128::from(*a) * i128::from(*b))
            {
                narrow = sum;
            } else if !a.is_zero() && !b.is_zero() {
                wide += &(a * b);
            }
        }
        budget::spend(count / 2);
        wide + Self::from_i128(narrow)
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(value) => Cow::Owned((*value).into()),
            Big(value) => Cow::Borrowed(value),
        }
    }

    #[inline(never)]
    fn big_product(&self, other: &Self) -> Self {
        if self.bits() + other.bits() > MAX_BITS {
            budget::give_up(Exhausted::Size);
        }
        spend_on_product(self.bits(), other.bits());
        match (&self.0, &other.0) {
            (Small(a), Big(b)) | (Big(b), Small(a)) => (&**b * *a).into(),
            _ => (&*self.big() * &*other.big()).into(),
        }
    }

    /// Changes a number in place, keeping its allocation.
    #[inline(never)]
    fn update(&mut self, change: impl FnOnce(&mut BigInt)) {
        let mut value = match std::mem::replace(&mut self.0, Small(0)) {
            Small(value) => Box::new(value.into()),
            Big(value) => value,
        };
        change(&mut value);
        self.0 = value.to_i64().map_or(Big(value), Small);
    }
}

fn spend_on_product(left_bits: u64, right_bits: u64) {
    budget::spend(8 + ((left_bits / 64 + 1) * (right_bits / 64 + 1) / 4) as usize);
}

fn word_gcd(a: u64, b: u64) -> u64 {
    let (low, high) = (a.min(b), a.max(b));
    // One division first: the binary method is slow on numbers of unequal length.
    if low == 0 { high } else { low.gcd(&(high % low)) }
}

/// The matrix of those steps of Euclid's algorithm on `a ≥ b` that their leading words decide
/// (Knuth, Algorithm 4.5.2L), unless there are none.
pub(super) fn lehmer_steps(a: &BigInt, b: &BigInt) -> Option<[i64; 4]> {
    let shift = a.bits().saturating_sub(59);
    let head = |value: &BigInt| (value >> shift).to_i64().unwrap_or(0);
    let (mut x, mut y) = (head(a), head(b));
    let (mut p, mut q, mut r, mut s) = (1i64, 0i64, 0i64, 1i64);
    while y + r != 0 && y + s != 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    (q != 0).then_some([p, q, r, s])
}

/// Euclid's algorithm, with its steps applied in batches.
fn lehmer_gcd(a: &BigUint, b: &BigUint) -> Int {
    let signed = |value: &BigUint| BigInt::from_biguint(Sign::Plus, value.clone());
    let (mut a, mut b) = (signed(a.max(b)), signed(a.min(b)));
    while b.bits() > 63 {
        spend_on_product(a.bits(), 1024);
        (a, b) = match lehmer_steps(&a, &b) {
            Some([p, q, r, s]) => (&a * p + &b * q, a * r + b * s),
            None => {
                let remainder = &a % &b;
                (b, remainder)
            }
        };
    }
    if b.is_zero() { a.into() } else { Int::from(a).gcd(&b.into()) }
}

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Self {
        Self(Small(value))
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Self {
        Self(value.to_i64().map_or_else(|| Big(Box::new(value)), Small))
    }
}

impl FromStr for Int {
    type Err = ParseBigIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.parse::<i64>() {
            Ok(value) => Ok(value.into()),
            Err(_) => text.parse::<BigInt>().map(Self::from),
        }
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(value) => fmt::Display::fmt(value, f),
            Big(value) => fmt::Display::fmt(value, f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Big(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! additive_assignment {
    ($trait:ident, $method:ident, $checked:ident) => {
        impl $trait<&Int> for Int {
            #[inline]
            fn $method(&mut self, other: &Int) {
                if let (Small(a), Small(b)) = (&mut self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    *a = result;
                    return;
                }
                self.update(|value| match &other.0 {
                    Small(b) => value.$method(*b),
                    Big(b) => value.$method(&**b),
                });
            }
        }
    };
}
additive_assignment!(AddAssign, add_assign, checked_add);
additive_assignment!(SubAssign, sub_assign, checked_sub);

impl Add for &Int {
    type Output = Int;

    #[inline]
    fn add(self, other: &Int) -> Int {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl Sub for &Int {
    type Output = Int;

    #[inline]
    fn sub(self, other: &Int) -> Int {
        let mut difference = self.clone();
        difference -= other;
        difference
    }
}

impl Mul for &Int {
    type Output = Int;

    #[inline]
    fn mul(self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Int::from_i128(i128::from(*a) * i128::from(*b)),
            _ => self.big_product(other),
        }
    }
}

impl MulAssign<&Int> for Int {
    #[inline]
    fn mul_assign(&mut self, other: &Int) {
        *self = &*self * other;
    }
}

impl Neg for Int {
    type Output = Int;

    #[inline]
    fn neg(mut self) -> Int {
        match self.0 {
            Small(value) if value != i64::MIN => self.0 = Small(-value),
            _ => self.update(|value| *value = -std::mem::take(value)),
        }
        self
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        -self.clone()
    }
}

super::operators_by_value!(Int: Add add, Sub sub, Mul mul);

#[cfg(test)]
mod tests {
    use super::*;

    /// Numbers of every length up to a few words, many of them next to a power of two.
    fn sample(rng: &mut fastrand::Rng) -> BigInt {
        let magnitude = if rng.bool() {
            (BigInt::from(1) << [0, 31, 62, 63, 64, 127][rng.usize(..6)]) + rng.i32(-1..2)
        } else {
            (0..rng.usize(1..6)).fold(BigInt::zero(), |high, _| (high << 64) + rng.u64(..))
                >> rng.u32(..64)
        };
        if rng.bool() { -magnitude } else { magnitude }
    }

    #[test]
    fn arithmetic_agrees_with_big_integers_across_the_word_boundary() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let (a, b, c) = (sample(&mut rng), sample(&mut rng), sample(&mut rng));
            let (x, y, z) = (Int::from(a.clone()), Int::from(b.clone()), Int::from(c.clone()));
            assert_eq!(&x + &y, (&a + &b).into());
            assert_eq!(&x - &y, (&a - &b).into());
            assert_eq!(&x * &y, (&a * &b).into());
            let dot = Int::dot([(&x, &y), (&x, &x), (&z, &z)].into_iter());
            assert_eq!(dot, (&a * &b + &a * &a + &c * &c).into());
            assert_eq!(-&x, (-&a).into());
            assert_eq!(x.cmp(&y), a.cmp(&b));
            assert_eq!(x.bits(), a.bits());
            assert_eq!(x.pow(3), a.pow(3).into());
            assert_eq!((&x * &z).gcd(&(&y * &z)), (&a * &c).gcd(&(&b * &c)).into());
            assert_eq!((&x * &x).sqrt_exact(), Some(x.abs()));
            assert_eq!(BigInt::from(x.residue(1009)), a.mod_floor(&1009.into()));
            assert_eq!(x.to_string().parse(), Ok(x.clone()));
            if !y.is_zero() {
                assert_eq!(x.div_rem(&y), ((&a / &b).into(), (&a % &b).into()));
            }
        }
    }
}
