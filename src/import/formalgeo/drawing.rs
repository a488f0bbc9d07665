//! What a problem says of its drawing: the order of points on lines and circles, and the faces.

use std::collections::BTreeMap;

use super::term::{Read, Term};
use crate::syntax::ast::Span;

/// A capital, or the lower-case name of a circle for a centre that has no name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Point(pub char);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct CircleName(pub char);

impl std::fmt::Display for CircleName {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "circle_{}", self.0)
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.is_named() {
            true => write!(f, "{}", self.0),
            false => write!(f, "center({})", CircleName(self.0.to_ascii_uppercase())),
        }
    }
}

impl Point {
    pub(super) fn is_named(self) -> bool {
        self.0.is_ascii_uppercase()
    }
}

/// Points as the arguments of a built-in.
pub(super) fn listed(points: &[Point]) -> String {
    let separator = if points.iter().all(|point| point.is_named()) { "" } else { ", " };
    Vec::from_iter(points.iter().map(Point::to_string)).join(separator)
}

pub(super) fn joined(points: &[Point]) -> String {
    Vec::from_iter(points.iter().map(Point::to_string)).join(", ")
}

pub(super) struct Circle {
    pub center: Point,
    /// Each list is in anticlockwise order.
    pub orders: Vec<Vec<Point>>,
    pub origin: Span,
}

impl Circle {
    pub(super) fn holds(&self, point: Point) -> bool {
        self.orders.iter().any(|order| order.contains(&point))
    }
}

/// How an edge leaves a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Way {
    Towards(Point),
    Round { circle: CircleName, anticlockwise: bool },
}

/// A corner of a face, which fills the anticlockwise sweep from `out` to `back`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub at: Point,
    pub out: Way,
    pub back: Way,
}

pub(super) struct Face {
    pub corners: Vec<Corner>,
    /// A lone angle is not.
    pub is_closed: bool,
    pub origin: Span,
}

#[derive(Default)]
pub(super) struct Drawing {
    /// In the order in which they are first mentioned.
    pub points: Vec<Point>,
    pub lines: Vec<(Vec<Point>, Span)>,
    pub circles: BTreeMap<CircleName, Circle>,
    pub faces: Vec<Face>,
    /// Shapes whose edges do not join up.
    pub broken: Vec<Span>,
}

struct Edge {
    circle: Option<CircleName>,
    ends: [Point; 2],
}

impl Drawing {
    pub(super) fn point(&mut self, letter: char) -> Point {
        if !self.points.contains(&Point(letter)) {
            self.points.push(Point(letter));
        }
        Point(letter)
    }

    pub(super) fn circle(&mut self, letter: char, origin: Span) -> CircleName {
        let center = Point(letter.to_ascii_lowercase());
        let new = Circle { center, orders: Vec::new(), origin };
        self.circles.entry(CircleName(letter)).or_insert(new);
        CircleName(letter)
    }

    /// Notes that some points lie on a circle in this order.
    pub(super) fn put_on(&mut self, circle: CircleName, points: &[Point]) {
        let orders = &mut self.circles.get_mut(&circle).expect("it has been named").orders;
        let has_all = |own: &Vec<_>| points.iter().all(|point| own.contains(point));
        if points.len() > 2 || !orders.iter().any(has_all) {
            orders.push(points.to_vec());
        }
    }

    /// The points of some words, which have to differ.
    pub(super) fn distinct(&mut self, words: &[Term]) -> Read<Vec<Point>> {
        let mut points = Vec::new();
        for word in words {
            for letter in word.letters()? {
                if points.contains(&Point(letter)) {
                    return Err(word.error(format!("the point {letter} stands here twice")));
                }
                points.push(self.point(letter));
            }
        }
        Ok(points)
    }

    /// Adds a line of `construction_cdl`.
    pub(super) fn add(&mut self, term: &Term) -> Read<()> {
        match term.call()? {
            ("Collinear", words) => {
                let points = self.distinct(words)?;
                self.lines.extend((points.len() > 2).then_some((points, term.span)));
            }
            ("Cocircular", [name, words @ ..]) => {
                let [letter] = name.letters()?[..] else {
                    return Err(name.error("expected a circle, named by one capital"));
                };
                let (circle, points) = (self.circle(letter, term.span), self.distinct(words)?);
                self.put_on(circle, &points);
            }
            ("Shape", words) => self.add_shape(words, term.span)?,
            (name, _) => return Err(term.unknown("construction", name)),
        }
        Ok(())
    }

