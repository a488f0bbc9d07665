//! Rational numbers correctly rounded to a number of significant decimal digits.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};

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
            return Self {
                negative: false,
                digits: "0".into(),
                exponent: 0,
                exact: true,
            };
        }
        let power = |k: i64| BigInt::from(10).pow(k.max(0) as u64);
        let bits = value.numer().bits() as f64 - value.denom().bits() as f64;
        // The estimate is never too high, so the loop only has to raise it.
        let mut exponent = ((bits - 1.0) * std::f64::consts::LOG10_2).floor() as i64 - 1;
        let limit = power(digits as i64);
        loop {
            let scale = digits as i64 - 1 - exponent;
            let denominator = value.denom() * power(-scale);
            let (floor, rest) = (value.numer().abs() * power(scale)).div_rem(&denominator);
            let nearest = floor + u8::from(&rest << 1 >= denominator);
            if nearest < limit {
                return Self {
                    negative: value.is_negative(),
                    digits: nearest.to_string(),
                    exponent,
                    exact: rest.is_zero(),
                };
            }
            exponent += 1;
        }
    }

    /// The value of a one in the last place.
    pub(crate) fn unit(&self) -> BigRational {
        let ten = BigRational::from(BigInt::from(10));
        ten.pow(self.exponent + 1 - self.digits.len() as i64)
    }

    /// The number that the digits spell.
    pub(crate) fn value(&self) -> BigRational {
        let size = self.unit() * self.digits.parse::<BigInt>().unwrap_or_default();
        if self.negative { -size } else { size }
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.exact
    }

    /// The same digits, standing for a number that they only approximate.
    pub(crate) fn inexact(self) -> Self {
        Self {
            exact: false,
            ..self
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shortest = self.digits.trim_end_matches('0').len().max(1);
        let digits = if self.exact {
            &self.digits[..shortest]
        } else {
            &self.digits
        };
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
            assert_eq!(
                Decimal::round(&value.parse().unwrap(), digits).to_string(),
                text
            );
        }
    }
}
