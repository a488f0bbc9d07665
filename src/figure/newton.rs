//! Newton's method for equations without a closed form.

use crate::arith::{Real, approximate_inverse};
use crate::budget;
use crate::compile::{Term, Values};

const MOST_ITERATIONS: usize = 60;
/// Steps without progress after which a start is given up.
const MOST_IDLE: usize = 7;

type Matrix = Vec<Vec<f64>>;

/// Equations in some variables, with their derivatives.
pub(super) struct System<'a> {
    pub variables: &'a [Term],
    pub equations: &'a [Term],
    pub jacobian: &'a [Vec<Term>],
}

impl System<'_> {
    fn approximately<R: Real>(
        &self,
        values: &mut Values<'_, R>,
        point: &[f64],
        terms: &[Term],
    ) -> Option<Vec<f64>> {
        let point: Vec<R> = point
            .iter()
            .map(|&x| x.is_finite().then(|| values.number(x)))
            .collect::<Option<_>>()?;
        Some(values.at(self.variables, &point, terms)?.iter().map(R::approximate).collect())
    }

    pub(super) fn slopes<R: Real>(
        &self,
        values: &mut Values<'_, R>,
        point: &[f64],
    ) -> Option<Matrix> {
        let entries = self.approximately(values, point, &self.jacobian.concat())?;
        Some(entries.chunks(self.variables.len()).map(<[f64]>::to_vec).collect())
    }

    /// A solution near `point`, by steps of least length, so that the equations may be dependent.
    pub(super) fn converge<R: Real>(
        &self,
        values: &mut Values<'_, R>,
        mut point: Vec<f64>,
    ) -> Option<Vec<f64>> {
        let (mut least, mut idle) = (f64::INFINITY, 0);
        for _ in 0..MOST_ITERATIONS {
            budget::spend(200);
            let (mut residual, mut rows) =
                (self.approximately(values, &point, self.equations)?, self.slopes(values, &point)?);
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

    /// A box that holds exactly one solution, as tight as the precision allows.
    pub(super) fn enclose<R: Real>(
        &self,
        values: &mut Values<'_, R>,
        near: &[f64],
    ) -> Option<Vec<R>> {
        values.enclose_zero(self.variables, self.equations, &self.jacobian.concat(), near)
    }
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
