//! A GeoGebra object as `.geo` text. Lines keep their sense, which `.geo` lines do not have.

use std::fmt;

use super::angle::Angle;
use super::conic::{Conic, Given};
use crate::syntax::is_plain_name;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Point(pub String);

/// The vector from `tail` to `head`, turned anticlockwise by a right angle if it is `across`.
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub tail: Point,
    pub head: Point,
    pub across: bool,
}

/// How much of a line's direction is GeoGebra's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Bearing {
    /// The arrow may point either way.
    Unknown,
    /// It points as GeoGebra's line does.
    Sense,
    /// It also joins the two points from which GeoGebra measures positions on the line.
    Scale,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    pub text: String,
    /// A point of the line.
    pub base: Point,
    pub arrow: Arrow,
    pub bearing: Bearing,
}

#[derive(Clone, Debug)]
pub(super) struct Circle {
    pub text: String,
    pub centre: Point,
    /// The ends of a semicircle, which runs clockwise from the first.
    pub ends: Option<[Point; 2]>,
    /// GeoGebra measures places on it from the x axis. An image may have turned its axes.
    pub is_level: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Formula {
    pub text: String,
    /// The same where it is claimed outright, so that conditions can set special figures aside.
    pub claim: String,
}

#[derive(Clone, Debug)]
pub(super) enum Object {
    Point(Point),
    Line(Line),
    Ray(Point, Point),
    Segment(Point, Point),
    Circle(Circle),
    Conic(Conic),
    Polygon(Vec<Point>),
    Angle(Angle),
    Number(String),
    Vector(String),
    Formula(Formula),
}

impl Point {
    pub(super) fn at(x: i32, y: i32) -> Self {
        Self(format!("({x}, {y})"))
    }

    pub(super) fn midway(a: &Self, b: &Self) -> Self {
        Self(format!("midpoint({})", list([a, b])))
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Points as arguments: side by side if they all have names.
pub(super) fn list<'a>(points: impl IntoIterator<Item = &'a Point>) -> String {
    let texts: Vec<&str> = points.into_iter().map(|point| &*point.0).collect();
    let all_named = texts.iter().all(|text| is_plain_name(text));
    texts.join(if all_named { "" } else { ", " })
}

impl Arrow {
    pub(super) fn new(tail: &Point, head: &Point) -> Self {
        Self { tail: tail.clone(), head: head.clone(), across: false }
    }

    pub(super) fn reversed(self) -> Self {
        Self { tail: self.head, head: self.tail, ..self }
    }

    pub(super) fn turned(self) -> Self {
        let across = !self.across;
        Self { across, ..if across { self } else { self.reversed() } }
    }

    /// The point that the arrow reaches from `start`.
    pub(super) fn tip(&self, start: &Point) -> Point {
        let shifted = match *start == self.tail {
            true => self.head.clone(),
            false => Point(format!("({start} + {} - {})", self.head, self.tail)),
        };
        if self.across { Point(format!("rotate({shifted}, {start}, 90°)")) } else { shifted }
    }

    /// The formula that says that `point` comes before `other` if `place` is 0, and else after it.
    pub(super) fn has_place(&self, place: usize, point: &Point, other: &Point) -> String {
        if place == 0 { self.is_beyond(other, point) } else { self.is_beyond(point, other) }
    }

    /// The formula that says that `point` is further along the arrow than `other`.
    fn is_beyond(&self, point: &Point, other: &Point) -> String {
        let Self { tail, head, across } = self;
        let progress = |p: &Point| match across {
            true if p == tail || p == head => "0".to_owned(),
            true => format!("signed_area({})", list([tail, head, p])),
            false => format!("|{}|^2 - |{}|^2", list([tail, p]), list([head, p])),
        };
        format!("{} > {}", progress(point), progress(other))
    }
}

impl Line {
    pub(super) fn through(a: &Point, b: &Point) -> Self {
        let text = match list([a, b]) {
            pair if is_plain_name(&pair) => pair,
            pair => format!("line({pair})"),
        };
        Self { text, base: a.clone(), arrow: Arrow::new(a, b), bearing: Bearing::Scale }
    }

