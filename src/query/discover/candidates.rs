//! The incidences of a sketch, merged into whole lines, circles and classes, without those that
//! the statements give directly.

use super::sketch::{Incidence, Segment, Sketch};
use crate::sorting::Sorting;

/// Points are given by their places among the named ones.
pub(super) enum Candidate {
    Coincident(Vec<usize>),
    Collinear(Vec<usize>),
    Concyclic(Vec<usize>),
    Parallel(Vec<Segment>),
    Perpendicular(Segment, Segment),
    Congruent(Vec<Segment>),
}

pub(super) struct Finder<'a> {
    pub figure: &'a Sketch,
    /// For each statement, figures in which it alone holds.
    pub statements: &'a [Sketch],
}

/// The classes of an equivalence relation.
fn classes<T: Copy>(
    items: impl IntoIterator<Item = T>,
    same: impl Fn(T, T) -> bool,
) -> Vec<Vec<T>> {
    let mut classes: Vec<Vec<T>> = Vec::new();
    for item in items {
        match classes.iter_mut().find(|class| same(class[0], item)) {
            Some(class) => class.push(item),
            None => classes.push(vec![item]),
        }
    }
    classes
}

/// Whether all items are joined by a path of linked pairs.
fn is_connected<T>(items: &[T], linked: impl Fn(&T, &T) -> bool) -> bool {
    let (mut reached, mut rest) = (vec![&items[0]], Vec::from_iter(&items[1..]));
    while let Some(item) = reached.pop() {
        reached.extend(rest.extract_if(.., |other| linked(item, other)));
    }
    rest.is_empty()
}

/// All choices of `N` of the items, in order.
fn subsets<const N: usize>(items: &[usize]) -> impl Iterator<Item = [usize; N]> {
    let first = (items.len() >= N).then(|| std::array::from_fn(|place| place));
    let next =
        |places: &[usize; N]| {
            let moved = (0..N).rev().find(|&k| places[k] + N - k < items.len())?;
            Some(std::array::from_fn(|k| {
                if k < moved { places[k] } else { places[moved] + 1 + k - moved }
            }))
        };
    std::iter::successors(first, next).map(|places| places.map(|place| items[place]))
}

/// Whether curves through some of `count` points add up to one through all, given that two with
/// `shared` common points are the same.
fn spans(mut curves: Vec<Vec<usize>>, shared: usize, count: usize) -> bool {
    let mut merged: Vec<Vec<usize>> = Vec::new();
    while let Some(mut curve) = curves.pop() {
        match merged
            .iter()
            .position(|other| other.iter().filter(|point| curve.contains(point)).count() >= shared)
        {
            Some(place) => {
                curve.extend(merged.swap_remove(place));
                curve.sort_unstable();
                curve.dedup();
                curves.push(curve);
            }
            None => merged.push(curve),
        }
    }
    merged.iter().any(|curve| curve.len() == count)
}

/// The largest sets of points on the curves that `N` of them determine.
fn curves<const N: usize>(
    points: &[usize],
    passes: impl Fn([usize; N], usize) -> bool,
) -> Vec<Vec<usize>> {
    let mut found: Vec<Vec<usize>> = Vec::new();
    for base in subsets::<N>(points) {
        let later =
            points.iter().copied().filter(|&point| point > base[N - 1] && passes(base, point));
        let curve: Vec<usize> = base.into_iter().chain(later).collect();
        if curve.len() > N
            && !found.iter().any(|known| base.iter().all(|point| known.contains(point)))
        {
            found.push(curve);
        }
    }
    found
}

