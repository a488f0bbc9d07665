//! What is to be drawn for a query, in any of its figures.
//!
//! Invariant: everything is given by spots, whose coordinates are terms. So a scene follows its
//! figure, whether that is moved by the search for a good one or by the reader's hand.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use serde::Serialize;

use super::bends::Bend;
use super::plane::{EXACT, Point, bounds, cross, dot, length, unit};
use crate::arith::Real;
use crate::compile::Values;
use crate::compile::sketch::Place;
use crate::sorting::Sorting;

/// A point of a scene, by its place among [`Scene::spots`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub(crate) struct Spot(pub usize);

/// How much of a spot is seen, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Presence {
    /// It only fixes a line or a circle, and may be anywhere.
    Helper,
    /// Lines reach it, and it is in the frame.
    Corner,
    Dot,
    Named,
}

/// How something is drawn, from the least to the most prominent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Ink {
    /// A line that explains a construction, and that the statement does not mention.
    Faint,
    Plain,
    /// The triangle or quadrilateral that the rest is built on.
    Bold,
    Claim,
}

/// How far a straight stroke goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reach {
    /// Over its own spots.
    Own,
    /// Over every spot on it.
    All,
    /// A little further, as a line that no two points define.
    Beyond,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Stroke {
    /// The first two spots that differ give the line.
    Straight(Vec<Spot>, Reach),
    /// The centre, and a point of the circle.
    Circle([Spot; 2]),
    Bend(Bend),
    Region(Vec<Spot>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Wedge {
    pub vertex: Spot,
    pub arms: [Spot; 2],
    pub directed: bool,
}

/// A sign that something holds. It is left out of a figure in which that is not so.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Mark {
    /// The vertex, and the two lines.
    Right(Spot, [[Spot; 2]; 2]),
    Equal(Vec<[Spot; 2]>),
    Parallel([[Spot; 2]; 2]),
    /// Angles that are equal, or a single one that is spoken of.
    Angles(Vec<Wedge>),
}

/// What a label stands beside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Subject {
    Point(Spot),
    Line([Spot; 2]),
    Segment([Spot; 2]),
    Circle([Spot; 2]),
    Bend(Bend),
    Angle(Wedge),
}

#[derive(Default)]
pub(super) struct Scene {
    pub spots: IndexMap<Place, Presence, FxBuildHasher>,
    pub strokes: IndexMap<Stroke, Ink, FxBuildHasher>,
    pub marks: IndexMap<Mark, Ink, FxBuildHasher>,
    pub labels: Vec<(String, Subject)>,
    /// The spots that the query is about.
    pub stressed: IndexSet<Spot, FxBuildHasher>,
    /// The corners of the bold polygon, if there is one.
    pub outline: Vec<Spot>,
}

impl Scene {
    pub(super) fn spot(&mut self, place: Place, presence: Presence) -> Spot {
        let entry = self.spots.entry(place);
        let spot = Spot(entry.index());
        let known = entry.or_insert(presence);
        *known = presence.max(*known);
        spot
    }

    pub(super) fn place(&self, Spot(index): Spot) -> Place {
        *self.spots.get_index(index).expect("a spot of this scene").0
    }

    pub(super) fn stroke(&mut self, stroke: Stroke, ink: Ink) {
        let known = self.strokes.entry(stroke).or_insert(ink);
        *known = ink.max(*known);
    }

    pub(super) fn straight(&mut self, [a, b]: [Spot; 2], reach: Reach, ink: Ink) {
        self.stroke(Stroke::Straight(vec![a.min(b), a.max(b)], reach), ink);
    }

    pub(super) fn mark(&mut self, mark: Mark, ink: Ink) {
        let known = self.marks.entry(mark).or_insert(ink);
        *known = ink.max(*known);
    }

    pub(super) fn at_least(&self, presence: Presence) -> impl Iterator<Item = Spot> + '_ {
        let spots = self.spots.values().enumerate();
        spots.filter_map(move |(index, &own)| (own >= presence).then_some(Spot(index)))
    }

    /// Where the spots are in a figure. One that does not exist there is not a number.
    pub(super) fn locate<R: Real>(&self, values: &mut Values<'_, R>) -> Vec<Point> {
        let mut value = |term| values.get(term).map_or(f64::NAN, |v| v.approximate());
        let places = self.spots.keys();
        places.map(|&[x, y]| Point::new(value(x), value(y))).collect()
    }
}

