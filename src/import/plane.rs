//! Floating-point geometry on the saved figure. It only chooses what to state, never what is true.

use crate::sorting::Sorting;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub(super) struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub(super) fn finite(x: f64, y: f64) -> Option<Self> {
        (x.is_finite() && y.is_finite()).then_some(Self { x, y })
    }

    pub(super) fn unit(radians: f64) -> Self {
        Self { x: radians.cos(), y: radians.sin() }
    }

    /// The product as complex numbers.
    pub(super) fn times(self, other: Self) -> Self {
        self * other.x + self.turned() * other.y
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(super) fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    /// Turned anticlockwise by a right angle.
    pub(super) fn turned(self) -> Self {
        Self { x: -self.y, y: self.x }
    }

    /// The angle from this vector to `other`, from −π to π.
    pub(super) fn angle_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    /// The nearest point of the line through `base` along `direction`.
    pub(super) fn foot(self, base: Self, direction: Self) -> Self {
        base + direction * ((self - base).dot(direction) / direction.dot(direction))
    }
}

/// A length typical of the figure, which a few distant points do not change.
pub(super) fn size(points: &[Vector]) -> f64 {
    let distances = points.iter().map(|&point| (point - points[0]).length());
    let mut distances: Vec<f64> = distances.filter(|&d| d > 1e-12 && d.is_finite()).collect();
    distances.order_by(f64::total_cmp);
    distances.get(distances.len() / 2).copied().unwrap_or(1.0)
}

/// The numerator and the small denominator of which `value` is the rounded quotient.
pub(super) fn fraction(value: f64) -> Option<(f64, f64)> {
    const LARGEST: u32 = 3600;
    (1..=LARGEST).map(f64::from).find_map(|below| {
        // Adding zero takes the sign off a zero.
        let above = (value * below).round() + 0.0;
        ((value - above / below).abs() <= 1e-13 * (1.0 + value.abs())).then_some((above, below))
    })
}

/// A saved number as an exact decimal, without the noise of binary fractions.
pub(super) fn decimal(value: f64) -> String {
    let rounded: f64 = format!("{value:.11e}").parse().unwrap_or(value);
    if rounded.abs() < 1e-13 { "0".to_owned() } else { rounded.to_string() }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}
