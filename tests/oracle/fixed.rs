//! Real numbers in fixed point, with 77 decimal places.

use std::ops::{Add, Div, Mul, Sub};

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

const BITS: i32 = 256;

#[derive(Clone, Debug, Default)]
pub struct Fixed(BigInt);

impl Fixed {
    pub fn new(value: f64) -> Self {
        Self(BigInt::from_f64(value * 2f64.powi(BITS)).unwrap_or_default())
    }

    /// Reads a decimal such as `-1.25` or `3e-7`.
    pub fn parse(text: &str) -> Option<Self> {
        let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let exponent = exponent.parse::<i32>().ok()? - fraction.len() as i32;
        let scaled = format!("{whole}{fraction}").parse::<BigInt>().ok()? << BITS;
        let power = BigInt::from(10).pow(exponent.unsigned_abs());
        Some(Self(if exponent < 0 { scaled / power } else { scaled * power }))
    }

    pub fn rounded(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN) / 2f64.powi(BITS)
    }

    /// The number with twice as many places.
    fn raised(&self) -> BigInt {
        &self.0 << BITS
    }

    pub fn abs(&self) -> Self {
        Self(self.0.abs())
    }

    /// The root of the absolute value: whether a radicand is negative is tested apart.
    pub fn sqrt(&self) -> Self {
        Self(self.raised().abs().sqrt())
    }

    /// The cosine and the sine, by their series.
    pub fn turn(&self) -> [Self; 2] {
        let (mut sums, mut term) = ([Self::default(), Self::default()], Self::new(1.0));
        for k in 0usize.. {
            if term.0.is_zero() {
                break;
            }
            let sum = &mut sums[k % 2];
            *sum = if k % 4 < 2 { &*sum + &term } else { &*sum - &term };
            term = Self((&term * self).0 / (k + 1));
        }
        sums
    }

    /// The argument of x + iy. Each round triples the number of correct digits.
    pub fn atan2(y: &Self, x: &Self) -> Self {
        (0..2).fold(Self::new(y.rounded().atan2(x.rounded())), |angle, _| {
            let [cos, sin] = angle.turn();
            &angle + &(&(&(y * &cos) - &(x * &sin)) / &(&(x * &cos) + &(y * &sin)))
        })
    }
}

impl Add for &Fixed {
    type Output = Fixed;
    fn add(self, other: Self) -> Fixed {
        Fixed(&self.0 + &other.0)
    }
}

impl Sub for &Fixed {
    type Output = Fixed;
    fn sub(self, other: Self) -> Fixed {
        Fixed(&self.0 - &other.0)
    }
}

impl Mul for &Fixed {
    type Output = Fixed;
    fn mul(self, other: Self) -> Fixed {
        Fixed((&self.0 * &other.0) >> BITS)
    }
}

/// A quotient by zero is zero: whether a divisor vanishes is tested apart.
impl Div for &Fixed {
    type Output = Fixed;
    fn div(self, other: Self) -> Fixed {
        Fixed(self.raised().checked_div(&other.0).unwrap_or_default())
    }
}

#[test]
fn known_constants_have_sixty_correct_digits() {
    let agrees =
        |value: Fixed, digits| (&value - &Fixed::parse(digits).unwrap()).rounded().abs() < 1e-60;
    let pi = Fixed::atan2(&Fixed::new(0.0), &Fixed::new(-1.0));
    let [cosine, sine] = (&pi / &Fixed::new(-6.0)).turn();
    assert!(agrees(pi, "3.14159265358979323846264338327950288419716939937510582097494459"));
    assert!(agrees(
        Fixed::new(2.0).sqrt(),
        "1.41421356237309504880168872420969807856967187537694807317667974"
    ));
    assert!(agrees(sine, "-5e-1") && agrees(&cosine * &cosine, "0.75"));
}
