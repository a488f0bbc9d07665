//! Random real figures in floating point, and the incidences that all of them show.

use crate::budget;
use crate::certificate::Subjects;
use crate::compile::{Formula, Setting};
use crate::decide::Method;
use crate::decide::explore::{Explorer, Item};
use crate::decide::goal::Goal;
use crate::figure::Separation;

/// The relative error up to which an incidence is worth proving.
const TOLERANCE: f64 = 1e-7;

type Position = [f64; 2];
/// Two points, by their places among the named ones.
pub(super) type Segment = [usize; 2];

#[derive(Clone, Copy)]
pub(super) enum Incidence {
    Coincident(Segment),
    Collinear([usize; 3]),
    Concyclic([usize; 4]),
    Parallel(Segment, Segment),
    Perpendicular(Segment, Segment),
    Congruent(Segment, Segment),
}

/// The named points of several figures. Later points may be missing.
pub(super) struct Sketch(Vec<Vec<Position>>);

impl Sketch {
    /// Figures of the hypotheses and of the equations that constructions need, in the order of `names`.
    pub(super) fn new(setting: &Setting, names: &[&str]) -> Self {
        let stated = setting.hypotheses.iter().map(|h| &h.formula);
        let figures = |hypotheses: &Formula| {
            let (subjects, separation) =
                (Subjects::new(setting, hypotheses), Separation::AllBut(Default::default()));
            let mut explorer = Explorer::new(false, Method::Auto, &separation, &[], 0);
            let items = explorer
                .explore(Goal::new(&subjects, hypotheses, &Formula::FALSE), 0)
                .unwrap_or_default();
            let samples = |item| {
                if let Item::Leaf(leaf) = item { leaf.survey.samples } else { Vec::new() }
            };
            Vec::from_iter(items.into_iter().flat_map(samples).map(|sample| sample.points))
        };
        let mut found = figures(&Formula::all(
            stated.clone().chain(setting.obligations.iter().map(|o| &o.formula)).cloned(),
        ));
        if found.is_empty() && !setting.obligations.is_empty() {
            found = figures(&Formula::all(stated.cloned()));
        }
        let places = Vec::from_iter(
            names.iter().map_while(|name| setting.named_points().position(|(own, _)| own == *name)),
        );
        Self(
            found
                .iter()
                .map(|points| places.iter().map(|&place| points[place]).collect())
                .collect(),
        )
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn shows(&self, incidence: Incidence) -> bool {
        budget::spend(2);
        !self.is_empty() && self.0.iter().all(|points| holds(points, incidence) == Some(true))
    }

    /// Whether a segment is equally long in all figures.
    pub(super) fn fixes_length(&self, segment: Segment) -> bool {
        let agree = |pair: &[Vec<Position>]| {
            let [a, b] = [0, 1].map(|place| step(&pair[place], segment).map(length));
            a.zip(b).is_some_and(|(a, b)| (a - b).abs() <= TOLERANCE * a)
        };
        self.0.len() > 1 && self.0.windows(2).all(agree)
    }
}

fn step(points: &[Position], [a, b]: Segment) -> Option<Position> {
    let (a, b) = (points.get(a)?, points.get(b)?);
    Some([b[0] - a[0], b[1] - a[1]])
}

fn length([x, y]: Position) -> f64 {
    x.hypot(y)
}

/// The cosine and sine of the turn from one segment to another.
fn turn(points: &[Position], from: Segment, to: Segment) -> Option<Position> {
    let (u, v) = (step(points, from)?, step(points, to)?);
    Some(
        [u[0] * v[0] + u[1] * v[1], u[0] * v[1] - u[1] * v[0]]
            .map(|part| part / length(u) / length(v)),
    )
}

fn holds(points: &[Position], incidence: Incidence) -> Option<bool> {
    let error = match incidence {
        Incidence::Coincident(pair) => {
            length(step(points, pair)?)
                / pair.map(|place| length(points[place])).iter().sum::<f64>().max(f64::MIN_POSITIVE)
        }
        Incidence::Collinear([a, b, c]) => turn(points, [a, b], [a, c])?[1],
        Incidence::Concyclic([a, b, c, d]) => {
            let (first, second) = (turn(points, [c, a], [c, b])?, turn(points, [d, a], [d, b])?);
            if first[1].abs() <= TOLERANCE {
                1.0
            } else {
                first[0] * second[1] - first[1] * second[0]
            }
        }
        Incidence::Parallel(from, to) => turn(points, from, to)?[1],
        Incidence::Perpendicular(from, to) => turn(points, from, to)?[0],
        Incidence::Congruent(first, second) => {
            length(step(points, first)?) / length(step(points, second)?) - 1.0
        }
    };
    Some(error.abs() <= TOLERANCE)
}