/// A scene in one figure.
pub(super) struct Staged<'a> {
    pub scene: &'a Scene,
    pub points: Vec<Point>,
    /// The spots that exist and that lines reach.
    pub seen: Vec<Spot>,
    /// The longer side of the box around what has to be in the frame.
    pub size: f64,
}

/// The part of a line that is drawn.
pub(super) struct Extent {
    pub line: [Spot; 2],
    /// The spots on it, in order.
    pub covered: Vec<Spot>,
}

impl<'a> Staged<'a> {
    pub(super) fn new(scene: &'a Scene, points: Vec<Point>) -> Self {
        let seen = scene.at_least(Presence::Corner);
        let seen = seen.filter(|spot| points[spot.0].is_finite()).collect();
        let mut staged = Self { scene, points, seen, size: 0.0 };
        let [low, high] = bounds(staged.framed());
        staged.size = (high.re - low.re).max(high.im - low.im);
        staged
    }

    pub(super) fn at(&self, spot: Spot) -> Point {
        self.points[spot.0]
    }

    pub(super) fn step(&self, [from, to]: [Spot; 2]) -> Point {
        self.at(to) - self.at(from)
    }

    pub(super) fn rays(&self, wedge: &Wedge) -> [Point; 2] {
        wedge.arms.map(|arm| self.step([wedge.vertex, arm]))
    }

    pub(super) fn is_nothing(&self, distance: f64) -> bool {
        distance.abs() <= EXACT * self.size
    }

    /// The centre and radius of each circle that exists.
    pub(super) fn circles(&self) -> impl Iterator<Item = (Point, f64, Ink)> + '_ {
        self.scene.strokes.iter().filter_map(|(stroke, &ink)| {
            let &Stroke::Circle(spots) = stroke else {
                return None;
            };
            let radius = length(self.step(spots));
            radius.is_finite().then(|| (self.at(spots[0]), radius, ink))
        })
    }

    /// Points whose box holds the spots, and the curves that are not far larger than the rest.
    pub(super) fn framed(&self) -> Vec<Point> {
        let mut points: Vec<Point> = self.seen.iter().map(|&spot| self.at(spot)).collect();
        let [low, high] = bounds(points.iter().copied());
        let most = length(high - low) * if points.len() > 3 { 0.9 } else { 4.0 };
        let is_alone = points.len() < 2;
        for (center, radius, _) in self.circles().filter(|c| c.1 < most || is_alone) {
            points.extend([-radius, radius].map(|offset| center + Point::new(offset, offset)));
        }
        for stroke in self.scene.strokes.keys() {
            let Stroke::Bend(bend) = stroke else { continue };
            let paths = bend.paths(&self.points, 26, f64::INFINITY).concat();
            let [low, high] = bounds(paths.iter().copied());
            // Of a curve that is too large or has no end, only the vertex is shown for certain.
            let is_small =
                bend.is_bounded(&self.points) && (length(high - low) < 6.0 * most || is_alone);
            points.extend(paths.iter().take(if is_small { paths.len() } else { 1 }));
        }
        points
    }

    pub(super) fn extent(&self, spots: &[Spot], reach: Reach) -> Option<Extent> {
        let first = *spots.first()?;
        let differs = |&&spot: &&Spot| length(self.step([first, spot])) > 1e-9 * self.size;
        let line = [first, *spots.iter().find(differs)?];
        let along = unit(self.step(line));
        let candidates = if reach == Reach::Own { spots } else { &self.seen };
        let is_on = |&spot: &Spot| self.is_nothing(cross(along, self.step([first, spot])));
        let mut covered: Vec<Spot> = candidates.iter().copied().filter(is_on).collect();
        let position = |spot: &Spot| dot(along, self.at(*spot));
        covered.order_by(|a, b| position(a).total_cmp(&position(b)));
        (!covered.is_empty()).then_some(Extent { line, covered })
    }
}

impl Extent {
    pub(super) fn ends(&self) -> [Spot; 2] {
        [self.covered[0], self.covered[self.covered.len() - 1]]
    }
}
