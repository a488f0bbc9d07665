//! The figure at the coordinates given, and how its hypotheses let it move, to first order.

use crate::import::plane::{self, Vector};
use crate::import::sketch::{Sketch, Value};
use crate::syntax::ast::{Expr, Span};

/// A gradient that is this close to the span of others depends on them.
const DEPENDENT: f64 = 1e-6;
/// The same, and the furthest that a point may be moved, for coordinates with a few digits only.
const ROUGH: f64 = 1e-2;
/// How far the figure is moved to see which of its properties are accidents.
const NUDGE: f64 = 1e-2;
const NEWTON_STEPS: usize = 20;
/// Ranks of the whole system that one plan may compute.
const MOST_RANKS: usize = 200;

pub(super) struct Hypothesis {
    pub text: String,
    pub expr: Expr,
    pub points: Vec<usize>,
    /// If it says that VP halves an angle of VA and VB: V, P, A and B.
    pub bisection: Option<[usize; 4]>,
    pub span: Span,
}

#[derive(Clone)]
pub(super) struct Picture {
    names: Vec<String>,
    pub places: Vec<Vector>,
    pub sketch: Sketch,
}

/// The points that the goals need, each after those that determine it if that can be.
pub(super) struct Plan {
    pub order: Vec<usize>,
    pub dropped: Vec<usize>,
}

/// One equation, linearised: a gradient of length 1, and how far along it the solutions are.
#[derive(Clone)]
struct Row {
    hypothesis: usize,
    gradient: Vec<f64>,
    distance: f64,
}

impl Picture {
    pub(super) fn new(names: Vec<String>, places: Vec<Vector>) -> Self {
        let mut sketch = Sketch::new(plane::size(&places));
        names.iter().zip(&places).for_each(|(name, &place)| sketch.set(name, Value::Point(place)));
        Self { names, places, sketch }
    }

    pub(super) fn name(&self, point: usize) -> &str {
        &self.names[point]
    }

    pub(super) fn is_at(&self, point: usize, place: Vector) -> bool {
        (self.places[point] - place).length() <= 1e-7 * self.sketch.size
    }

    pub(super) fn coincide(&self, a: usize, b: usize) -> bool {
        self.is_at(a, self.places[b])
    }

    pub(super) fn put(&mut self, point: usize, place: Vector) {
        self.places[point] = place;
        self.sketch.set(&self.names[point], Value::Point(place));
    }

