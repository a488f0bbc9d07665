//! Terms with operators, so that a construction reads as its formula.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::term::{Node, Term, Terms};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scalar<'t> {
    pub terms: &'t Terms,
    pub term: Term,
}

/// A point or a displacement; also the complex number `x + iy`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vector<'t> {
    pub x: Scalar<'t>,
    pub y: Scalar<'t>,
}

impl Terms {
    pub(crate) fn scalar(&self, term: Term) -> Scalar<'_> {
        Scalar { terms: self, term }
    }

    pub(crate) fn number(&self, value: i64) -> Scalar<'_> {
        self.scalar(self.integer(value))
    }

    pub(crate) fn vector(&self, [x, y]: [Term; 2]) -> Vector<'_> {
        Vector { x: self.scalar(x), y: self.scalar(y) }
    }
}

impl<'t> Scalar<'t> {
    pub(crate) fn abs(self) -> Self {
        self.terms.scalar(self.terms.abs(self.term))
    }

    /// The root of a quantity that is never negative.
    pub(crate) fn root(self) -> Self {
        self.terms.scalar(self.terms.sqrt(self.term, true))
    }

    pub(crate) fn pow(self, exponent: u32) -> Self {
        match exponent {
            0 => self.terms.number(1),
            1 => self,
            _ if exponent.is_multiple_of(2) => self.square().pow(exponent / 2),
            _ => self * self.pow(exponent - 1),
        }
    }

    /// The square, with the roots among its factors removed.
    pub(crate) fn square(self) -> Self {
        self.squared_factors(RATIONALISED_DEPTH).unwrap_or_else(|| self * self)
    }

    /// The square of a product that has a root among its factors; `None` of any other term.
    pub(crate) fn squared_factors(self, depth: u32) -> Option<Self> {
        let both = |a, b| {
            let [a, b] = [a, b].map(|term| self.terms.scalar(term));
            let depth = depth.checked_sub(1)?;
            match (a.squared_factors(depth), b.squared_factors(depth)) {
                (None, None) => None,
                (p, q) => Some((p.unwrap_or_else(|| a * a), q.unwrap_or_else(|| b * b))),
            }
        };
        match self.terms.node(self.term) {
            Node::Abs(_) | Node::Sqrt { .. } => Some(self * self),
            Node::Neg(a) => self.terms.scalar(a).squared_factors(depth),
            Node::Mul(a, b) if a != b => both(a, b).map(|(a, b)| a * b),
            Node::Div(a, b) => both(a, b).map(|(a, b)| a / b),
            _ => None,
        }
    }
}

/// How deep into a product roots are looked for.
pub(crate) const RATIONALISED_DEPTH: u32 = 6;

impl<'t> Vector<'t> {
    pub(crate) fn terms(self) -> [Term; 2] {
        [self.x.term, self.y.term]
    }

    pub(crate) fn dot(self, other: Self) -> Scalar<'t> {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn cross(self, other: Self) -> Scalar<'t> {
        self.x * other.y - self.y * other.x
    }

    /// The squared length.
    pub(crate) fn norm(self) -> Scalar<'t> {
        let terms = self.x.terms;
        terms.scalar(terms.norm(self.x.term, self.y.term))
    }

    /// A quarter turn anticlockwise.
    pub(crate) fn perp(self) -> Self {
        Self { x: -self.y, y: self.x }
    }

    /// The product as complex numbers: a rotation and a scaling.
    pub(crate) fn times(self, other: Self) -> Self {
        self * other.x + self.perp() * other.y
    }

    pub(crate) fn conjugate(self) -> Self {
        Self { x: self.x, y: -self.y }
    }

    /// Zero exactly if the point is on the circle through the corners of a triangle.
    pub(crate) fn off_the_circle(self, [a, b, c]: [Self; 3]) -> Scalar<'t> {
        Self::area([c, a, b]) * (a - self).dot(b - self)
            - (a - c).dot(b - c) * Self::area([self, a, b])
    }

    /// Twice the signed area of a triangle. The same three points give the same term up to sign.
    pub(crate) fn area(mut corners: [Self; 3]) -> Scalar<'t> {
        let mut mirrored = false;
        for (i, j) in [(0, 1), (1, 2), (0, 1)] {
            if corners[i].terms() > corners[j].terms() {
                corners.swap(i, j);
                mirrored = !mirrored;
            }
        }
        let [a, b, c] = corners;
        let area = (b - a).cross(c - a);
        if mirrored { -area } else { area }
    }
}

macro_rules! scalar_operator {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Scalar<'_> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.terms.scalar(self.terms.$method(self.term, other.term))
            }
        }
        impl $name<i64> for Scalar<'_> {
            type Output = Self;
            fn $method(self, other: i64) -> Self {
                self.$method(self.terms.number(other))
            }
        }
    )*};
}
scalar_operator!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Scalar<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.terms.scalar(self.terms.neg(self.term))
    }
}

impl Add for Vector<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Vector<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl<'t, S: Copy> Mul<S> for Vector<'t>
where
    Scalar<'t>: Mul<S, Output = Scalar<'t>>,
{
    type Output = Self;
    fn mul(self, factor: S) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl<'t, S: Copy> Div<S> for Vector<'t>
where
    Scalar<'t>: Div<S, Output = Scalar<'t>>,
{
    type Output = Self;
    fn div(self, divisor: S) -> Self {
        Self { x: self.x / divisor, y: self.y / divisor }
    }
}
