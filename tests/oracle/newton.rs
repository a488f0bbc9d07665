//! Solutions of a system of equations from a random start, by Newton's method with least steps.

use std::ops::Range;

use fastrand::Rng;

use crate::fixed::Fixed;
use crate::model::Unknown;
use crate::tape::{Function, Real, Tape};

/// Keeps a step finite where equations are redundant.
const DAMPING: f64 = 1e-12;
/// A gradient that is smaller than this is not scaled up, since it may be rounding alone.
const FLAT: f64 = 1e-5;
/// How far a refined solution is from a true one at most. Only a regular solution gets there.
pub const ACCURACY: f64 = 1e-52;

pub struct System<'t> {
    tape: &'t Tape,
    /// In the order of their last variables.
    equations: Vec<Function>,
}

/// An equation near a point, scaled to a gradient of length one.
struct Row {
    gradient: Vec<f64>,
    scale: f64,
    residual: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add_multiple(sum: &mut [f64], factor: f64, other: &[f64]) {
    sum.iter_mut().zip(other).for_each(|(a, b)| *a += factor * b);
}

/// The shortest change that removes the residuals.
fn least_step(rows: &[Row], variables: usize) -> Vec<f64> {
    let gram = |row: &Row| {
        rows.iter().map(|other| dot(&row.gradient, &other.gradient)).chain([row.residual]).collect()
    };
    let mut matrix: Vec<Vec<f64>> = rows.iter().map(gram).collect();
    for i in 0..rows.len() {
        matrix[i][i] += DAMPING;
        let pivot = matrix[i].clone();
        for (_, row) in matrix.iter_mut().enumerate().filter(|&(j, _)| j != i) {
            let factor = -row[i] / pivot[i];
            add_multiple(row, factor, &pivot);
        }
    }
    let mut step = vec![0.0; variables];
    for (i, row) in rows.iter().enumerate() {
        add_multiple(&mut step, -matrix[i][rows.len()] / matrix[i][i], &row.gradient);
    }
    step
}

impl<'t> System<'t> {
    pub fn new(tape: &'t Tape, zeros: &[Real]) -> Self {
        let mut equations: Vec<Function> = zeros.iter().map(|&real| tape.function(real)).collect();
        equations.sort_by_key(|equation| equation.last_variable);
        Self { tape, equations }
    }

    fn rows(&self, equations: &[Function], at: &[f64], moving: &Range<usize>) -> Vec<Row> {
        let row = |equation| {
            let (value, gradient) = self.tape.linearise(equation, at);
            let gradient = &gradient[moving.clone()];
            let scale = dot(gradient, gradient).sqrt().max(FLAT);
            Row {
                gradient: gradient.iter().map(|slope| slope / scale).collect(),
                scale,
                residual: value / scale,
            }
        };
        equations.iter().map(row).collect()
    }

    /// Solves the equations whose last variable is among the `moving` ones, by moving only those.
    pub fn settle(&self, at: &mut [f64], moving: Range<usize>) -> bool {
        let [first, end] = [moving.start, moving.end]
            .map(|bound| self.equations.partition_point(|e| e.last_variable < bound));
        for round in 0..30 {
            let rows = self.rows(&self.equations[first..end], at, &moving);
            if rows.iter().all(|row| row.residual.abs() < 1e-9) {
                return true;
            }
            let step = least_step(&rows, moving.len());
            let length = dot(&step, &step).sqrt();
            if !length.is_finite() || length < 1e-12 {
                return false;
            }
            let longest = 2.0 + f64::from(round);
            add_multiple(&mut at[moving.clone()], (longest / length).min(1.0), &step);
        }
        false
    }

    /// Places one unknown after another, away from the earlier ones if it can. Where an unknown
    /// has no place, the earlier ones move too.
    pub fn solve(&self, unknowns: &[Unknown], rng: &mut Rng) -> Option<Vec<f64>> {
        let mut at = vec![0.0; unknowns.last().map_or(0, |last| last.variables.end)];
        for (index, Unknown { variables, .. }) in unknowns.iter().enumerate() {
            let mut is_placed = false;
            for _ in 0..5 {
                let mut trial = at.clone();
                let reach = if rng.bool() { 4.0 } else { 12.0 };
                trial[variables.clone()].fill_with(|| (rng.f64() - 0.5) * reach);
                let is_solved = self.settle(&mut trial, variables.clone());
                let own = &trial[variables.clone()];
                let coincides = |other: &Unknown| {
                    own.iter()
                        .zip(&trial[other.variables.clone()])
                        .all(|(a, b)| (a - b).abs() < 1e-4)
                };
                let is_apart = !unknowns[..index].iter().any(coincides);
                if is_solved || !is_placed && own.iter().all(|value| value.abs() < 20.0) {
                    (at, is_placed) = (trial, is_solved);
                }
                if is_solved && is_apart {
                    break;
                }
            }
            if !is_placed && !self.settle(&mut at, 0..variables.end) {
                return None;
            }
        }
        Some(at)
    }

    /// A precise solution near a rough one. Only the residuals need the precision.
    pub fn refine(&self, rough: &[f64]) -> Option<Vec<Fixed>> {
        let mut at: Vec<Fixed> = rough.iter().map(|&value| Fixed::new(value)).collect();
        let mut rows = self.rows(&self.equations, rough, &(0..rough.len()));
        let mut before = 1e-3;
        for _ in 0..14 {
            let mut evaluation = self.tape.at(at.clone());
            for (row, equation) in rows.iter_mut().zip(&self.equations) {
                row.residual = evaluation.value(equation.real).rounded() / row.scale;
            }
            let error: f64 = rows.iter().map(|row| row.residual.abs()).sum();
            if error < ACCURACY * 1e-4 {
                return Some(at);
            } else if error.is_nan() || error > before * 1e-3 {
                break;
            }
            before = error;
            for (value, change) in at.iter_mut().zip(least_step(&rows, rough.len())) {
                *value = &*value + &Fixed::new(change);
            }
        }
        None
    }

    /// For each variable in the given order, whether the equations tie it to those before it.
    pub fn tied(&self, at: &[f64], order: &[usize]) -> Vec<bool> {
        let rows = self.rows(&self.equations, at, &(0..at.len()));
        let (mut basis, mut tied) = (Vec::<Vec<f64>>::new(), vec![false; order.len()]);
        for (place, &variable) in order.iter().enumerate().rev() {
            let mut column: Vec<f64> = rows.iter().map(|row| row.gradient[variable]).collect();
            for earlier in &basis {
                let share = dot(&column, earlier);
                add_multiple(&mut column, -share, earlier);
            }
            let length = dot(&column, &column).sqrt();
            tied[place] = length > 1e-6;
            if tied[place] {
                basis.push(column.iter().map(|entry| entry / length).collect());
            }
        }
        tied
    }
}
