//! Newton's method for equations without a closed form.

use super::tape::Linearisation;
use crate::arith::approximate_inverse;
use crate::budget;

const MOST_ITERATIONS: usize = 60;
/// Steps without progress after which a start is given up.
const MOST_IDLE: usize = 7;

impl Linearisation<'_> {
    /// A solution near `point`, by steps of least length, so that the equations may be dependent.
    pub(super) fn converge(&mut self, mut point: Vec<f64>) -> Option<Vec<f64>> {
        let (mut least, mut idle) = (f64::INFINITY, 0);
        for _ in 0..MOST_ITERATIONS {
            budget::spend(12);
            let (mut residual, mut rows) = self.at(&point)?;
            for (row, value) in rows.iter_mut().zip(&mut residual) {
                let length = dot(row, row).sqrt().max(1e-200);
                row.iter_mut().for_each(|entry| *entry /= length);
                *value /= length;
            }
            let (error, size) =
                (dot(&residual, &residual).sqrt(), 1.0 + dot(&point, &point).sqrt());
            if error < 1e-13 * size {
                return Some(point);
            }
            (least, idle) = if error < 0.7 * least { (error, 0) } else { (least, idle + 1) };
            if idle == MOST_IDLE || size > 1e80 {
                return None;
            }
            let damping = 1e-13 + 1e-3 * (error / size).min(1.0).powi(2);
            let entry =
                |i: usize, j: usize| dot(&rows[i], &rows[j]) + if i == j { damping } else { 0.0 };
            let gram =
                (0..rows.len()).map(|i| (0..rows.len()).map(|j| entry(i, j)).collect()).collect();
            let weights: Vec<f64> =
                approximate_inverse(gram)?.iter().map(|row| dot(row, &residual)).collect();
            let step: Vec<f64> = (0..point.len())
                .map(|j| rows.iter().zip(&weights).map(|(row, w)| row[j] * w).sum())
                .collect();
            let shrink = (size / dot(&step, &step).sqrt()).min(1.0);
            point.iter_mut().zip(step).for_each(|(x, dx)| *x -= dx * shrink);
        }
        None
    }
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
