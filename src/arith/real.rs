//! Rigorous real arithmetic, in double precision for speed and in intervals for depth.
//!
//! Invariant: every operation returns an enclosure of the exact result.

use std::cmp::Ordering;

use num_rational::{BigRational, Rational64};
use num_traits::ToPrimitive;

use super::Interval;

pub(crate) trait Real: Clone {
    fn exactly(value: f64, bits: u32) -> Self;
    fn rational(value: &BigRational, bits: u32) -> Self;
    fn cosine(turn: Rational64, bits: u32) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn absolute(&self) -> Self;
    fn over(&self, divisor: &Self) -> Option<Self>;
    /// The root of the part that is not negative, if there is one.
    fn root(&self) -> Option<Self>;
    /// `None` if it may be zero.
    fn strict_sign(&self) -> Option<Ordering>;
    fn approximate(&self) -> f64;
    /// An exponent e with |x| < 2^e.
    fn size(&self) -> i64;
    /// A single number inside.
    fn center(&self) -> Self;
    /// Widened by 2^`exponent`.
    fn widened(&self, exponent: i64) -> Self;

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn is_finite(&self) -> bool {
        true
    }

    /// Whether enough of its digits are known to tell a coincidence from a near miss.
    fn is_sharp(&self) -> bool {
        self.is_finite() && self.minus(self).size() < self.size().max(0) - 22
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball {
    middle: f64,
    radius: f64,
}

impl Ball {
    /// Allows for the rounding of `middle` and of the few operations that gave `error`.
    fn rounded(middle: f64, error: f64) -> Self {
        let radius = (error + middle.abs() * f64::EPSILON) * (1.0 + 8.0 * f64::EPSILON) + 1e-150;
        Self { middle, radius }
    }
}

impl Real for Ball {
    fn exactly(middle: f64, _: u32) -> Self {
        Self { middle, radius: 0.0 }
    }

    fn rational(value: &BigRational, _: u32) -> Self {
        let middle = match (value.numer().to_i32(), value.denom().to_i32()) {
            (Some(numerator), Some(denominator)) => f64::from(numerator) / f64::from(denominator),
            _ => value.to_f64().unwrap_or(f64::NAN),
        };
        Self::rounded(middle, 0.0)
    }

    fn cosine(turn: Rational64, _: u32) -> Self {
        Self::rounded(Interval::cosine(turn, 96).to_f64(), 2.0 * f64::EPSILON)
    }

    fn plus(&self, other: &Self) -> Self {
        Self::rounded(self.middle + other.middle, self.radius + other.radius)
    }

    fn times(&self, other: &Self) -> Self {
        let error =
            self.radius * (other.middle.abs() + other.radius) + self.middle.abs() * other.radius;
        Self::rounded(self.middle * other.middle, error)
    }

    fn negated(&self) -> Self {
        Self { middle: -self.middle, ..*self }
    }

    fn absolute(&self) -> Self {
        Self { middle: self.middle.abs(), ..*self }
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        let least = divisor.middle.abs() - divisor.radius;
        let quotient = self.middle / divisor.middle;
        (least > 0.0).then(|| {
            Self::rounded(quotient, (self.radius + quotient.abs() * divisor.radius) / least)
        })
    }

    fn root(&self) -> Option<Self> {
        match self.strict_sign() {
            Some(Ordering::Greater) => {
                Some(Self::rounded(self.middle.sqrt(), self.radius / self.middle.sqrt()))
            }
            Some(_) => None,
            None => Some(Self::rounded(0.0, (2.0 * self.radius).sqrt())),
        }
    }

    fn strict_sign(&self) -> Option<Ordering> {
        (self.middle.abs() > self.radius).then(|| self.middle.total_cmp(&0.0))
    }

    fn approximate(&self) -> f64 {
        self.middle
    }

    fn size(&self) -> i64 {
        ((self.middle.abs() + self.radius).to_bits() >> 52 & 0x7ff) as i64 - 1021
    }

    fn center(&self) -> Self {
        Self::exactly(self.middle, 0)
    }

    fn widened(&self, exponent: i64) -> Self {
        Self::rounded(self.middle, self.radius + 2f64.powi(exponent.clamp(-1000, 1030) as i32))
    }

    fn is_finite(&self) -> bool {
        self.middle.is_finite() && self.radius.is_finite()
    }
}

impl Real for Interval {
    fn exactly(value: f64, bits: u32) -> Self {
        Self::from_rational(&BigRational::from_float(value).unwrap_or_default(), bits)
    }

    fn rational(value: &BigRational, bits: u32) -> Self {
        Self::from_rational(value, bits)
    }

    fn cosine(turn: Rational64, bits: u32) -> Self {
        Self::cosine(turn, bits)
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn negated(&self) -> Self {
        -self
    }

    fn absolute(&self) -> Self {
        self.abs()
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        self.div(divisor)
    }

    fn root(&self) -> Option<Self> {
        if self.contains_zero() { self.abs().sqrt() } else { self.sqrt() }
    }

    fn strict_sign(&self) -> Option<Ordering> {
        self.sign().filter(|&sign| sign != Ordering::Equal)
    }

    fn approximate(&self) -> f64 {
        self.to_f64()
    }

    fn size(&self) -> i64 {
        if self.sign() == Some(Ordering::Equal) { i64::MIN / 4 } else { self.magnitude() + 1 }
    }

    fn center(&self) -> Self {
        Self::from_rational(&self.midpoint(), self.precision())
    }

    fn widened(&self, exponent: i64) -> Self {
        let exponent = exponent.max(-4 * i64::from(self.precision()));
        self + &Self::from_dyadic((-1).into(), 1.into(), exponent, self.precision())
    }

    /// Repeated squaring could otherwise take the exponent anywhere.
    fn is_finite(&self) -> bool {
        self.sign() == Some(Ordering::Equal) || self.magnitude().abs() < 1 << 24
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn balls_enclose_the_exact_results() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut fraction =
                || BigRational::new(rng.i32(-999..999).into(), rng.i32(1..999).into());
            let mut exact = fraction();
            let mut ball = Ball::rational(&exact, 0);
            for step in 0..12 {
                let (next, enclosed) =
                    (fraction() + BigRational::from_float(0.0009765625).unwrap(), ball);
                let other = Ball::rational(&next, 0);
                (exact, ball) = match step % 3 {
                    0 => (exact - next, enclosed.minus(&other)),
                    1 => (exact * next, enclosed.times(&other)),
                    _ => (exact / next, enclosed.over(&other).unwrap()),
                };
                let [middle, radius] =
                    [ball.middle, ball.radius].map(|x| BigRational::from_float(x).unwrap());
                assert!(&middle - &radius <= exact && exact <= middle + radius);
            }
        }
    }
}
