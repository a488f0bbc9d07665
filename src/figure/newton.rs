//! Newton's method for equations without a closed form, and Krawczyk's test that a solution exists.

use super::real::Real;
use super::values::Values;
use crate::budget;
use crate::compile::Term;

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
    fn at<R: Real>(
        &self,
        values: &mut Values<'_, R>,
        point: &[R],
        terms: &[Term],
    ) -> Option<Vec<R>> {
        let mark = values.mark();
        self.variables
            .iter()
            .zip(point)
            .for_each(|(&variable, value)| values.set(variable, value.clone()));
        let found = terms.iter().map(|&term| values.get(term)).collect();
        values.undo(mark);
        found
    }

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
        Some(self.at(values, &point, terms)?.iter().map(R::approximate).collect())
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
            let weights: Vec<f64> = inverse(gram)?.iter().map(|row| dot(row, &residual)).collect();
            let step: Vec<f64> = (0..point.len())
                .map(|j| rows.iter().zip(&weights).map(|(row, w)| row[j] * w).sum())
                .collect();
            let shrink = (size / dot(&step, &step).sqrt()).min(1.0);
            point.iter_mut().zip(step).for_each(|(x, dx)| *x -= dx * shrink);
        }
        None
    }

    /// A box that holds exactly one solution, as tight as the precision allows.
    ///
    /// With Y near the inverse Jacobian, x − Y·f(x) maps the box into itself and contracts it.
    pub(super) fn enclose<R: Real>(
        &self,
        values: &mut Values<'_, R>,
        near: &[f64],
    ) -> Option<Vec<R>> {
        let count = near.len();
        let inverse = inverse(self.slopes(values, near)?)?;
        let inverse: Vec<Vec<R>> =
            inverse.iter().map(|row| row.iter().map(|&y| values.number(y)).collect()).collect();
        let zero = values.number(0.0);
        let apply = |row: &[R], column: &mut dyn Iterator<Item = &R>| {
            row.iter().zip(column).fold(zero.clone(), |sum, (y, f)| sum.plus(&y.times(f)))
        };
        let mut point: Vec<R> = near.iter().map(|&x| values.number(x)).collect();
        let mut last = i64::MAX;
        let reach = loop {
            let residual = self.at(values, &point, self.equations)?;
            let step: Vec<R> = inverse.iter().map(|row| apply(row, &mut residual.iter())).collect();
            let size = step.iter().map(R::size).max()?;
            if size + 2 > last || size < -2 * i64::from(values.bits.max(64)) {
                break size + 2;
            }
            point.iter_mut().zip(&step).for_each(|(x, dx)| *x = x.minus(dx).center());
            last = size;
        };
        let region: Vec<R> = point.iter().map(|x| x.widened(reach)).collect();
        let slopes = self.at(values, &region, &self.jacobian.concat())?;
        let limit = -2 - i64::from(count.next_power_of_two().ilog2());
        let contracts = (0..count * count).all(|index| {
            let (i, j) = (index / count, index % count);
            let entry = apply(&inverse[i], &mut slopes.iter().skip(j).step_by(count));
            entry.minus(&values.number(f64::from(u8::from(i == j)))).size() <= limit
        });
        contracts.then_some(region)
    }
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Gauss–Jordan elimination with partial pivoting.
fn inverse(mut rows: Matrix) -> Option<Matrix> {
    let count = rows.len();
    budget::spend(count.pow(3) / 4);
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..count).map(|j| f64::from(u8::from(i == j))));
    }
    for column in 0..count {
        let best = (column..count)
            .max_by(|&i, &j| rows[i][column].abs().total_cmp(&rows[j][column].abs()))?;
        rows.swap(column, best);
        let pivot: Vec<f64> =
            rows[column].iter().map(|entry| entry / rows[column][column]).collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, p)| *entry -= factor * p);
        }
        rows[column] = pivot;
    }
    rows.iter()
        .flatten()
        .all(|entry| entry.is_finite())
        .then(|| rows.iter().map(|row| row[count..].to_vec()).collect())
}