impl Finder<'_> {
    fn is_stated(&self, incidence: Incidence) -> bool {
        self.statements.iter().any(|sketch| sketch.shows(incidence))
    }

    pub(super) fn candidates(&self, count: usize) -> Vec<Candidate> {
        let shows = |incidence| self.figure.shows(incidence);
        let mut places = classes(0..count, |a, b| shows(Incidence::Coincident([a, b])));
        let points: Vec<usize> = places.iter().map(|names| names[0]).collect();
        places.retain(|names| {
            !is_connected(names, |&a, &b| self.is_stated(Incidence::Coincident([a, b])))
        });
        let mut found: Vec<Candidate> = places.into_iter().map(Candidate::Coincident).collect();

        let lines = curves(&points, |[a, b], c| shows(Incidence::Collinear([a, b, c])));
        let is_stated = |line: &[usize]| {
            let triples =
                subsets(line).filter(|&triple| self.is_stated(Incidence::Collinear(triple)));
            spans(triples.map(Vec::from).collect(), 2, line.len())
        };
        found.extend(
            lines.iter().filter(|line| !is_stated(line)).cloned().map(Candidate::Collinear),
        );

        let circles = curves(&points, |[a, b, c], d| shows(Incidence::Concyclic([a, b, c, d])));
        found.extend(
            circles
                .into_iter()
                .filter(|circle| !self.is_stated_circle(circle, &points))
                .map(Candidate::Concyclic),
        );
        found.extend(self.directions(&points, lines));

        let lengths = classes(subsets(&points), |a, b| shows(Incidence::Congruent(a, b)));
        found.extend(
            lengths
                .into_iter()
                .filter(|class| !self.is_stated_length(class))
                .map(Candidate::Congruent),
        );
        found
    }

    fn is_stated_length(&self, segments: &[Segment]) -> bool {
        let is_fixed = |segment| self.statements.iter().any(|sketch| sketch.fixes_length(segment));
        is_connected(segments, |&a, &b| {
            self.is_stated(Incidence::Congruent(a, b)) || is_fixed(a) && is_fixed(b)
        })
    }

    fn is_stated_circle(&self, circle: &[usize], points: &[usize]) -> bool {
        let is_centre = |&centre: &usize| {
            let radii: Vec<Segment> = circle.iter().map(|&point| [centre, point]).collect();
            radii.iter().all(|&radius| self.figure.shows(Incidence::Congruent(radii[0], radius)))
                && self.is_stated_length(&radii)
        };
        let quadruples =
            subsets(circle).filter(|&quadruple| self.is_stated(Incidence::Concyclic(quadruple)));
        points.iter().any(is_centre) || spans(quadruples.map(Vec::from).collect(), 3, circle.len())
    }

    /// Classes of parallel lines, and pairs of classes at right angles.
    fn directions(&self, points: &[usize], mut lines: Vec<Vec<usize>>) -> Vec<Candidate> {
        let short = subsets::<2>(points)
            .filter(|pair| !lines.iter().any(|line| pair.iter().all(|point| line.contains(point))));
        lines.extend(short.map(Vec::from).collect::<Vec<_>>());
        lines.order();
        let ends = |line: &[usize]| [line[0], line[1]];
        let pencils = classes(lines.iter().map(Vec::as_slice), |a, b| {
            self.figure.shows(Incidence::Parallel(ends(a), ends(b)))
        });
        let is_stated = |kind: fn(Segment, Segment) -> Incidence, a: &[usize], b: &[usize]| {
            subsets(a).any(|first| subsets(b).any(|second| self.is_stated(kind(first, second))))
        };
        let (mut parallel, mut perpendicular) = (Vec::new(), Vec::new());
        for (place, pencil) in pencils.iter().enumerate() {
            if !is_connected(pencil, |a, b| is_stated(Incidence::Parallel, a, b)) {
                parallel.push(Candidate::Parallel(pencil.iter().map(|line| ends(line)).collect()));
            }
            for other in &pencils[place + 1..] {
                let (first, second) = (ends(pencil[0]), ends(other[0]));
                if self.figure.shows(Incidence::Perpendicular(first, second))
                    && !pencil
                        .iter()
                        .any(|a| other.iter().any(|b| is_stated(Incidence::Perpendicular, a, b)))
                {
                    perpendicular.push(Candidate::Perpendicular(first, second));
                }
            }
        }
        parallel.into_iter().chain(perpendicular).collect()
    }
}
