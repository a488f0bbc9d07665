//! Points, lines and circles, by the formulas of a schoolbook.

use std::ops::{Add, Div, Mul, Sub};

use crate::tape::Real;

#[derive(Clone, Copy, Debug)]
pub struct Point(pub Real, pub Real);

/// A point of the line, and a direction of length one.
#[derive(Clone, Copy, Debug)]
pub struct Line(pub Point, pub Point);

/// The centre and the radius.
#[derive(Clone, Copy, Debug)]
pub struct Circle(pub Point, pub Real);

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl<T: Into<Real> + Copy> Mul<T> for Point {
    type Output = Self;
    fn mul(self, factor: T) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

impl<T: Into<Real> + Copy> Div<T> for Point {
    type Output = Self;
    fn div(self, divisor: T) -> Self {
        Self(self.0 / divisor, self.1 / divisor)
    }
}

impl Point {
    pub fn dot(self, other: Self) -> Real {
        self.0 * other.0 + self.1 * other.1
    }

    pub fn cross(self, other: Self) -> Real {
        self.0 * other.1 - self.1 * other.0
    }

    pub fn squared(self) -> Real {
        self.dot(self)
    }

    pub fn length(self) -> Real {
        self.squared().sqrt()
    }

    pub fn unit(self) -> Self {
        self / self.length()
    }

    pub fn left(self) -> Self {
        Self(-self.1, self.0)
    }

    pub fn turned(self, angle: Real) -> Self {
        self * angle.cos() + self.left() * angle.sin()
    }

    /// The anticlockwise turn to another vector, from −180° to 180°.
    pub fn angle_to(self, other: Self) -> Real {
        self.cross(other).atan2(self.dot(other))
    }
}

/// Twice the signed area.
pub fn area(a: Point, b: Point, c: Point) -> Real {
    (b - a).cross(c - a)
}

impl Line {
    /// The signed distance, positive on the left.
    pub fn offset(self, point: Point) -> Real {
        self.1.cross(point - self.0)
    }

    pub fn foot(self, point: Point) -> Point {
        point - self.1.left() * self.offset(point)
    }

    pub fn mirror(self, point: Point) -> Point {
        self.foot(point) * 2 - point
    }

    pub fn meet(self, other: Self) -> Point {
        self.0 + self.1 * (other.offset(self.0) / self.1.cross(other.1))
    }

    pub fn perpendicular(self, through: Point) -> Self {
        Self(through, self.1.left())
    }

    pub fn halfway(a: Point, b: Point) -> Self {
        Self((a + b) / 2, (b - a).left().unit())
    }

    pub fn bisector(a: Point, vertex: Point, c: Point) -> Self {
        Self(vertex, ((a - vertex).unit() + (c - vertex).unit()).unit())
    }
}

impl Circle {
    pub fn through([a, b, c]: [Point; 3]) -> Self {
        let center = Line::halfway(a, b).meet(Line::halfway(a, c));
        Self(center, (a - center).length())
    }

    /// The incircle, or the excircle opposite the first corner.
    pub fn touching([a, b, c]: [Point; 3], outside: bool) -> Self {
        let inner = Line::bisector(a, b, c);
        let at_b = if outside { inner.perpendicular(b) } else { inner };
        let center = Line::bisector(c, a, b).meet(at_b);
        Self(center, Line(b, (c - b).unit()).offset(center).abs())
    }

    pub fn power(self, point: Point) -> Real {
        (point - self.0).squared() - self.1 * self.1
    }

    pub fn inverse(self, point: Point) -> Point {
        self.0 + (point - self.0) * (self.1 * self.1 / (point - self.0).squared())
    }

    pub fn radical_axis(self, other: Self) -> Line {
        let [first, second] = [self, other].map(|circle| circle.power(self.0));
        let axis = other.0 - self.0;
        Line(self.0 + axis * ((second - first) / axis.squared() / 2), axis.left().unit())
    }
}
