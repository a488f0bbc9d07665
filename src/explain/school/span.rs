//! Linear equations in floating point, by Gram and Schmidt's orthogonalisation.

use crate::budget;

/// Entries by their places.
pub(super) type Row = Vec<(usize, f64)>;

/// A row of unit length counts as dependent if less than this is left of it.
const NEGLIGIBLE: f64 = 1e-7;

/// The solutions of some equations, and the one of them that is nearest to a given point.
pub(super) struct Span {
    basis: Vec<Vec<f64>>,
    pub point: Vec<f64>,
}

impl Span {
    pub(super) fn new(point: Vec<f64>) -> Self {
        Self { basis: Vec::new(), point }
    }

    /// One whose point is random, so that it satisfies no equation by chance.
    pub(super) fn generic(size: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        Self::new((0..size).map(|_| 1.0 + 9.0 * rng.f64()).collect())
    }

    fn at(&self, row: &Row) -> f64 {
        row.iter().map(|&(place, value)| value * self.point[place]).sum()
    }

    /// For a generic span of equations without constants, whether it implies one more.
    pub(super) fn implies(&self, row: &Row) -> bool {
        self.at(row).abs() < NEGLIGIBLE
    }

    /// Adds that a row has a value, unless it depends on the earlier ones.
    pub(super) fn add(&mut self, row: &Row, value: f64) {
        budget::spend(self.basis.len() * self.point.len() / 16);
        let mut rest = vec![0.0; self.point.len()];
        row.iter().for_each(|&(place, value)| rest[place] += value);
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let whole = dot(&rest, &rest).sqrt();
        for unit in &self.basis {
            let share = dot(unit, &rest);
            if share != 0.0 {
                rest.iter_mut().zip(unit).for_each(|(own, unit)| *own -= share * unit);
            }
        }
        let size = dot(&rest, &rest).sqrt();
        if size > NEGLIGIBLE * whole {
            rest.iter_mut().for_each(|own| *own /= size);
            let step = (value - self.at(row)) / size;
            self.point.iter_mut().zip(&rest).for_each(|(own, unit)| *own += step * unit);
            self.basis.push(rest);
        }
    }
}
