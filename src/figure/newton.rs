//! Newton's method for equations without a closed form.

use super::tape::Linearisation;
use crate::arith::approximate_inverse;
use crate::budget;

const MOST_ITERATIONS: usize = 60;
/// Steps without progress after which a start is given up, without bounds and with them.
const MOST_IDLE: [usize; 2] = [7, 14];

impl Linearisation<'_> {
    /// A solution near `point`, by steps of least length, so that the equations may be dependent.
    pub(super) fn converge(&mut self, point: Vec<f64>) -> Option<Vec<f64>> {
        self.converge_within(point, &[])
    }

    /// The same where the last terms are no equations. The point is to be on their positive sides,
    /// by about these fractions of the figure's size.
    pub(super) fn converge_within(
        &mut self,
        mut point: Vec<f64>,
        margins: &[f64],
    ) -> Option<Vec<f64>> {
        let (mut least, mut idle) = (f64::INFINITY, 0);
        for _ in 0..MOST_ITERATIONS {
            budget::spend(12);
            let (mut residual, mut rows) = self.at(&point)?;
            for (row, value) in rows.iter_mut().zip(&mut residual) {
                let length = dot(row, row).sqrt().max(1e-200);
                row.iter_mut().for_each(|entry| *entry /= length);
                *value /= length;
            }
            let (equations, spread) = (rows.len() - margins.len(), spread(&point));
            for (place, margin) in margins.iter().enumerate().rev() {
                if residual[equations + place] >= margin * spread {
                    residual.swap_remove(equations + place);
                    rows.swap_remove(equations + place);
                } else {
                    residual[equations + place] -= (2.0 * margin + 1e-3) * spread;
                }
            }
            let (error, size) =
                (dot(&residual, &residual).sqrt(), 1.0 + dot(&point, &point).sqrt());
            if error < 1e-13 * size {
                return Some(point);
            }
            (least, idle) = if error < 0.7 * least { (error, 0) } else { (least, idle + 1) };
            if idle == MOST_IDLE[margins.len().min(1)] || size > 1e80 {
                return None;
            }
            budget::spend(if margins.is_empty() {
                0
            } else {
                rows.len().pow(2) * point.len() / 16
            });
            // Bounds that are broken may well disagree.
            let floor = if rows.len() > equations { 1e-3 } else { 1e-13 };
            let damping = floor + 1e-3 * (error / size).min(1.0).powi(2);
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

/// The standard deviation.
fn spread(values: &[f64]) -> f64 {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    (values.iter().map(|own| (own - mean).powi(2)).sum::<f64>() / values.len() as f64).sqrt()
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
