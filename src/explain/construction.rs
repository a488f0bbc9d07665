//! The constructions by which a proof may add a point: its place, its facts and its definition.
//!
//! Invariant: the three agree in every figure in which the construction exists.

use super::deduce::pairs;
use super::diagram::{Diagram, Place, cross, dot, length};
use super::fact::{Equation, Fact, Pair, Point, Triple, turned};
use super::names::Names;

/// Places that are closer than this in every figure are one point.
const SAME: f64 = 1e-8;
/// In a figure of unit size, a point further out is lost in rounding.
pub(super) const FAR: f64 = 1e4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Circle {
    /// The centre, and a point.
    About(Pair),
    Through(Triple),
}

/// The arc through a third point, or the other one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Side {
    Near,
    Far,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Construction {
    Midpoint(Pair),
    /// The image of the first point in the second.
    Opposite(Pair),
    Foot(Point, Pair),
    Image(Point, Pair),
    Circumcenter(Triple),
    Orthocenter(Triple),
    /// The corner opposite the second point.
    Parallelogram(Triple),
    Incenter(Triple),
    /// The midpoint of an arc between the outer points, on the circle through all three.
    Arc(Triple, Side),
    /// Where the tangents at the outer points meet, of a circle about the second point.
    Pole(Triple),
    /// The image of a point along the first line on the second.
    Projection(Point, Pair, Pair),
    Meeting(Pair, Pair),
    /// The line and the circle share the line's first point.
    Secant(Pair, Circle),
    /// The circles share the point.
    Common(Point, Circle, Circle),
}

fn foot(point: Place, [a, b]: [Place; 2]) -> Place {
    a + (b - a) * (dot(point - a, b - a) / (b - a).norm_sqr())
}

fn circumcenter([a, b, c]: [Place; 3]) -> Place {
    (a + b + (b - a) * Place::I * (dot(a - c, b - c) / cross(b - a, c - a))) / 2.0
}

fn incenter([a, b, c]: [Place; 3]) -> Place {
    let [x, y, z] = [b - c, c - a, a - b].map(length);
    (a * x + b * y + c * z) / (x + y + z)
}

/// Where the line through a point in some direction meets a line.
fn meeting(from: Place, along: Place, [a, b]: [Place; 2]) -> Place {
    from + along * (cross(a - from, b - a) / cross(along, b - a))
}

impl Circle {
    pub(super) fn center(self, at: impl Fn(Point) -> Place) -> Place {
        match self {
            Self::About([center, _]) => at(center),
            Self::Through(corners) => circumcenter(corners.map(at)),
        }
    }

    fn mapped(self, to: impl Fn(Point) -> Point) -> Self {
        match self {
            Self::About(points) => Self::About(points.map(to)),
            Self::Through(points) => Self::Through(points.map(to)),
        }
    }

    fn holds(self, point: Point) -> Fact {
        match self {
            Self::About([o, a]) => Fact::equal([o, a], [o, point]),
            Self::Through([a, b, c]) => Fact::Concyclic([a, b, c, point]),
        }
    }

    fn text(self, names: &Names) -> String {
        match self {
            Self::About(points) => format!("circle({})", names.list(&points)),
            Self::Through(points) => format!("circle({})", names.joined(&points)),
        }
    }
}

