//! The points that a proof may add, and how promising each looks in the figures.

use rustc_hash::FxHashSet;

use super::deduce::{Closure, Sights, pairs, triples};
use super::diagram::{Diagram, Place, cross, dot, length};
use super::fact::{Fact, Pair, Point, Segment, Triple, turned};
use super::names::Names;
use crate::budget;

/// Places that are closer than this are one.
const NEAR: f64 = 1e-8;
/// In a figure of unit size, a point further out is lost in rounding.
const FAR: f64 = 1e4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Circle {
    /// The centre, and a point.
    About(Pair),
    Through(Triple),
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
    Meeting(Pair, Pair),
    /// The line and the circle share the line's first point.
    Secant(Pair, Circle),
    /// The circles share the point.
    Common(Point, Circle, Circle),
}

/// One point, by each construction that gives it.
#[derive(Clone)]
pub(super) struct Candidate {
    pub ways: Vec<Construction>,
    pub weight: f64,
}

fn foot(point: Place, [a, b]: [Place; 2]) -> Place {
    a + (b - a) * (dot(point - a, b - a) / (b - a).norm_sqr())
}

fn circumcenter([a, b, c]: [Place; 3]) -> Place {
    (a + b + (b - a) * Place::I * (dot(a - c, b - c) / cross(b - a, c - a))) / 2.0
}

impl Circle {
    fn center(self, at: impl Fn(Point) -> Place) -> Place {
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
    fn place(&self, diagram: &Diagram, figure: usize) -> Place {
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
            Self::Meeting([a, b], [c, d]) => {
                let (u, v) = (at(b) - at(a), at(d) - at(c));
                at(a) + u * (cross(at(c) - at(a), v) / cross(u, v))
            }
            Self::Secant(line, circle) => foot(circle.center(at), line.map(at)) * 2.0 - at(line[0]),
            Self::Common(p, one, other) => {
                foot(at(p), [one.center(at), other.center(at)]) * 2.0 - at(p)
            }
        }
    }

