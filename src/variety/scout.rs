//! A search in floating point for values of a chain's free variables that give a real figure.
//!
//! Conditions change their signs, and roots appear, only at the zeros of the cuts, which are
//! projected down the chain as in a cylindrical decomposition. A value is drawn from a random gap
//! between those zeros, so a narrow range is as likely to be met as a wide one.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::cell::Cell;
use super::chain::{Chain, top};
use super::given::Given;
use crate::budget;
use crate::compile::Signs;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// The work allowed for projecting one cut.
const PROJECTION_WORK: u64 = 100_000;
/// The values tried for one free variable before the figure is begun again.
const TRIES: usize = 8;

/// Values of the free variables.
pub(super) type Pins = BTreeMap<Var, f64>;

pub(super) struct Scout<'a> {
    cell: &'a Cell,
    chain: &'a Chain,
    givens: &'a [Given],
    /// For each variable, the cuts that end with it, by their coefficients.
    cuts: BTreeMap<Var, Vec<Vec<Poly>>>,
}

pub(super) fn approximate(poly: &Poly, point: &Pins) -> f64 {
    poly.evaluate_with(|var| point[&var], |c| c.to_f64(), |a, b| a + b, |a, b| a * b)
}

impl<'a> Scout<'a> {
    /// `watched` are further polynomials whose signs matter.
    pub(super) fn new(
        cell: &'a Cell,
        chain: &'a Chain,
        givens: &'a [Given],
        watched: impl IntoIterator<Item = Poly>,
    ) -> Self {
        let stated =
            cell.inequalities.iter().flat_map(|i| &i.factors).map(|(poly, _)| poly.clone());
        let mut cuts: BTreeSet<Poly> =
            stated.chain(watched).filter(|poly| !poly.is_constant()).collect();
        for element in chain.0.iter().rev() {
            let var = top(element);
            let above: Vec<Poly> = cuts.iter().filter(|cut| top(cut) == var).cloned().collect();
            for cut in above.into_iter().chain([element.derivative(var)]) {
                let projection = budget::attempt(PROJECTION_WORK, || element.resultant(&cut, var));
                let factors = |poly: Poly| budget::attempt(PROJECTION_WORK, || poly.squarefree().1);
                let found = projection.filter(|poly| !poly.is_constant()).and_then(factors);
                cuts.extend(found.into_iter().flatten().map(|(factor, _)| factor));
            }
        }
        let mut by_variable = BTreeMap::<Var, Vec<_>>::new();
        for cut in cuts {
            by_variable.entry(top(&cut)).or_default().push(cut.coefficients(top(&cut)));
        }
        Self { cell, chain, givens, cuts: by_variable }
    }

    /// All variables' values at a real point. If `careful`, it seems to meet the inequalities.
    pub(super) fn point(&self, careful: bool, rng: &mut Rng) -> Option<Pins> {
        let mut point = Pins::new();
        for &var in &self.cell.variables {
            let roots = |coefficients: &Vec<Poly>| {
                real_roots(coefficients.iter().map(|c| approximate(c, &point)).collect())
            };
            let candidates = if let Some(element) = self.chain.element(var) {
                let mut roots = roots(&element.coefficients(var));
                rng.shuffle(&mut roots);
                roots
            } else if let Some(given) = self.givens.iter().find(|given| given.var() == var) {
                vec![given.radians().cos()]
            } else {
                let mut ends: Vec<f64> =
                    self.cuts.get(&var).into_iter().flatten().flat_map(roots).collect();
                ends.order_by(f64::total_cmp);
                ends.dedup_by(|a, b| (*a - *b).abs() <= 1e-12 * b.abs());
                (0..TRIES).map(|_| in_a_gap(&ends, rng)).collect()
            };
            candidates.into_iter().find(|&value| {
                point.insert(var, value);
                value.is_finite() && (!careful || self.allows(var, &point))
            })?;
        }
        Some(point)
    }

    fn allows(&self, var: Var, point: &Pins) -> bool {
        let due = self
            .cell
            .inequalities
            .iter()
            .filter(|i| i.factors.iter().map(|(poly, _)| top(poly)).max() == Some(var));
        due.into_iter().all(|inequality| {
            let odd = inequality.factors.iter().filter(|(_, times)| times % 2 == 1);
            let negative = odd.filter(|(poly, _)| approximate(poly, point) < 0.0).count() % 2 == 1;
            inequality.signs.meets(if negative { Signs::NEGATIVE } else { Signs::POSITIVE })
        })
    }
}

/// A number with some twenty random bits, between two neighbouring ends or beyond them all.
fn in_a_gap(ends: &[f64], rng: &mut Rng) -> f64 {
    let gap = rng.usize(..=ends.len());
    let size = ends.iter().fold(1.0, |size: f64, end| size.max(end.abs().sqrt()));
    let reach = size * 2f64.powi(rng.i32(-2..=5));
    let (low, high) = match (gap.checked_sub(1).map(|before| ends[before]), ends.get(gap)) {
        (Some(low), Some(&high)) => (low, high),
        (Some(low), None) => (low, low + reach.max(low.abs() / 8.0)),
        (None, Some(&high)) => (high - reach.max(high.abs() / 8.0), high),
        (None, None) => (-reach, reach),
    };
    let grid = ((high - low) / 2f64.powi(22)).log2().floor().exp2();
    ((low + (high - low) * (0.001 + 0.998 * rng.f64())) / grid).round() * grid
}

/// The roots at which the sign changes, by bisection between those of the derivative.
fn real_roots(mut coefficients: Vec<f64>) -> Vec<f64> {
    while coefficients.last() == Some(&0.0) {
        coefficients.pop();
    }
    budget::spend(8 * coefficients.len() * coefficients.len());
    let mut roots = match coefficients[..] {
        [] | [_] => Vec::new(),
        [c, b] => vec![-c / b],
        [c, b, a] => {
            let half = -(b + (b * b - 4.0 * a * c).sqrt().copysign(b)) / 2.0;
            vec![(half / a).min(c / half), (half / a).max(c / half)]
        }
        [.., leading] => {
            let degrees = coefficients.iter().rev().zip(0..).skip(1);
            let bound = 2.0
                * degrees.fold(0.0, |bound: f64, (c, k)| {
                    bound.max((c / leading).abs().powf(1.0 / f64::from(k)))
                });
            let slopes =
                coefficients.iter().zip(0..).skip(1).map(|(c, k)| c * f64::from(k)).collect();
            let ends = [vec![-bound - 1.0], real_roots(slopes), vec![bound + 1.0]].concat();
            let is_negative =
                |x: f64| coefficients.iter().rev().fold(0.0, |sum, c| sum * x + c) < 0.0;
            let bisect = |pair: &[f64]| {
                let (mut low, mut high, before) = (pair[0], pair[1], is_negative(pair[0]));
                for _ in 0..80 {
                    let middle = (low + high) / 2.0;
                    *if is_negative(middle) == before { &mut low } else { &mut high } = middle;
                }
                low
            };
            ends.windows(2)
                .filter(|pair| is_negative(pair[0]) != is_negative(pair[1]))
                .map(bisect)
                .collect()
        }
    };
    roots.retain(|root| root.is_finite());
    roots
}