    fn failure<'h>(&self, hypotheses: &'h [Hypothesis]) -> Option<&'h Hypothesis> {
        hypotheses.iter().find(|h| self.sketch.formula(&h.expr).holds != Some(true))
    }

    /// The figure with its rounding removed, or the hypothesis that is furthest from holding.
    pub(super) fn polished<'h>(
        &self,
        hypotheses: &'h [Hypothesis],
    ) -> Result<Self, &'h Hypothesis> {
        let Some(failed) = self.failure(hypotheses) else {
            return Ok(self.clone());
        };
        let is_close = |other: &Self| {
            let mut moves = self.places.iter().zip(&other.places);
            moves.all(|(&a, &b)| (a - b).length() <= ROUGH * self.sketch.size)
        };
        self.clone().solved(hypotheses, ROUGH).filter(is_close).ok_or_else(|| {
            let rows = self.rows(hypotheses).into_iter();
            let far = rows.filter(|row| row.distance.abs() > ROUGH * self.sketch.size);
            let worst = far.max_by(|a, b| a.distance.abs().total_cmp(&b.distance.abs()));
            worst.map_or(failed, |row| &hypotheses[row.hypothesis])
        })
    }

    /// A neighbour that satisfies the hypotheses too, unless this figure is a singular one.
    pub(super) fn nudged(&self, hypotheses: &[Hypothesis]) -> Option<Self> {
        let mut random = fastrand::Rng::with_seed(0);
        let mut step: Vec<f64> = (0..2 * self.places.len()).map(|_| random.f64() - 0.5).collect();
        // Along the solutions, so that Newton's method starts very close to them.
        for row in orthonormal(self.rows(hypotheses), DEPENDENT) {
            let share = dot(&step, &row.gradient);
            add(&mut step, &row.gradient, -share);
        }
        let mut moved = self.clone();
        moved.shift(&step, NUDGE * self.sketch.size);
        moved.solved(hypotheses, ROUGH / 10.0)
    }

    fn shift(&mut self, step: &[f64], factor: f64) {
        for (point, step) in step.chunks_exact(2).enumerate() {
            self.put(point, self.places[point] + Vector { x: step[0], y: step[1] } * factor);
        }
    }

    /// Newton's method, with the shortest step that solves the independent equations.
    fn solved(mut self, hypotheses: &[Hypothesis], dependent: f64) -> Option<Self> {
        for _ in 0..NEWTON_STEPS {
            let rows = orthonormal(self.rows(hypotheses), dependent);
            rows.iter().for_each(|row| self.shift(&row.gradient, row.distance));
            if rows.iter().all(|row| row.distance.abs() < 1e-12 * self.sketch.size) {
                break;
            }
        }
        self.failure(hypotheses).is_none().then_some(self)
    }

    /// The equations by central differences, without those that say nothing to first order.
    fn rows(&self, hypotheses: &[Hypothesis]) -> Vec<Row> {
        let (mut probe, step) = (self.clone(), 1e-5 * self.sketch.size);
        let mut rows = Vec::new();
        for (index, Hypothesis { expr, points, .. }) in hypotheses.iter().enumerate() {
            let gaps = self.sketch.formula(expr).gaps;
            let mut gradients = vec![vec![0.0; 2 * self.places.len()]; gaps.len()];
            for &point in points {
                for (axis, way) in
                    [(0, Vector { x: step, y: 0.0 }), (1, Vector { x: 0.0, y: step })]
                {
                    for sign in [1.0, -1.0] {
                        probe.put(point, self.places[point] + way * sign);
                        for (gradient, gap) in
                            gradients.iter_mut().zip(probe.sketch.formula(expr).gaps)
                        {
                            gradient[2 * point + axis] += sign * gap.value / (2.0 * step);
                        }
                    }
                }
                probe.put(point, self.places[point]);
            }
            for (gradient, gap) in gradients.into_iter().zip(gaps) {
                let length = dot(&gradient, &gradient).sqrt();
                if length * self.sketch.size > DEPENDENT * gap.scale {
                    let gradient = gradient.iter().map(|slope| slope / length).collect();
                    rows.push(Row { hypothesis: index, gradient, distance: -gap.value / length });
                }
            }
        }
        rows
    }

    /// Takes off, from the end, points whose hypotheses say nothing about the others. One that no
    /// goal and no kept point needs is dropped.
    pub(super) fn plan(&self, hypotheses: &[Hypothesis], asked: &[usize]) -> Plan {
        let mut system = System { rows: self.rows(hypotheses), hypotheses, ranks: 0 };
        let mut left: Vec<usize> = (0..self.places.len()).collect();
        let (mut order, mut dropped) = (Vec::new(), Vec::new());
        // A hypothesis that is no regular equation may say anything about its points.
        let is_opaque = |(index, _): &(usize, &Hypothesis)| {
            !system.rows.iter().any(|row| row.hypothesis == *index)
        };
        let opaque = hypotheses.iter().enumerate().filter(is_opaque);
        let needed: Vec<usize> =
            opaque.flat_map(|(_, h)| &h.points).chain(asked).copied().collect();
        while let Some(point) = system.take_last(&mut left, |point| !needed.contains(&point)) {
            dropped.push(point);
        }
        while let Some(point) = system.take_last(&mut left, |_| true) {
            order.push(point);
        }
        order.extend(left.into_iter().rev());
        order.reverse();
        dropped.sort_unstable();
        Plan { order, dropped }
    }
}

/// The equations among the points that have not been taken off.
struct System<'h> {
    rows: Vec<Row>,
    hypotheses: &'h [Hypothesis],
    ranks: usize,
}

impl System<'_> {
    fn take_last(
        &mut self,
        left: &mut Vec<usize>,
        may_go: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let place = left.iter().rposition(|&point| may_go(point) && self.is_last(point))?;
        let point = left.remove(place);
        self.rows.retain(|row| !self.hypotheses[row.hypothesis].points.contains(&point));
        Some(point)
    }

    /// Whether the point can follow every motion that the others have without it.
    fn is_last(&mut self, point: usize) -> bool {
        let mentions = |row: &Row| self.hypotheses[row.hypothesis].points.contains(&point);
        let (own, others): (Vec<Row>, Vec<Row>) = self.rows.iter().cloned().partition(mentions);
        let block = |row: &Row| Row { gradient: row.gradient[2 * point..][..2].to_vec(), ..*row };
        let rank = |rows| orthonormal(rows, DEPENDENT).len();
        let determined = rank(own.iter().map(block).collect());
        if determined == own.len() {
            return true;
        }
        // Its surplus equations have to follow from the rest. Those of a free point never do.
        if determined < 2 || own.len() > 4 || self.ranks >= MOST_RANKS {
            return false;
        }
        self.ranks += 2;
        rank(self.rows.clone()) == rank(others) + determined
    }
}

/// Gram–Schmidt on the gradients, which leaves out the rows that depend on earlier ones.
fn orthonormal(rows: Vec<Row>, dependent: f64) -> Vec<Row> {
    let mut basis: Vec<Row> = Vec::new();
    for mut row in rows {
        for earlier in &basis {
            let share = dot(&row.gradient, &earlier.gradient);
            add(&mut row.gradient, &earlier.gradient, -share);
            row.distance -= share * earlier.distance;
        }
        let length = dot(&row.gradient, &row.gradient).sqrt();
        if length > dependent {
            row.gradient.iter_mut().for_each(|slope| *slope /= length);
            basis.push(Row { distance: row.distance / length, ..row });
        }
    }
    basis
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add(sum: &mut [f64], term: &[f64], factor: f64) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}
