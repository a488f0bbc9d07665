//! The few kinds of fact that FormalGeo's predicates come to.

use super::drawing::{Point, listed};
use super::orientation::Triple;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Fact {
    /// The second point is the midpoint of the others.
    Middle(Triple),
    /// A quarter turn anticlockwise about the second point takes the first to the third.
    Quarter(Triple),
    Parallelogram([Point; 4]),
    /// Two lines, which run the same way.
    Parallel([Point; 4]),
    Perpendicular([Point; 4]),
    /// Two school angles are equal.
    Angles([Triple; 2]),
    /// Any other, with the points in it.
    Formula(String, Vec<Point>),
}

impl Fact {
    /// The ways for it to define a point: the point, its formula, and the points in that.
    pub(super) fn definitions(&self) -> Vec<(Point, String, Vec<Point>)> {
        match *self {
            Self::Middle([a, m, b]) => vec![
                (a, format!("reflect({b}, {m})"), vec![b, m]),
                (b, format!("reflect({a}, {m})"), vec![a, m]),
                (m, format!("midpoint({a}{b})"), vec![a, b]),
            ],
            Self::Quarter([a, o, b]) => vec![
                (a, format!("rotate({b}, {o}, -90°)"), vec![b, o]),
                (b, format!("rotate({a}, {o}, 90°)"), vec![a, o]),
            ],
            Self::Parallelogram(corners) => Vec::from_iter((0..4).map(|start| {
                let [a, b, c, d] = [0, 1, 2, 3].map(|step| corners[(start + step) % 4]);
                (d, format!("{a} + {c} - {b}"), vec![a, b, c])
            })),
            _ => Vec::new(),
        }
    }

    /// The pairs of lines that it makes parallel, or else perpendicular.
    pub(super) fn directions(&self) -> Vec<([Point; 4], bool)> {
        match *self {
            Self::Quarter([a, o, b]) => vec![([o, a, o, b], true)],
            Self::Parallelogram([a, b, c, d]) => vec![([a, b, d, c], false), ([a, d, b, c], false)],
            Self::Parallel(ends) => vec![(ends, false)],
            Self::Perpendicular(ends) => vec![(ends, true)],
            _ => Vec::new(),
        }
    }

    /// The points whose places matter, and not only their directions from others.
    pub(super) fn pinned(&self) -> Vec<Point> {
        match self {
            Self::Middle(points) | Self::Quarter(points) => points.to_vec(),
            Self::Parallelogram(points) => points.to_vec(),
            Self::Parallel(_) | Self::Perpendicular(_) => Vec::new(),
            Self::Angles([one, other]) => vec![one[1], other[1]],
            Self::Formula(_, points) => points.clone(),
        }
    }

    /// `line` gives the two points by which a line is to be named.
    pub(super) fn formula(&self, line: impl Fn([Point; 2]) -> [Point; 2]) -> String {
        let lines = |[a, b, c, d]: [Point; 4]| {
            let name = |ends: [Point; 2]| match ends.iter().all(|end| end.is_named()) {
                true => listed(&ends),
                false => format!("line({})", listed(&ends)),
            };
            [[a, b], [c, d]].map(&line).map(name).join(", ")
        };
        match *self {
            Self::Middle([a, m, b]) => format!("{m} = midpoint({})", listed(&[a, b])),
            Self::Quarter([a, o, b]) => format!("{b} = rotate({a}, {o}, 90°)"),
            Self::Parallelogram(corners) => format!("parallelogram({})", listed(&corners)),
            Self::Parallel(ends) => format!("parallel({})", lines(ends)),
            Self::Perpendicular(ends) => format!("perpendicular({})", lines(ends)),
            Self::Angles([a, b]) => format!("angle({}) = angle({})", listed(&a), listed(&b)),
            Self::Formula(ref text, _) => text.clone(),
        }
    }
}