impl Construction {
    pub(super) fn place(&self, diagram: &Diagram, figure: usize) -> Place {
        let at = |point| diagram.at(figure, point);
        match *self {
            Self::Midpoint([a, b]) => (at(a) + at(b)) / 2.0,
            Self::Opposite([a, m]) => at(m) * 2.0 - at(a),
            Self::Foot(p, line) => foot(at(p), line.map(at)),
            Self::Image(p, line) => foot(at(p), line.map(at)) * 2.0 - at(p),
            Self::Circumcenter(corners) => circumcenter(corners.map(at)),
            Self::Orthocenter([a, b, c]) => {
                at(a) + at(b) + at(c) - circumcenter([a, b, c].map(at)) * 2.0
            }
            Self::Parallelogram([a, b, c]) => at(a) + at(c) - at(b),
            Self::Incenter(corners) => incenter(corners.map(at)),
            Self::Arc(corners, side) => {
                let (corners, center) = (corners.map(at), circumcenter(corners.map(at)));
                let far = foot(center, [corners[1], incenter(corners)]) * 2.0 - corners[1];
                if side == Side::Far { far } else { center * 2.0 - far }
            }
            Self::Pole([a, o, b]) => {
                meeting(at(a), (at(a) - at(o)) * Place::I, [at(o), (at(a) + at(b)) / 2.0])
            }
            Self::Projection(p, [a, b], line) => meeting(at(p), at(b) - at(a), line.map(at)),
            Self::Meeting([a, b], line) => meeting(at(a), at(b) - at(a), line.map(at)),
            Self::Secant(line, circle) => foot(circle.center(at), line.map(at)) * 2.0 - at(line[0]),
            Self::Common(p, one, other) => {
                foot(at(p), [one.center(at), other.center(at)]) * 2.0 - at(p)
            }
        }
    }

    /// The point that it coincides with in every figure.
    pub(super) fn twin(&self, diagram: &Diagram) -> Option<Point> {
        let is_at = |figure, place, own| length(diagram.at(figure, own) - place) < SAME;
        let first = self.place(diagram, 0);
        let twin = diagram.points().find(|&own| is_at(0, first, own))?;
        diagram.figures().all(|f| is_at(f, self.place(diagram, f), twin)).then_some(twin)
    }

    /// Adds the point, if in every figure it exists, and differs from all others or is the same one.
    pub(super) fn add_to(&self, diagram: &mut Diagram) -> Option<Point> {
        let twin = self.twin(diagram);
        let place = |figure| {
            twin.map_or_else(|| self.place(diagram, figure), |own| diagram.at(figure, own))
        };
        let places = Vec::from_iter(diagram.figures().map(place));
        let is_fit = |(figure, &place): (usize, &Place)| {
            length(place) < FAR
                && diagram.points().all(|own| length(diagram.at(figure, own) - place) > 1e-6)
        };
        (twin.is_some() || places.iter().enumerate().all(is_fit)).then(|| diagram.add(&places))?
    }

    pub(super) fn facts(&self, x: Point) -> Vec<Fact> {
        let on = |[a, b]: Pair| Fact::Collinear([a, b, x]);
        match *self {
            Self::Midpoint([a, b]) => vec![on([a, b]), Fact::Midpoint([x, a, b])],
            Self::Opposite([a, m]) => vec![on([a, m]), Fact::Midpoint([m, a, x])],
            Self::Foot(p, line) => vec![on(line), Fact::perpendicular([p, x], line)],
            Self::Image(p, [a, b]) => {
                vec![
                    Fact::equal([a, p], [a, x]),
                    Fact::equal([b, p], [b, x]),
                    Fact::perpendicular([p, x], [a, b]),
                ]
            }
            Self::Circumcenter(corners) => {
                pairs(&corners).map(|[a, b]| Fact::equal([x, a], [x, b])).collect()
            }
            Self::Orthocenter(corners) => (0..3)
                .map(|own| turned(corners, own))
                .map(|[a, b, c]| Fact::perpendicular([a, x], [b, c]))
                .collect(),
            Self::Parallelogram([a, b, c]) => {
                vec![Fact::parallel([a, b], [x, c]), Fact::parallel([b, c], [a, x])]
            }
            Self::Incenter(corners) => (0..3)
                .map(|own| turned(corners, own))
                .map(|[a, b, c]| Fact::Linear(Equation::equal_angles([b, a, x], [x, a, c])))
                .collect(),
            Self::Arc([a, b, c], _) => {
                vec![Fact::Concyclic([a, b, c, x]), Fact::equal([x, a], [x, c])]
            }
            Self::Pole([a, o, b]) => {
                [a, b].map(|own| Fact::perpendicular([own, o], [own, x])).into()
            }
            Self::Projection(p, along, line) => vec![on(line), Fact::parallel([p, x], along)],
            Self::Meeting(one, other) => vec![on(one), on(other)],
            Self::Secant(line, circle) => vec![on(line), circle.holds(x)],
            Self::Common(_, one, other) => vec![one.holds(x), other.holds(x)],
        }
    }

