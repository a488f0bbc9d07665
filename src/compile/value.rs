//! The types of the language.

use std::rc::Rc;
use std::sync::Arc;

use super::algebra::Algebra;
use super::angle::Angle;
use super::conic::Conic;
use super::formula::Formula;
use super::measure::Measure;
use super::paths::CircularArc;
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
    /// A number or an angle that is not algebraic in the coordinates.
    Measure(Measure),
    Point(Point<'t>),
    /// Names written together, such as `ABC`.
    Points(Vec<Point<'t>>),
    Combination(Combination<'t>),
    Line(Line<'t>),
    Segment(Line<'t>),
    /// From the base of the line, through its other point.
    Ray(Line<'t>),
    Circle(Circle<'t>),
    Arc(Box<CircularArc<'t>>),
    Conic(Box<Conic<'t>>),
    Formula(Formula),
    /// An ideal, or another result of an algebra function.
    Algebra(Arc<Algebra>),
    /// The two results of a built-in such as `intersections`.
    Two(Box<[Value<'t>; 2]>),
}

impl Value<'_> {
    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Angle(_) | Self::Measure(Measure { is_angle: true, .. }) => "an angle",
            Self::Number(_) | Self::Measure(_) => "a number",
            Self::Point(_) | Self::Combination(_) => "a point",
            Self::Points(_) => "a list of points",
            Self::Line(_) => "a line",
            Self::Segment(_) => "a segment",
            Self::Ray(_) => "a ray",
            Self::Circle(_) => "a circle",
            Self::Arc(_) => "an arc",
            Self::Conic(_) => "a conic",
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
            | Self::Ray(Line { label, .. })
            | Self::Circle(Circle { label, .. }) => *label = name.into(),
            Self::Conic(conic) => conic.label = name.into(),
            Self::Arc(arc) => arc.label = name.into(),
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
    /// The centre of the circle through the corners of a triangle, given twice its signed area.
    pub(super) fn circumcenter([a, b, c]: [Vector<'t>; 3], area: Scalar<'t>) -> Vector<'t> {
        (a + b + (b - a).perp() * ((a - c).dot(b - c) / area)) / 2
    }

    pub(super) fn circumscribed(corners: [Vector<'t>; 3], area: Scalar<'t>, label: Label) -> Self {
        let center = Self::circumcenter(corners, area);
        Self { center, radius: (corners[0] - center).norm().root(), through: Some(corners), label }
    }

    pub(super) fn power(&self, point: Vector<'t>) -> Scalar<'t> {
        (point - self.center).norm() - self.radius.square()
    }

    /// Zero exactly on the circle. Through three points it is a polynomial in all four.
    pub(super) fn equation(&self, point: Vector<'t>) -> Scalar<'t> {
        match self.through {
            Some(corners) => point.off_the_circle(corners),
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
