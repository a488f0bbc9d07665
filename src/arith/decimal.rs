//! Rational numbers correctly rounded to a number of significant decimal digits.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};

use super::Int;

/// Powers of ten in this range are written out; others as `1.5e+30`.
const PLAIN_EXPONENTS: std::ops::Range<i64> = -6..20;

/// A rounded number. It prints with all its digits, or without trailing zeros if it is exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    negative: bool,
    digits: String,
    /// The power of ten of the first digit.
    exponent: i64,
    exact: bool,
}

impl Decimal {
    /// The nearest number with `digits` significant digits. Ties go away from zero.
    pub(crate) fn round(value: &BigRational, digits: usize) -> Self {
        let digits = digits.max(1);
        if value.is_zero() {
            return Self::at_place(value, 0);
        }
        let bits = value.numer().bits() as f64 - value.denom().bits() as f64;
        // The estimate is never too high, so the search only has to raise it.
        let exponent = ((bits - 1.0) * std::f64::consts::LOG10_2).floor() as i64 - 1;
        let mut place = exponent + 1 - digits as i64;
        loop {
            let rounded = Self::at_place(value, place);
            if rounded.digits.len() <= digits {
                return rounded;
            }
            place += 1;
        }
    }

    /// The nearest multiple of `10^place`.
    fn at_place(value: &BigRational, place: i64) -> Self {
        let denominator = value.denom() * power_of_ten(place);
        let (floor, rest) = (value.numer().abs() * power_of_ten(-place)).div_rem(&denominator);
        let nearest = floor + u8::from(&rest << 1 >= denominator);
        let digits = nearest.to_string();
        Self {
            negative: value.is_negative() && !nearest.is_zero(),
            exponent: if nearest.is_zero() { 0 } else { place + digits.len() as i64 - 1 },
            digits,
            exact: rest.is_zero(),
        }
    }

    /// Two numbers rounded to the last of `digits` digits of the larger, without trailing zeros.
    pub(crate) fn round_together(values: &[BigRational; 2], digits: usize) -> [Self; 2] {
        let nonzero = values.iter().filter(|value| !value.is_zero());
        let place = nonzero.map(|value| Self::round(value, digits).place()).max();
        values
            .each_ref()
            .map(|value| Self { exact: true, ..Self::at_place(value, place.unwrap_or(0)) })
    }

    /// The power of ten of the last digit.
    fn place(&self) -> i64 {
        self.exponent + 1 - self.digits.len() as i64
    }

    fn is_zero(&self) -> bool {
        self.digits == "0"
    }

    /// The number that the digits spell.
    pub(crate) fn value(&self) -> BigRational {
        let size = self.digits.parse::<BigInt>().unwrap_or_default() * power_of_ten(self.place());
        let numerator = Int::from(if self.negative { -size } else { size });
        let denominator = Int::from(power_of_ten(-self.place()));
        let common = numerator.gcd(&denominator);
        let lowest = |part: Int| part.div_exact(&common).to_bigint();
        BigRational::new_raw(lowest(numerator), lowest(denominator))
    }

    /// Compares the values. `BigRational` would recurse as deep as the numbers agree.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        fn size(number: &Decimal) -> (bool, i64, &str) {
            (!number.is_zero(), number.exponent, number.digits.trim_end_matches('0'))
        }
        match (self.negative, other.negative) {
            (false, false) => size(self).cmp(&size(other)),
            (true, true) => size(other).cmp(&size(self)),
            _ => other.negative.cmp(&self.negative),
        }
    }

    pub(crate) fn negated(&self) -> Self {
        Self { negative: !self.negative && !self.is_zero(), ..self.clone() }
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.exact
    }

    /// The same digits, standing for a number that they only approximate.
    pub(crate) fn inexact(self) -> Self {
        Self { exact: false, ..self }
    }
}

/// 10^k, or 1 if k is negative.
fn power_of_ten(k: i64) -> BigInt {
    BigInt::from(10).pow(k.max(0) as u64)
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shortest = self.digits.trim_end_matches('0').len().max(1);
        let digits = if self.exact { &self.digits[..shortest] } else { &self.digits };
        if self.negative {
            f.write_str("-")?;
        }
        let known_to_units = (0..self.digits.len() as i64).contains(&self.exponent);
        let plain = PLAIN_EXPONENTS.contains(&self.exponent) && (self.exact || self.exponent < 0);
        if !(plain || known_to_units) {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            return write!(f, "{first}{point}{rest}e{:+}", self.exponent);
        }
        match usize::try_from(self.exponent + 1) {
            Ok(whole) if whole >= digits.len() => {
                write!(f, "{digits}{}", "0".repeat(whole - digits.len()))
            }
            Ok(whole @ 1..) => write!(f, "{}.{}", &digits[..whole], &digits[whole..]),
            _ => write!(f, "0.{}{digits}", "0".repeat((-self.exponent - 1) as usize)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_and_lays_out() {
        for (value, digits, text) in [
            ("0", 5, "0"),
            ("600", 20, "600"),
            ("600", 1, "600"),
            ("-1/8", 20, "-0.125"),
            ("2/3", 3, "0.667"),
            ("3/20", 1, "0.2"),
            ("9996/1000", 3, "10.0"),
            ("1/300", 2, "0.0033"),
            ("1/30000000", 2, "3.3e-8"),
            ("123456", 3, "1.23e+5"),
            ("1000000000000000000000000000000", 20, "1e+30"),
        ] {
            assert_eq!(Decimal::round(&value.parse().unwrap(), digits).to_string(), text);
        }
    }
}
