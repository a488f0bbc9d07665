//! A GeoGebra object as `.geo` text, with what the saved figure tells of it.

use super::plane::{Vector, are_near};
use crate::syntax::is_plain_name;

#[derive(Clone, Debug)]
pub(super) struct Point {
    pub text: String,
    pub position: Option<Vector>,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    pub text: String,
    pub direction: Option<Vector>,
}

#[derive(Clone, Debug)]
pub(super) struct Circle {
    pub text: String,
    pub centre: Point,
}

#[derive(Clone, Debug)]
pub(super) enum Object {
    Point(Point),
    Line(Line),
    Segment(Point, Point),
    Circle(Circle),
    Polygon(Vec<Point>),
    /// The angle at the middle point.
    Angle([Point; 3]),
    AngleOfLines(Line, Line),
    /// A number, a constant angle or a vector.
    Quantity(String),
    Formula(String),
}

impl Point {
    pub(super) fn unplaced(text: String) -> Self {
        Self { text, position: None }
    }

    pub(super) fn towards(&self, other: &Self) -> Option<Vector> {
        Some(other.position? - self.position?)
    }
}

/// Points as arguments: side by side if they all have names.
pub(super) fn list<'a>(points: impl IntoIterator<Item = &'a Point>) -> String {
    let texts: Vec<&str> = points.into_iter().map(|point| &*point.text).collect();
    let all_named = texts.iter().all(|text| is_plain_name(text));
    texts.join(if all_named { "" } else { ", " })
}

impl Line {
    pub(super) fn through(a: &Point, b: &Point) -> Self {
        let text = match list([a, b]) {
            pair if is_plain_name(&pair) => pair,
            pair => format!("line({pair})"),
        };
        Self { text, direction: a.towards(b) }
    }

    /// The text as a value by itself, where two points are not enough.
    pub(super) fn standing_alone(&self) -> String {
        match self.text.starts_with(char::is_uppercase) {
            true => format!("line({})", self.text),
            false => self.text.clone(),
        }
    }
}

impl Object {
    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Point(_) => "point",
            Self::Line(_) => "line",
            Self::Segment(..) => "segment",
            Self::Circle(_) => "circle",
            Self::Polygon(_) => "polygon",
            Self::Angle(_) | Self::AngleOfLines(..) => "angle",
            Self::Quantity(_) => "number",
            Self::Formula(_) => "statement",
        }
    }

    /// The bytes of text that the object holds.
    pub(super) fn size(&self) -> usize {
        let total = |points: &[Point]| points.iter().map(|point| point.text.len()).sum();
        match self {
            Self::Point(Point { text, .. }) | Self::Line(Line { text, .. }) => text.len(),
            Self::Quantity(text) | Self::Formula(text) => text.len(),
            Self::Segment(a, b) => a.text.len() + b.text.len(),
            Self::Circle(circle) => circle.text.len() + circle.centre.text.len(),
            Self::Polygon(points) => total(points),
            Self::Angle(points) => total(points),
            Self::AngleOfLines(l, m) => l.text.len() + m.text.len(),
        }
    }

    /// A segment counts as its whole line, as it does for GeoGebra's own prover.
    pub(super) fn line(&self) -> Option<Line> {
        match self {
            Self::Line(line) => Some(line.clone()),
            Self::Segment(a, b) => Some(Line::through(a, b)),
            _ => None,
        }
    }

    /// The text of a line or a circle.
    pub(super) fn curve(&self) -> Option<String> {
        match self {
            Self::Circle(circle) => Some(circle.text.clone()),
            _ => self.line().map(|line| line.text),
        }
    }

    /// The object as an operand: a segment is its length and a polygon its area.
    pub(super) fn operand(&self) -> Option<String> {
        Some(match self {
            Self::Point(Point { text, .. }) | Self::Quantity(text) => text.clone(),
            Self::Segment(a, b) => format!("|{}|", list([a, b])),
            Self::Polygon(points) => format!("area({})", list(points)),
            Self::Angle(points) => format!("angle({})", list(points)),
            Self::AngleOfLines(l, m) => format!("directed_angle({}, {})", l.text, m.text),
            Self::Line(_) | Self::Circle(_) | Self::Formula(_) => return None,
        })
    }

    /// The formula that says that the two objects are equal, or congruent if they are angles.
    pub(super) fn equality(&self, other: &Self) -> Option<String> {
        match (self, other) {
            (Self::Segment(a, b), Self::Segment(c, d)) => {
                Some(format!("congruent({}, {})", list([a, b]), list([c, d])))
            }
            (Self::Angle(first), Self::Angle(second)) => Some(equal_angles(first, second)),
            (Self::Angle(points), lines @ Self::AngleOfLines(..))
            | (lines @ Self::AngleOfLines(..), Self::Angle(points)) => {
                Some(format!("directed_angle({}) = {}", list(points), lines.operand()?))
            }
            _ => Some(format!("{} = {}", self.operand()?, other.operand()?)),
        }
    }
}

/// Angles that are equal in the saved figure are compared as directed angles, turning as they do
/// there: that is the one statement which covers every way of dragging it. Others are compared
/// as school angles, so that supplementary ones do not pass for equal.
fn equal_angles(first: &[Point; 3], second: &[Point; 3]) -> String {
    let size = |[a, b, c]: &[Point; 3]| Some(b.towards(a)?.angle_to(b.towards(c)?));
    let (function, other) = match (size(first), size(second)) {
        (Some(a), Some(b)) if are_near(a, b) => ("directed_angle", list(second)),
        (Some(a), Some(b)) if are_near(a, -b) => ("directed_angle", list(second.iter().rev())),
        _ => ("angle", list(second)),
    };
    format!("{function}({}) = {function}({other})", list(first))
}
