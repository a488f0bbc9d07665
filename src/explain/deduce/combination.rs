//! The cheapest way to add up known equations to a wanted one.
//!
//! Minimising the weighted sum of the multiples' sizes is a linear program, and its solutions have
//! few terms (basis pursuit: Chen, Donoho and Saunders, 1998). It is solved by the revised simplex
//! method in floating point, since it only proposes: the replay checks the sum exactly.

use num_rational::Rational64;
use rustc_hash::FxHashMap;

use crate::budget;
use crate::explain::diagram::off_whole;
use crate::explain::fact::Form;

/// The cost of leaving a segment unaccounted for.
const PENALTY: f64 = 1e5;
/// The target is moved by about this much, so that no step of the method stands still.
const NUDGE: f64 = 1e-8;
const LARGEST_DENOMINATOR: i64 = 72;
/// A column that is the target and costs no more than this is taken without a search.
const BARGAIN: f64 = 1.0;
/// The tries at a sum in whole multiples, and what keeps a column out of the next one.
const ROUNDS: usize = 5;
const BARRED: f64 = 500.0;

/// Multiples of columns, by their places.
pub(super) type Sum = Vec<(usize, Rational64)>;

/// The multiples in fractions, by place among the columns, each of which has its cost.
pub(super) fn cheapest(target: &Form, columns: &[(&Form, f64)]) -> Option<Sum> {
    let opposite = Form::from_iter(target.iter().map(|&(segment, multiple)| (segment, -multiple)));
    for (form, sign) in [(target, 1), (&opposite, -1)] {
        if let Some(place) = columns.iter().position(|own| own.1 <= BARGAIN && own.0 == form) {
            return Some(vec![(place, sign.into())]);
        }
    }
    let row =
        |form: &Form| Vec::from_iter(form.iter().map(|own| (own.0.index(), f64::from(own.1))));
    let rows = Vec::from_iter(columns.iter().map(|own| row(own.0)));
    let priced = Vec::from_iter(rows.iter().zip(columns).map(|(row, own)| (&row[..], own.1)));
    let exact = |(place, amount): (usize, f64)| {
        let below = (1..=LARGEST_DENOMINATOR).find(|&n| off_whole(amount * n as f64) < 1e-6)?;
        let above = (amount * below as f64).round();
        (above.abs() < 1e5).then(|| (place, Rational64::new(above as i64, below)))
    };
    sparsest(&row(target), &priced)?.into_iter().map(exact).collect()
}

/// The same in whole multiples if some are found, since halving a directed angle loses something,
/// and the root of a product of ratios is hard to follow.
pub(super) fn cheapest_whole(target: &Form, columns: &[(&Form, f64)]) -> Option<Sum> {
    let is_whole = |sum: &Sum| sum.iter().all(|own| own.1.is_integer());
    let is_double = |place: usize| columns[place].0.iter().any(|term| term.1.abs() > 1);
    let cost = |sum: &Sum| sum.iter().map(|own| columns[own.0].1).sum::<f64>();
    let first = cheapest(target, columns)?;
    if is_whole(&first) {
        return Some(first);
    }
    // Each round makes the dearest of the columns that were split far dearer.
    let whole = |surcharge: f64| {
        let (mut priced, mut sum) = (columns.to_vec(), first.clone());
        (0..priced.len()).filter(|&own| is_double(own)).for_each(|own| priced[own].1 += surcharge);
        for _ in 0..ROUNDS {
            let split = sum.iter().filter(|own| !own.1.is_integer()).map(|own| own.0);
            let rank =
                |&own: &usize| (priced[own].1 < BARRED, is_double(own), columns[own].1.to_bits());
            let dearest = split.max_by_key(rank)?;
            priced[dearest].1 += BARRED;
            sum = cheapest(target, &priced)?;
            if is_whole(&sum) {
                return Some(sum);
            }
        }
        None
    };
    // Those prices also keep out doubled angles that need no halving, such as base angles.
    let shortened = |sum: Sum, extra: usize| {
        let segments = || sum.iter().flat_map(|own| columns[own.0].0).map(|own| own.0);
        if !columns[extra].0.iter().all(|term| segments().any(|own| own == term.0)) {
            return sum;
        }
        let few = Vec::from_iter(sum.iter().map(|own| own.0).chain([extra]));
        let other = cheapest(target, &Vec::from_iter(few.iter().map(|&own| columns[own])));
        let other = other.map(|own| Sum::from_iter(own.into_iter().map(|own| (few[own.0], own.1))));
        other.filter(|own| is_whole(own) && cost(own) < cost(&sum)).unwrap_or(sum)
    };
    let best = whole(0.0).or_else(|| whole(40.0));
    Some(
        best.map_or(first, |sum| {
            (0..columns.len()).filter(|&own| is_double(own)).fold(sum, shortened)
        }),
    )
}

