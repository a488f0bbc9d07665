//! Krawczyk's test that a square system has a solution (Moore, *A test for existence of solutions
//! to nonlinear systems*, 1977).
//!
//! Invariant: doubles choose the box and the matrix, and only enclosures decide.

use super::real::Real;
use crate::budget;

/// A box that holds exactly one zero of a function, as tight as `bits` allow.
///
/// `evaluate` gives the function on a box or, if asked for slopes, its Jacobian row by row. With Y
/// near the inverse Jacobian, x − Y·f(x) maps the box into itself and contracts it.
pub(crate) fn enclose_zero<R: Real>(
    near: &[f64],
    bits: u32,
    mut evaluate: impl FnMut(&[R], Derivative) -> Option<Vec<R>>,
) -> Option<Vec<R>> {
    let (count, number) = (near.len(), |x: f64| R::exactly(x, bits));
    let mut point: Vec<R> =
        near.iter().map(|&x| x.is_finite().then(|| number(x))).collect::<Option<_>>()?;
    let slopes: Vec<f64> =
        evaluate(&point, Derivative::First)?.iter().map(R::approximate).collect();
    let inverse = approximate_inverse(slopes.chunks(count.max(1)).map(<[f64]>::to_vec).collect())?;
    let inverse: Vec<Vec<R>> =
        inverse.into_iter().map(|row| row.into_iter().map(number).collect()).collect();
    let apply = |row: &[R], column: &mut dyn Iterator<Item = &R>| {
        budget::spend(count * (1 + bits as usize / 16));
        row.iter().zip(column).fold(number(0.0), |sum, (y, f)| sum.plus(&y.times(f)))
    };
    let mut last = i64::MAX;
    let reach = loop {
        let residual = evaluate(&point, Derivative::None)?;
        let step: Vec<R> = inverse.iter().map(|row| apply(row, &mut residual.iter())).collect();
        let size = step
            .iter()
            .map(|dx| dx.is_finite().then(|| dx.size()))
            .collect::<Option<Vec<_>>>()?
            .into_iter()
            .max()?;
        if size + 2 > last || size < -2 * i64::from(bits.max(64)) {
            break size + 2;
        }
        point.iter_mut().zip(&step).for_each(|(x, dx)| *x = x.minus(dx).center());
        last = size;
    };
    let region: Vec<R> = point.iter().map(|x| x.widened(reach)).collect();
    let slopes = evaluate(&region, Derivative::First)?;
    let limit = -2 - i64::from(count.next_power_of_two().ilog2());
    let contracts = (0..count * count).all(|index| {
        let (i, j) = (index / count, index % count);
        let entry = apply(&inverse[i], &mut slopes.iter().skip(j).step_by(count));
        entry.minus(&number(f64::from(u8::from(i == j)))).size() <= limit
    });
    contracts.then_some(region)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Derivative {
    None,
    First,
}

/// Gauss–Jordan elimination with partial pivoting.
pub(crate) fn approximate_inverse(mut rows: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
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
