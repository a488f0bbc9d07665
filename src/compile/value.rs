//! The types of the language.

use std::rc::Rc;
use std::sync::Arc;

use super::algebra::Algebra;
use super::angle::Angle;
use super::formula::Formula;
use super::scalar::{Scalar, Vector};

/// How a condition refers to an object: by its name, or else by the text that made it.
pub(super) type Label = Rc<str>;

#[derive(Clone, Debug)]
pub(super) struct Point<'t> {
    pub at: Vector<'t>,
    pub label: Label,
}

/// Invariant: the direction is not zero.
#[derive(Clone, Debug)]
pub(super) struct Line<'t> {
    pub base: Vector<'t>,
    pub direction: Vector<'t>,
    /// Another point, if the line was given by two.
    pub through: Option<Vector<'t>>,
    pub label: Label,
}

/// Invariant: the radius is positive.
#[derive(Clone, Debug)]
pub(super) struct Circle<'t> {
    pub center: Vector<'t>,
    pub radius: Scalar<'t>,
    /// Three points, if the circle was given by them.
    pub through: Option<[Vector<'t>; 3]>,
    pub label: Label,
}

/// A sum of multiples of points: a point if the multiples add up to one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Combination<'t> {
    pub sum: Vector<'t>,
    /// The sum of the multiples; `None` once coordinates take part, when any sum is a point.
    pub mass: Option<Scalar<'t>>,
}

#[derive(Clone, Debug)]
pub(super) enum Value<'t> {
    Number(Scalar<'t>),
    Angle(Angle<'t>),
    Point(Point<'t>),
    /// Names written together, such as `ABC`.
    Points(Vec<Point<'t>>),
    Combination(Combination<'t>),
    Line(Line<'t>),
    Segment(Line<'t>),
    Circle(Circle<'t>),
    Formula(Formula),
    /// An ideal, or another result of an algebra function.
    Algebra(Arc<Algebra>),
    /// The two results of a built-in such as `intersections`.
    Two(Box<[Value<'t>; 2]>),
}

impl Value<'_> {
    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Number(_) => "a number",
            Self::Angle(_) => "an angle",
            Self::Point(_) | Self::Combination(_) => "a point",
            Self::Points(_) => "a list of points",
            Self::Line(_) => "a line",
            Self::Segment(_) => "a segment",
            Self::Circle(_) => "a circle",
            Self::Formula(_) => "a formula",
            Self::Algebra(algebra) => algebra.kind(),
            Self::Two(_) => "two results",
        }
    }

    pub(super) fn relabel(&mut self, name: &str) {
        match self {
            Self::Point(Point { label, .. })
            | Self::Line(Line { label, .. })
            | Self::Segment(Line { label, .. })
            | Self::Circle(Circle { label, .. }) => *label = name.into(),
            _ => {}
        }
    }
}

impl<'t> Line<'t> {
    /// Positive to the left of the line, and zero on it.
    pub(super) fn side(&self, point: Vector<'t>) -> Scalar<'t> {
        match self.through {
            Some(other) => Vector::area([self.base, other, point]),
            None => self.direction.cross(point - self.base),
        }
    }

    pub(super) fn foot(&self, point: Vector<'t>) -> Vector<'t> {
        self.base + self.direction * (self.direction.dot(point - self.base) / self.direction.norm())
    }
}

impl<'t> Circle<'t> {
    pub(super) fn power(&self, point: Vector<'t>) -> Scalar<'t> {
        (point - self.center).norm() - self.radius.square()
    }

    /// Zero exactly on the circle. Through three points it is a polynomial in all four.
    pub(super) fn equation(&self, point: Vector<'t>) -> Scalar<'t> {
        match self.through {
            Some([a, b, c]) => {
                Vector::area([c, a, b]) * (a - point).dot(b - point)
                    - (a - c).dot(b - c) * Vector::area([point, a, b])
            }
            None => self.power(point),
        }
    }
}

/// A line or a circle.
#[derive(Clone, Debug)]
pub(super) enum Curve<'t> {
    Line(Line<'t>),
    Circle(Circle<'t>),
}

impl<'t> Curve<'t> {
    pub(super) fn contains(&self, point: Vector<'t>) -> Formula {
        match self {
            Self::Line(line) => line.side(point).is_zero(),
            Self::Circle(circle) => circle.equation(point).is_zero(),
        }
    }

    pub(super) fn label(&self) -> &str {
        match self {
            Self::Line(line) => &line.label,
            Self::Circle(circle) => &circle.label,
        }
    }
}