    fn add_shape(&mut self, words: &[Term], origin: Span) -> Read<()> {
        let mut edges = Vec::new();
        for word in words {
            edges.push(match word.letters()?[..] {
                [point] if words.len() == 1 => {
                    self.point(point);
                    return Ok(());
                }
                [a, b] => Edge { circle: None, ends: [a, b].map(|end| self.point(end)) },
                [name, a, b] => {
                    let (circle, ends) = (self.circle(name, origin), [a, b].map(|end| self.point(end)));
                    Edge { circle: Some(circle), ends }
                }
                _ => return Err(word.error("expected an edge such as `AB`, or an arc such as `OAB`")),
            });
        }
        let is_closed = edges.len() > 2 || edges.iter().any(|edge| edge.circle.is_some());
        match [false, true].into_iter().find_map(|back| walk(&edges, back, is_closed)) {
            Some(corners) => self.faces.push(Face { corners, is_closed, origin }),
            None if edges.len() > 2 => self.broken.push(origin),
            None => {}
        }
        Ok(())
    }

    /// The points of the line through two, in the order from the first to the second.
    pub(super) fn line(&self, [a, b]: [Point; 2]) -> Vec<Point> {
        let place = |line: &[Point], point| line.iter().position(|&own| own == point);
        let ordered = |(line, _): &(Vec<Point>, Span)| match place(line, a)? < place(line, b)? {
            true => Some(line.clone()),
            false => Some(line.iter().rev().copied().collect()),
        };
        self.lines.iter().find_map(ordered).unwrap_or(vec![a, b])
    }

    pub(super) fn is_between(&self, [a, b, c]: [Point; 3]) -> bool {
        let line = self.line([a, b]);
        a != b && line.iter().skip_while(|&&own| own != b).skip(1).any(|&own| own == c)
    }

    /// The one name that a way has: a ray goes by its nearest point.
    pub(super) fn plain(&self, at: Point, way: Way) -> Way {
        let Way::Towards(end) = way else {
            return way;
        };
        Way::Towards(
            self.line([at, end]).into_iter().skip_while(|&own| own != at).nth(1).unwrap_or(end),
        )
    }

    /// The other points of a circle, anticlockwise from the first of two that are on it.
    pub(super) fn round(&self, circle: CircleName, [a, b]: [Point; 2]) -> Vec<Point> {
        let orders = self.circles[&circle].orders.iter();
        let longest =
            orders.filter(|own| own.contains(&a) && own.contains(&b)).max_by_key(|own| own.len());
        let mut order = longest.cloned().unwrap_or(vec![a, b]);
        let start = order.iter().position(|&own| own == a).unwrap_or_default();
        order.rotate_left(start);
        order.split_off(1)
    }
}

/// The corners along some edges, if they join up. An arc may be passed backwards, the first if `back`.
fn walk(edges: &[Edge], back: bool, is_closed: bool) -> Option<Vec<Corner>> {
    let start = edges[0].ends[usize::from(back)];
    let (mut at, mut steps) = (start, Vec::new());
    for &Edge { circle, ends: [a, b] } in edges {
        let is_forward = a == at;
        (a != b && (is_forward || circle.is_some() && b == at)).then_some(())?;
        let end = if is_forward { b } else { a };
        let way = |to, anticlockwise| {
            circle.map_or(Way::Towards(to), |circle| Way::Round { circle, anticlockwise })
        };
        steps.push((at, way(end, is_forward), way(at, !is_forward)));
        at = end;
    }
    let first = usize::from(!is_closed);
    let corner = |place: usize| {
        let (at, out, _) = steps[place];
        Corner { at, out, back: steps[(place + steps.len() - 1) % steps.len()].2 }
    };
    (is_closed == (at == start)).then(|| (first..steps.len()).map(corner).collect())
}
