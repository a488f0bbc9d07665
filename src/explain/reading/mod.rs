//! What a statement says, as facts about points.
//!
//! What has no such form is passed over, which can cost a proof but not its truth. A point that the
//! statement needs and does not name, such as the centre of a circle, gets a name and a definition.

mod calls;
mod facts;
mod formulas;
mod objects;

use num_rational::Rational64;
use rustc_hash::FxHashMap;

pub(super) use facts::{Given, Goal};

use super::fact::{Fact, Pair, Point};
use super::names::Names;
use super::notation::{book, geo, replaced};
use super::statement::Statement;
use crate::syntax::ast::{Expr, ExprKind, Free, Name, StatementKind};

/// A statement with more points is not explained.
const MOST_POINTS: usize = super::diagram::MOST_POINTS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct LineId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct CircleId(usize);

/// Why something holds, by its place among [`Reading::reasons`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Origin(usize);

/// A line, by two of its points if the statement gave it so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Arm {
    Pair(Pair),
    Line(LineId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Curve {
    Line(Arm),
    Circle(CircleId),
}

#[derive(Clone, Debug)]
enum Thing {
    Points(Vec<Point>),
    Curve(Curve),
    Two([Box<Thing>; 2]),
    /// A number or an angle.
    Formula(Expr),
}

#[derive(Default)]
struct Line {
    text: String,
    members: Vec<(Point, Origin)>,
    /// It is this line turned by so many degrees.
    along: Option<(Arm, i64)>,
    /// Pairs of points that are mirror images in it.
    mirrored: Vec<(Pair, Origin)>,
    touches: Vec<(CircleId, Origin)>,
    /// The point and the circle of which it is the polar.
    pole: Option<(Point, CircleId)>,
    /// A point whose foot serves as a second point of the line.
    aside: Option<Point>,
}

#[derive(Default)]
struct Circle {
    text: String,
    members: Vec<(Point, Origin)>,
    center: Option<(Point, Origin)>,
    radius: Option<Pair>,
    diameter: Option<Pair>,
}

/// A sum of multiples of turns from one line to another, and of degrees.
#[derive(Clone, Debug, Default)]
struct Turns {
    terms: Vec<([Arm; 2], i32)>,
    degrees: Rational64,
    /// The terms are school angles, so each may be the negative of its turn.
    is_school: bool,
}

#[derive(Clone, Debug)]
enum Said {
    Fact(Fact),
    /// One of these holds, and the figures tell which.
    Either(Vec<Fact>),
    Angles([Turns; 2]),
    On(Point, Curve),
}

struct Spot {
    /// Its name, or the expression that makes it.
    text: String,
    is_named: bool,
    /// An assumption says that it is this point.
    alias: Option<Point>,
}

/// A point that the statement does not name.
#[derive(Clone, Debug)]
pub(super) struct Addition {
    pub point: Point,
    /// An expression of the language.
    pub definition: String,
    /// The points that it mentions, where they may be additions too.
    pub uses: Vec<Point>,
}

/// A circle of the statement.
pub(super) struct Round {
    pub text: String,
    pub center: Option<Point>,
    pub points: Vec<Point>,
}

#[derive(Default)]
pub(super) struct Reading {
    pub names: Names,
    pub additions: Vec<Addition>,
    /// The equations and predicates that are assumed.
    pub equations: Vec<Expr>,
    /// The equations that define numbers.
    pub definitions: Vec<String>,
    /// The expressions for points, each with its spot and after those inside it.
    synonyms: Vec<(String, Point)>,
    spots: Vec<Spot>,
    /// For each spot, its point in the diagram.
    places: Vec<Point>,
    scope: FxHashMap<String, Thing>,
    /// Constructed points, by a key that does not depend on their spelling.
    made: FxHashMap<String, Point>,
    lines: Vec<Line>,
    circles: Vec<Circle>,
    said: Vec<(Said, Origin)>,
    claimed: Option<Vec<Said>>,
    /// The point that is being defined, if any, and the words.
    reasons: Vec<(Option<Point>, String)>,
    origin: Origin,
}

/// What a query asks, as far as the reading has to know.
pub(super) enum Question<'a> {
    Claim(&'a Expr),
    Values(&'a [Expr]),
}

impl Reading {
    pub(super) fn new(statement: &Statement, question: &Question<'_>) -> Option<Self> {
        let mut reading = Self::default();
        reading.begin(None, "given".into());
        reading.names.later.clone_from(&statement.later);
        for statement in &statement.hypotheses {
            reading.origin = Origin(0);
            reading.statement(&statement.kind);
            (reading.spots.len() <= MOST_POINTS).then_some(())?;
        }
        reading.origin = Origin(0);
        match question {
            Question::Claim(claim) => reading.claimed = reading.formula(claim),
            Question::Values(asked) => {
                asked.iter().for_each(|own| reading.mention(own));
                for circle in 0..reading.circles.len() {
                    reading.center(CircleId(circle));
                }
            }
        }
        reading.complete();
        (reading.spots.len() <= MOST_POINTS).then_some(())?;
        reading.name_points();
        Some(reading)
    }

    fn begin(&mut self, point: Option<Point>, words: String) {
        self.origin = Origin(self.reasons.len());
        self.reasons.push((point, words));
    }

    fn spot(&mut self, text: String, is_named: bool) -> Point {
        crate::budget::spend(64);
        // One past the limit is enough to end the reading.
        self.spots.truncate(MOST_POINTS);
        self.spots.push(Spot { text, is_named, alias: None });
        Point(self.spots.len() as u8 - 1)
    }

    fn bind(&mut self, name: &str, thing: Thing) {
        match thing {
            Thing::Points(ref points) if points.len() == 1 => {
                let spot = &mut self.spots[points[0].index()];
                if !spot.is_named {
                    (spot.text, spot.is_named) = (name.to_owned(), true);
                }
            }
            Thing::Curve(Curve::Line(Arm::Line(line))) => self.lines[line.0].text = name.to_owned(),
            Thing::Curve(Curve::Circle(circle)) => self.circles[circle.0].text = name.to_owned(),
            _ => {}
        }
        self.scope.insert(name.to_owned(), thing);
    }

    fn declare(&mut self, name: &str) -> Point {
        self.names.taken.push(name.to_owned());
        if let Some(Thing::Points(points)) = self.scope.get(name) {
            return points[0];
        }
        let point = self.spot(name.to_owned(), true);
        self.bind(name, Thing::Points(vec![point]));
        point
    }

    /// The corners of a shape, of which the new ones are declared.
    fn corners(&mut self, names: &[Name]) -> Vec<Point> {
        match names {
            [only] => self.listed(&only.text).unwrap_or_else(|| {
                let parts = crate::compile::split_before_capitals(&only.text);
                parts.into_iter().map(|own| self.declare(own)).collect()
            }),
            _ => names.iter().map(|own| self.declare(&own.text)).collect(),
        }
    }

    fn statement(&mut self, statement: &StatementKind) {
        use StatementKind::*;
        if let Parameters(names) | Unknowns(names) | Free(_, names) | Define(names, _) = statement {
            self.names.taken.extend(names.iter().map(|own| own.text.clone()));
        }
        match statement {
            Points(names) => names.iter().for_each(|own| _ = self.declare(&own.text)),
            Triangle(names) => drop(self.corners(names)),
            Shape(words, names) => {
                let corners = self.corners(names);
                for word in words {
                    let said = self.shape(&word.text, &corners).unwrap_or_default();
                    said.into_iter().for_each(|own| self.grant(own));
                }
            }
            Free(kind, names) => names.iter().for_each(|own| self.free(*kind, &own.text)),
            Define(names, expr) => self.define(names, expr),
            On(names, expr) => {
                let curve = self.curve(expr);
                for name in names {
                    let point = self.declare(&name.text);
                    self.begin(Some(point), format!("on {}", book(expr)));
                    curve.inspect(|&curve| self.put(point, curve));
                }
            }
            Assume(assumptions) => assumptions.iter().for_each(|own| self.assume(own)),
            _ => {}
        }
    }

    fn free(&mut self, kind: Free, name: &str) {
        let curve = match kind {
            Free::Lines => Curve::Line(self.new_line(String::new(), &[])),
            Free::Circles => Curve::Circle(self.new_circle(String::new(), &[])),
            Free::Angles => return,
        };
        self.bind(name, Thing::Curve(curve));
    }

    fn define(&mut self, names: &[Name], expr: &Expr) {
        self.begin(None, format!("{} is {}", names[0].text, book(expr)));
        match (names, self.thing(expr)) {
            ([first, second], Some(Thing::Two([a, b]))) => {
                self.bind(&first.text, *a);
                self.bind(&second.text, *b);
            }
            ([name], Some(thing)) => self.bind(&name.text, thing),
            (_, _) => {
                for name in names {
                    self.scope.insert(name.text.clone(), Thing::Formula(expr.clone()));
                }
                self.mention(expr);
                let text = format!("{} = {}", names[0].text, geo(expr));
                self.definitions.extend((names.len() == 1).then_some(text));
            }
        }
    }

    /// A formula with names in place of the expressions for points.
    pub(super) fn with_names(&self, text: &str) -> String {
        let name = |point: Point| self.names.of(self.places[point.index()]);
        self.synonyms
            .iter()
            .rev()
            .fold(text.to_owned(), |text, (own, point)| replaced(&text, own, name(*point), &[]))
    }

    /// Makes the points that a number mentions.
    fn mention(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Name(_) => {}
            _ if self.thing(expr).is_some() => {}
            ExprKind::Call(_, parts) | ExprKind::Bars(parts) => {
                parts.iter().for_each(|own| self.mention(own));
            }
            ExprKind::Sum(terms) => terms.iter().for_each(|own| self.mention(&own.1)),
            ExprKind::Product(factors) => factors.iter().for_each(|own| self.mention(&own.1)),
            _ => {}
        }
    }

    fn name_points(&mut self) {
        self.places = vec![Point(0); self.spots.len()];
        for is_named in [true, false] {
            for (place, spot) in self.spots.iter().enumerate() {
                if spot.is_named != is_named || spot.alias.is_some() {
                    continue;
                }
                let point = Point(self.names.points.len() as u8);
                self.places[place] = point;
                let name = match is_named {
                    true => spot.text.clone(),
                    false => self.names.fresh(usual_name(&spot.text)),
                };
                let definition = spot.text.clone();
                self.additions.extend((!is_named).then_some(Addition {
                    point,
                    definition,
                    uses: Vec::new(),
                }));
                self.names.points.push(name);
            }
        }
        for (place, spot) in self.spots.iter().enumerate() {
            spot.alias.inspect(|alias| self.places[place] = self.places[alias.index()]);
        }
    }

    pub(super) fn rounds(&self) -> Vec<Round> {
        let round = |circle: &Circle| Round {
            text: circle.text.clone(),
            center: circle.center.map(|own| self.places[own.0.index()]),
            points: circle.members.iter().map(|own| self.places[own.0.index()]).collect(),
        };
        self.circles.iter().map(round).collect()
    }
}

/// The letters that a book would try first for a point.
pub(super) fn usual_name(definition: &str) -> &'static str {
    let usual =
        [("midpoint", "MN"), ("circumcent", "O"), ("cent", "O"), ("incent", "I"), ("ortho", "H")];
    match usual.iter().find(|own| definition.starts_with(own.0)) {
        _ if definition.starts_with("centroid") => "G",
        found => found.map_or("", |own| own.1),
    }
}