    /// The text as a value by itself, where two points are not enough.
    pub(super) fn standing_alone(&self) -> String {
        match self.text.starts_with(char::is_uppercase) {
            true => format!("line({})", self.text),
            false => self.text.clone(),
        }
    }
}

impl Circle {
    pub(super) fn new(text: String, centre: Point) -> Self {
        Self { text, centre, ends: None, is_level: true }
    }

    /// With a radius, or through a point.
    pub(super) fn about(centre: Point, reach: &str) -> Self {
        Self::new(format!("circle({centre}, {reach})"), centre)
    }

    pub(super) fn half(a: &Point, b: &Point) -> Self {
        let whole = Self::new(format!("diameter_circle({})", list([a, b])), Point::midway(a, b));
        Self { ends: Some([a.clone(), b.clone()]), ..whole }
    }
}

impl Formula {
    pub(super) fn new(text: String) -> Self {
        Self { claim: text.clone(), text }
    }
}

impl Object {
    /// The objects, if they are all points.
    pub(super) fn points(objects: &[Self]) -> Option<Vec<Point>> {
        let point = |object: &Self| match object {
            Self::Point(point) => Some(point.clone()),
            _ => None,
        };
        objects.iter().map(point).collect()
    }

    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Point(_) => "point",
            Self::Line(_) => "line",
            Self::Ray(..) => "ray",
            Self::Segment(..) => "segment",
            Self::Circle(Circle { ends: None, .. }) => "circle",
            Self::Circle(_) => "semicircle",
            Self::Conic(_) => "conic",
            Self::Polygon(_) => "polygon",
            Self::Angle(_) => "angle",
            Self::Number(_) => "number",
            Self::Vector(_) => "vector",
            Self::Formula(_) => "statement",
        }
    }

    /// The bytes of text that the object holds.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Point(Point(text)) | Self::Number(text) | Self::Vector(text) => text.len(),
            Self::Line(Line { text, base, arrow, .. }) => {
                text.len() + base.0.len() + arrow.tail.0.len() + arrow.head.0.len()
            }
            Self::Ray(a, b) | Self::Segment(a, b) => a.0.len() + b.0.len(),
            Self::Circle(circle) => circle.text.len() + circle.centre.0.len(),
            Self::Conic(Conic { given: Given::Directrix(focus, line), .. }) => {
                focus.0.len() + Self::Line(line.clone()).size()
            }
            Self::Conic(conic) => Conic::new(conic.given.clone()).text.len(),
            Self::Polygon(points) => points.iter().map(|point| point.0.len()).sum(),
            Self::Angle(angle) => angle.size(),
            Self::Formula(formula) => formula.text.len(),
        }
    }

    /// The whole line, also of a segment or a ray.
    pub(super) fn line(&self) -> Option<Line> {
        match self {
            Self::Line(line) => Some(line.clone()),
            Self::Ray(a, b) | Self::Segment(a, b) => Some(Line::through(a, b)),
            _ => None,
        }
    }

    /// The text of the whole line, circle or conic.
    pub(super) fn curve(&self) -> Option<String> {
        match self {
            Self::Circle(Circle { text, .. }) | Self::Conic(Conic { text, .. }) => {
                Some(text.clone())
            }
            _ => self.line().map(|line| line.text),
        }
    }

    /// The formula that keeps a point of the whole curve on this part of it, ends included.
    pub(super) fn bound(&self, point: &Point) -> Option<String> {
        let square = |a, b| format!("|{}|^2", list([a, b]));
        Some(match self {
            Self::Segment(a, b) => {
                format!("power({point}, diameter_circle({})) <= 0", list([a, b]))
            }
            Self::Ray(a, b) => {
                format!("{} <= {} + {}", square(b, point), square(a, point), square(a, b))
            }
            Self::Circle(Circle { ends: Some([a, b]), .. }) => {
                format!("signed_area({}) >= 0", list([a, b, point]))
            }
            _ => return None,
        })
    }

    /// The object as a number: a segment is its length and a polygon its area.
    pub(super) fn number(&self) -> Option<String> {
        Some(match self {
            Self::Number(text) => text.clone(),
            Self::Segment(a, b) => format!("|{}|", list([a, b])),
            Self::Polygon(points) => format!("area({})", list(points)),
            _ => return None,
        })
    }
}