    /// Adds the point, if in every figure it exists and differs from all others.
    pub(super) fn add_to(&self, diagram: &mut Diagram) -> Option<Point> {
        let places = Vec::from_iter(diagram.figures().map(|figure| self.place(diagram, figure)));
        let is_fit = |(figure, &place): (usize, &Place)| {
            length(place) < FAR
                && diagram.points().all(|own| length(diagram.at(figure, own) - place) > 1e-6)
        };
        places.iter().enumerate().all(is_fit).then(|| diagram.add(&places))?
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

/// A line or a circle of the diagram.
struct Curve<T> {
    name: T,
    points: Vec<Point>,
    /// The statement, or the figure, makes more of it than two points do.
    is_marked: bool,
}

fn lines(sights: &Sights<'_>, mentioned: &FxHashSet<Segment>) -> Vec<Curve<Pair>> {
    let first = |&&[a, b]: &&Pair| sights.beside([a, b]).iter().all(|&own| own > b);
    let line = |&name: &Pair| {
        let points = [&name[..], sights.beside(name)].concat();
        let is_marked = points.len() > 2 || mentioned.contains(&Segment::of(name));
        Curve { name, points, is_marked }
    };
    sights.segments.iter().filter(first).map(line).collect()
}

fn circles(sights: &Sights<'_>) -> Vec<Curve<Circle>> {
    let wheels = sights.wheels.iter().map(|(center, rim)| (Circle::About([*center, rim[0]]), rim));
    let mut all = Vec::from_iter(wheels.map(|(name, rim)| Curve {
        name,
        points: rim.clone(),
        is_marked: rim.len() > 2,
    }));
    for points in &sights.circles {
        let corners = triples(points).find(|&own| sights.diagram.is_proper(own));
        if let Some(corners) =
            corners.filter(|own| !all.iter().any(|c| own.iter().all(|p| c.points.contains(p))))
        {
            all.push(Curve {
                name: Circle::Through(corners),
                points: points.clone(),
                is_marked: true,
            });
        }
    }
    all
}

/// Each construction, with how often it is worth trying if the figures show nothing special about it.
fn constructions(
    sights: &Sights<'_>,
    lines: &[Curve<Pair>],
    circles: &[Curve<Circle>],
) -> Vec<(Construction, f64)> {
    use Construction::*;
    let mut all = Vec::new();
    let marked = Vec::from_iter(lines.iter().filter(|own| own.is_marked));
    let is_marked =
        |ends: Pair| marked.iter().any(|own| ends.iter().all(|p| own.points.contains(p)));
    let worth = |is_marked: bool| if is_marked { 1.0 } else { 0.15 };
    for &[a, b] in &sights.segments {
        let own = worth(is_marked([a, b]));
        all.extend([
            (Midpoint([a, b]), 2.0 * own),
            (Opposite([a, b]), 0.4 * own),
            (Opposite([b, a]), 0.4 * own),
        ]);
    }
    for line in &marked {
        for &p in sights.points.iter().filter(|own| !line.points.contains(own)) {
            all.extend([(Foot(p, line.name), 0.5), (Image(p, line.name), 0.15)]);
        }
    }
    for corners in triples(&sights.points).filter(|&own| !sights.is_flat(own)) {
        budget::spend(marked.len());
        let sides = pairs(&corners).filter(|&own| is_marked(own)).count();
        let is_round = circles.iter().any(|c| corners.iter().all(|p| c.points.contains(p)));
        all.push((Circumcenter(corners), if is_round { 1.0 } else { 0.4 * worth(sides == 3) }));
        if sides == 3 {
            all.push((Orthocenter(corners), 0.15));
            all.extend((0..3).map(|own| (Parallelogram(turned(corners, own)), 0.05)));
        }
    }
    for (place, one) in lines.iter().enumerate() {
        budget::spend(lines.len());
        for other in
            lines[..place].iter().filter(|own| own.points.iter().all(|p| !one.points.contains(p)))
        {
            all.push((
                Meeting(other.name, one.name),
                if one.is_marked && other.is_marked { 0.3 } else { 0.0 },
            ));
        }
        for circle in circles {
            if let [p] =
                Vec::from_iter(one.points.iter().copied().filter(|p| circle.points.contains(p)))[..]
            {
                let other = if one.name[0] == p { one.name[1] } else { one.name[0] };
                all.push((
                    Secant([p, other], circle.name),
                    worth(one.is_marked) * worth(circle.is_marked),
                ));
            }
        }
    }
    for [one, other] in pairs(&Vec::from_iter(circles)) {
        if let [p] =
            Vec::from_iter(one.points.iter().copied().filter(|p| other.points.contains(p)))[..]
        {
            all.push((
                Common(p, one.name, other.name),
                worth(one.is_marked) * worth(other.is_marked),
            ));
        }
    }
    all
}

pub(super) fn candidates(diagram: &Diagram, closure: &Closure, goals: &[Fact]) -> Vec<Candidate> {
    let sights = Sights::new(diagram);
    let stated =
        closure.givens().chain(goals).flat_map(|own| own.equations(&[]).into_iter().take(1));
    let mentioned = stated.flat_map(|own| own.form()).map(|own| own.0).collect();
    let (lines, circles) = (lines(&sights, &mentioned), circles(&sights));
    let second = diagram.figures().len().min(2) - 1;
    let mut placed = Vec::new();
    for (construction, worth) in constructions(&sights, &lines, &circles) {
        budget::spend(diagram.len());
        let [at, again] = [0, second].map(|figure| construction.place(diagram, figure));
        if length(at) < FAR && diagram.points().all(|own| length(diagram.at(0, own) - at) > 1e-5) {
            placed.push((at.re + 0.618 * at.im + 0.377 * again.re, at, construction, worth));
        }
    }
    placed.retain(|own| own.0.is_finite());
    placed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let at = |point| diagram.at(0, point);
    let rounds = Vec::from_iter(circles.iter().map(|own| {
        let center = own.name.center(at);
        (center, length(at(own.points[0]) - center), own.is_marked)
    }));
    let mut all = Vec::new();
    for run in placed.chunk_by(|a, b| b.0 - a.0 < NEAR) {
        budget::spend(lines.len() + rounds.len());
        let place = run[0].1;
        let on_line = |own: &&Curve<Pair>| length(foot(place, own.name.map(at)) - place) < NEAR;
        let on_lines = lines.iter().filter(on_line).map(|own| own.is_marked);
        let on_circles = rounds.iter().filter(|own| (length(place - own.0) - own.1).abs() < NEAR);
        let curves: f64 = on_lines
            .chain(on_circles.map(|own| own.2))
            .map(|own| if own { 1.0 } else { 0.8 })
            .sum();
        // A midpoint or a foot is as special as a point on two curves, and is on one by itself.
        let is_free = |own: &Construction| {
            matches!(
                own,
                Construction::Meeting(..) | Construction::Secant(..) | Construction::Common(..)
            )
        };
        let mut kinds = Vec::from_iter(
            run.iter().filter(|own| !is_free(&own.2)).map(|own| std::mem::discriminant(&own.2)),
        );
        kinds.dedup();
        let surplus = (curves + kinds.len().min(3) as f64 - 2.0).clamp(0.0, 4.0);
        let plain = run.iter().map(|own| own.3).fold(0.0, f64::max);
        let weight = plain + if surplus > 0.3 { 3.0 * surplus * (0.5 + plain) } else { 0.0 };
        let mut ways = Vec::from_iter(run.iter().map(|own| (own.2, own.3)));
        ways.sort_by(|a, b| b.1.total_cmp(&a.1));
        if weight > 0.0 {
            all.push(Candidate {
                ways: ways.into_iter().take(8).map(|own| own.0).collect(),
                weight,
            });
        }
    }
    all
}
