//! Floating-point geometry on the saved figure. It only chooses what to state, never what is true.

use std::ops::{Add, Mul, Sub};

/// Saved coordinates are rounded, and this is how far they may be off, relatively.
const TOLERANCE: f64 = 1e-8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub(super) fn finite(x: f64, y: f64) -> Option<Self> {
        (x.is_finite() && y.is_finite()).then_some(Self { x, y })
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

    /// The mirror image in the line through `base` along `direction`.
    pub(super) fn reflected(self, base: Self, direction: Self) -> Self {
        let foot = base + direction * ((self - base).dot(direction) / direction.dot(direction));
        foot * 2.0 - self
    }

    pub(super) fn is_near(self, other: Self) -> bool {
        (self - other).length() <= TOLERANCE * (1.0 + self.length())
    }
}

pub(super) fn are_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= TOLERANCE * (1.0 + a.abs())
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