/// The cheapest multiples in floating point, for vectors that list their entries by place.
pub(in crate::explain) fn sparsest(
    target: &[(usize, f64)],
    columns: &[(&[(usize, f64)], f64)],
) -> Option<Vec<(usize, f64)>> {
    let mut rows = FxHashMap::default();
    let mut sparse = |vector: &[(usize, f64)]| -> Vec<(usize, f64)> {
        let entry = |&(place, value): &(usize, f64)| {
            let next = rows.len();
            (*rows.entry(place).or_insert(next), value)
        };
        vector.iter().map(entry).collect()
    };
    let wanted = sparse(target);
    let matrix = Vec::from_iter(columns.iter().map(|(vector, _)| sparse(vector)));
    let size = rows.len();
    let mut rng = fastrand::Rng::with_seed(0);
    let mut amounts = Vec::from_iter((0..size).map(|_| NUDGE * (rng.f64() - 0.5)));
    wanted.iter().for_each(|&(row, value)| amounts[row] += value);

    // The basis starts as the penalised unit columns, with the signs that make the amounts positive.
    let mut basis: Vec<Option<(usize, f64)>> = vec![None; size];
    let (mut inverse, mut prices) = (vec![0.0; size * size], vec![0.0; size]);
    for row in 0..size {
        let sign = amounts[row].signum();
        (inverse[row * size + row], prices[row]) = (sign, PENALTY * sign);
        amounts[row] *= sign;
    }
    let units = Vec::from_iter((0..size).map(|row| vec![(row, 1.0)]));
    for _ in 0..40 * size {
        budget::spend(matrix.len() / 2 + size);
        let costs = columns.iter().map(|own| own.1).chain(std::iter::repeat(PENALTY));
        let mut best = (1e-6, None);
        for (place, (column, cost)) in matrix.iter().chain(&units).zip(costs).enumerate() {
            let worth: f64 = column.iter().map(|&(row, value)| prices[row] * value).sum();
            if worth.abs() - cost > best.0 * cost {
                best = ((worth.abs() - cost) / cost, Some((place, column, worth, cost)));
            }
        }
        let Some((place, column, worth, cost)) = best.1 else {
            break;
        };
        let sign = worth.signum();
        let along = |row: usize| {
            column.iter().map(|&(at, value)| inverse[row * size + at] * value * sign).sum::<f64>()
        };
        let direction = Vec::from_iter((0..size).map(along));
        let room = |&row: &usize| amounts[row] / direction[row];
        let blocking = (0..size).filter(|&row| direction[row] > 1e-7);
        let leaving = blocking.min_by(|a, b| room(a).total_cmp(&room(b)))?;
        let (step, pivot) = (room(&leaving), direction[leaving]);
        let own = Vec::from_iter(inverse[leaving * size..][..size].iter().map(|x| x / pivot));
        for (row, &share) in direction.iter().enumerate().filter(|(_, share)| share.abs() > 1e-12) {
            amounts[row] -= step * share;
            inverse[row * size..][..size].iter_mut().zip(&own).for_each(|(x, y)| *x -= share * y);
        }
        inverse[leaving * size..][..size].copy_from_slice(&own);
        prices.iter_mut().zip(&own).for_each(|(price, y)| *price -= (worth.abs() - cost) * y);
        amounts[leaving] = step;
        basis[leaving] = (place < matrix.len()).then_some((place, sign));
    }

    let mut multiples = Vec::new();
    for (row, entry) in basis.into_iter().enumerate() {
        let amount: f64 = wanted.iter().map(|&(at, value)| inverse[row * size + at] * value).sum();
        if amount.abs() > 1e-6 {
            let (place, sign) = entry?;
            multiples.push((place, amount * sign));
        }
    }
    multiples.sort_by_key(|own| own.0);
    Some(multiples)
}
