//! What the figures show: lines, circles, equal radii, parallels and triangles of one shape.
//!
//! Each is found by sorting one number from the first figure, and kept if the second agrees.

use rustc_hash::FxHashSet;

use crate::budget;
use crate::explain::diagram::{Diagram, TOLERANCE, off_whole};
use crate::explain::fact::{Fact, Pair, Point, Segment, Triple};

/// The figures in which something has to hold to be tried.
pub(super) const GLANCE: usize = 3;

/// Runs of two or more items with nearly the same number.
pub(in crate::explain) fn runs<T: Copy>(mut items: Vec<(f64, T)>) -> Vec<Vec<T>> {
    budget::spend(items.len());
    items.sort_by(|a, b| a.0.total_cmp(&b.0));
    let runs = items.chunk_by(|a, b| b.0 - a.0 < TOLERANCE / 10.0).filter(|run| run.len() > 1);
    runs.map(|run| run.iter().map(|item| item.1).collect()).collect()
}

/// A number modulo 1, cut where no simple fraction is.
pub(super) fn wrapped(value: f64) -> f64 {
    (value + 0.012_345_678_9).rem_euclid(1.0)
}

/// The ordered pairs of different items.
pub(in crate::explain) fn arranged<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 2]> + '_ {
    pairs(items).flat_map(|[a, b]| [[a, b], [b, a]])
}

pub(in crate::explain) fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 2]> + '_ {
    (0..items.len()).flat_map(move |j| (0..j).map(move |i| [items[i], items[j]]))
}

pub(in crate::explain) fn triples<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 3]> + '_ {
    (0..items.len()).flat_map(move |k| pairs(&items[..k]).map(move |[a, b]| [a, b, items[k]]))
}

pub(in crate::explain) struct Sights<'d> {
    pub diagram: &'d Diagram,
    pub points: Vec<Point>,
    pub segments: Vec<Pair>,
    /// By segment, the other points of its line.
    beside: Vec<Vec<Point>>,
    /// Lines with three points or more, and circles with four or more.
    pub lines: Vec<Vec<Point>>,
    pub circles: Vec<Vec<Point>>,
    /// A centre, and two or more points that are equally far from it.
    pub wheels: Vec<(Point, Vec<Point>)>,
}

impl<'d> Sights<'d> {
    pub(in crate::explain) fn new(diagram: &'d Diagram) -> Self {
        let points = Vec::from_iter(diagram.points());
        let segments = Vec::from_iter(pairs(&points).filter(|&pair| diagram.is_apart(pair)));
        let beside = vec![Vec::new(); Segment::count(points.len())];
        let (lines, circles, wheels) = Default::default();
        let mut sights = Self { diagram, points, segments, beside, lines, circles, wheels };
        sights.find_lines();
        sights.find_circles();
        for &center in &sights.points {
            let rim = sights.points.iter().filter(|&&own| diagram.is_apart([center, own]));
            let radii = rim.map(|&own| (sights.size([center, own]), own));
            sights.wheels.extend(runs(radii.collect()).into_iter().map(|rim| (center, rim)));
        }
        sights
    }

    /// A logarithm of the length that mixes two figures, so that a fixed figure is told apart too.
    pub(super) fn size(&self, pair: Pair) -> f64 {
        let second = self.diagram.figures().len().min(2) - 1;
        self.diagram.measure(0, pair).logarithm + self.diagram.measure(second, pair).logarithm / 3.0
    }

    pub(super) fn direction(&self, pair: Pair) -> f64 {
        self.diagram.measure(0, pair).direction
    }

    pub(in crate::explain) fn beside(&self, pair: Pair) -> &[Point] {
        &self.beside[Segment::of(pair).index()]
    }

    pub(in crate::explain) fn is_flat(&self, [a, b, c]: Triple) -> bool {
        !self.diagram.are_apart(&[a, b, c]) || !self.diagram.cross_in(0, [[a, b], [a, c]])
    }

    /// Whether the turn from one line to another is so many half turns.
    pub(super) fn turns(&self, from: Pair, to: Pair, by: f64) -> bool {
        off_whole(self.direction(to) - self.direction(from) - by) < TOLERANCE
    }

    fn find_lines(&mut self) {
        for &[a, b] in &self.segments {
            budget::spend(self.points.len());
            let is_on = |&c: &Point| {
                self.turns([a, b], [a, c], 0.0)
                    && self.diagram.shows(&Fact::Collinear([a, b, c]), GLANCE)
            };
            let others = Vec::from_iter(self.points.iter().copied().filter(is_on));
            let is_first = |own: &Vec<Point>| !(own.contains(&a) && own.contains(&b));
            if !others.is_empty() && self.lines.iter().all(is_first) {
                let is_twin = |&c: &Point| !self.diagram.are_apart(&[a, b, c]);
                let ends = self.points.iter().copied().filter(is_twin);
                self.lines.push(ends.chain(others.iter().copied()).collect());
            }
            self.beside[Segment::of([a, b]).index()] = others;
        }
    }

    fn find_circles(&mut self) {
        let mut covered = FxHashSet::default();
        for &[a, b] in &self.segments {
            let later = self.points[b.index() + 1..].iter().filter(|&&c| !self.is_flat([a, b, c]));
            let seen = |c| wrapped(self.direction([c, a]) - self.direction([c, b]));
            for run in runs(later.map(|&c| (seen(c), c)).collect()) {
                let is_true =
                    |[c, d]: Pair| self.diagram.shows(&Fact::Concyclic([a, b, c, d]), GLANCE);
                if !covered.contains(&[a, b, run[0]]) && pairs(&run).any(is_true) {
                    let is_on =
                        |&c: &Point| !self.diagram.are_apart(&[a, b, c]) || run.contains(&c);
                    let circle = Vec::from_iter(self.points.iter().copied().filter(is_on));
                    covered.extend(triples(&circle));
                    self.circles.push(circle);
                }
            }
        }
    }

    /// Segments by their direction modulo 90°.
    pub(super) fn bundles(&self) -> Vec<Vec<Pair>> {
        runs(self.segments.iter().map(|&own| (wrapped(2.0 * self.direction(own)), own)).collect())
    }

    /// Triangles by their shape, or triples on a line by their ratio. Corners correspond in order.
    pub(in crate::explain) fn shapes(&self, flat: bool) -> Vec<Vec<Triple>> {
        let mut all = Vec::new();
        let usable = |own: &Triple| self.diagram.are_apart(own) && self.is_flat(*own) == flat;
        for [a, b, c] in triples(&self.points).filter(usable) {
            for [a, b, c] in [[a, b, c], [b, c, a], [c, a, b], [a, c, b], [b, a, c], [c, b, a]] {
                let [x, y, z] = [[a, b], [b, c], [c, a]].map(|side| self.size(side));
                if x < y + TOLERANCE && y < z + TOLERANCE {
                    all.push((x - z + std::f64::consts::E * (y - z), [a, b, c]));
                }
            }
        }
        runs(all)
    }
}