    pub(super) fn mapped(&self, to: impl Fn(Point) -> Point + Copy) -> Self {
        match *self {
            Self::Midpoint(points) => Self::Midpoint(points.map(to)),
            Self::Opposite(points) => Self::Opposite(points.map(to)),
            Self::Foot(p, line) => Self::Foot(to(p), line.map(to)),
            Self::Image(p, line) => Self::Image(to(p), line.map(to)),
            Self::Circumcenter(points) => Self::Circumcenter(points.map(to)),
            Self::Orthocenter(points) => Self::Orthocenter(points.map(to)),
            Self::Parallelogram(points) => Self::Parallelogram(points.map(to)),
            Self::Incenter(points) => Self::Incenter(points.map(to)),
            Self::Arc(points, side) => Self::Arc(points.map(to), side),
            Self::Pole(points) => Self::Pole(points.map(to)),
            Self::Projection(p, along, line) => {
                Self::Projection(to(p), along.map(to), line.map(to))
            }
            Self::Meeting(one, other) => Self::Meeting(one.map(to), other.map(to)),
            Self::Secant(line, circle) => Self::Secant(line.map(to), circle.mapped(to)),
            Self::Common(p, one, other) => Self::Common(to(p), one.mapped(to), other.mapped(to)),
        }
    }

    /// The points that it is made from.
    pub(super) fn points(&self) -> Vec<Point> {
        let found = std::cell::RefCell::new(Vec::new());
        self.mapped(|own| {
            found.borrow_mut().push(own);
            own
        });
        found.into_inner()
    }

    /// As an expression of the language.
    pub(super) fn text(&self, names: &Names) -> String {
        match *self {
            Self::Midpoint(ends) => format!("midpoint({})", names.joined(&ends)),
            Self::Opposite(points) => format!("reflect({})", names.list(&points)),
            Self::Foot(p, line) => format!("foot({}, {})", names.of(p), names.line(line)),
            Self::Image(p, line) => format!("reflect({}, {})", names.of(p), names.line(line)),
            Self::Circumcenter(corners) => format!("circumcenter({})", names.joined(&corners)),
            Self::Orthocenter(corners) => format!("orthocenter({})", names.joined(&corners)),
            Self::Parallelogram([a, b, c]) => {
                format!("translate({}, {})", names.of(a), names.joined(&[b, c]))
            }
            Self::Incenter(corners) => format!("incenter({})", names.joined(&corners)),
            Self::Arc(corners, Side::Near) => format!("arc_midpoint({})", names.list(&corners)),
            Self::Arc(corners, Side::Far) => {
                let (all, apex) = (names.joined(&corners), names.of(corners[1]));
                format!("second_intersection(bisector({all}), circle({all}), {apex})")
            }
            Self::Pole([a, o, b]) => {
                let tangent = |own| {
                    format!("perpendicular_line({}, {})", names.of(own), names.line([o, own]))
                };
                format!("intersection({}, {})", tangent(a), tangent(b))
            }
            Self::Projection(p, along, line) => {
                let [along, line] = [along, line].map(|own| names.line(own));
                format!("intersection(parallel_line({}, {along}), {line})", names.of(p))
            }
            Self::Meeting(one, other) => {
                format!("intersection({}, {})", names.line(one), names.line(other))
            }
            Self::Secant(line, circle) => {
                format!(
                    "second_intersection({}, {}, {})",
                    names.line(line),
                    circle.text(names),
                    names.of(line[0])
                )
            }
            Self::Common(p, one, other) => {
                format!(
                    "second_intersection({}, {}, {})",
                    one.text(names),
                    other.text(names),
                    names.of(p)
                )
            }
        }
    }
}
