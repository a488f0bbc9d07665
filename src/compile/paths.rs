//! Segments, rays and arcs: parts of a line or a circle, without their ends.

use super::angle::Angle;
use super::formula::Formula;
use super::scalar::Vector;
use super::value::{Circle, Label, Line};

/// Invariant: its ends differ, and lie on its circle.
#[derive(Clone, Debug)]
pub(super) struct CircularArc<'t> {
    pub circle: Circle<'t>,
    /// Its start, a point of it and its end. The second does not exist for half a circle that was
    /// given by its ends alone.
    pub points: [Vector<'t>; 3],
    /// A point that is on the same side of the chord as the arc.
    pub side: Vector<'t>,
    /// The angle that it spans at the centre.
    pub measure: Angle<'t>,
    pub label: Label,
}

impl<'t> CircularArc<'t> {
    /// Says that a point is on the arc's side of its chord.
    pub(super) fn faces(&self, point: Vector<'t>) -> Formula {
        let [start, _, end] = self.points;
        (Vector::area([start, end, point]) * Vector::area([start, end, self.side])).is_positive()
    }

    pub(super) fn contains(&self, point: Vector<'t>) -> Formula {
        Formula::all([self.circle.equation(point).is_zero(), self.faces(point)])
    }
}

pub(super) fn between<'t>(a: Vector<'t>, p: Vector<'t>, b: Vector<'t>) -> Formula {
    Formula::all([Vector::area([a, p, b]).is_zero(), (p - a).dot(b - p).is_positive()])
}

/// Says that a point is ahead of the base of a line.
pub(super) fn ahead<'t>(line: &Line<'t>, point: Vector<'t>) -> Formula {
    line.direction.dot(point - line.base).is_positive()
}
