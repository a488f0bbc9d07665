//! The solutions of a polynomial system over ℚ.
//!
//! Finitely many solutions are the roots of one polynomial in a separating linear form, and any
//! polynomial in the unknowns is a quotient of polynomials in that form. So every question about
//! a solution is one about a single algebraic number, and is answered exactly.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Defining;
use super::complex::ComplexRoot;
use super::real::RealRoot;
use crate::arith::{Decimal, Int, Interval};
use crate::groebner::{self, Certainty, Points, Settings, parallel};
use crate::ideal::HilbertSeries;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// The zeros of a system over ℂ.
pub(crate) enum Zeros {
    Empty,
    Finite(Solutions),
    Infinite { dimension: usize },
}

/// Finitely many solutions, and at least one.
#[derive(Clone)]
pub(crate) struct Solutions {
    points: Arc<Points>,
    variables: Arc<[Var]>,
    eliminant: Arc<Defining>,
    with_multiplicity: Int,
}

/// One real solution.
#[derive(Clone)]
pub(crate) struct RealSolution {
    of: Solutions,
    root: RealRoot,
}

/// Solves for `variables`, which are all the variables of the equations.
pub(crate) fn solve(
    equations: &[Poly],
    variables: &[Var],
    settings: &Settings,
) -> (Zeros, Certainty) {
    let found = groebner::parametrize(equations, variables, settings);
    let series = HilbertSeries::new(&found.leading, variables.len());
    let zeros = match (found.points, series.dimension()) {
        (Some(points), _) => Zeros::Finite(Solutions {
            eliminant: Defining::of_squarefree(points.eliminant.clone()),
            points: points.into(),
            variables: variables.into(),
            with_multiplicity: series.degree(),
        }),
        (None, Some(dimension)) => Zeros::Infinite { dimension },
        (None, None) => Zeros::Empty,
    };
    (zeros, found.certainty)
}

impl Solutions {
    /// The number of distinct complex solutions.
    pub(crate) fn count(&self) -> usize {
        self.eliminant.dense.degree()
    }

    pub(crate) fn count_with_multiplicity(&self) -> &Int {
        &self.with_multiplicity
    }

    /// The real solutions, in an order that depends only on the system.
    pub(crate) fn real(&self) -> Vec<RealSolution> {
        let solution = |root| RealSolution { of: self.clone(), root };
        RealRoot::all(&self.eliminant).into_iter().map(solution).collect()
    }

    fn quotients(&self, values: &[Poly]) -> Vec<(Poly, Poly)> {
        values.iter().map(|value| self.points.substitute(value, &self.variables)).collect()
    }

    /// The correctly rounded `values` at each of these real solutions, in increasing order.
    pub(crate) fn round_real(
        &self,
        real: &mut [RealSolution],
        values: &[Poly],
        digits: usize,
        threads: usize,
    ) -> Vec<Vec<Decimal>> {
        let quotients = self.quotients(values);
        let round = |solution: &mut RealSolution| -> Vec<_> {
            quotients.iter().map(|(n, d)| solution.root.round_quotient(n, d, digits)).collect()
        };
        let mut rows = parallel::map(threads, real.iter_mut(), round);
        rows.order_by(|a, b| compare_rows(a, b));
        rows
    }

    /// The real and imaginary parts of `values` at each solution that is not real, in increasing
    /// order. Both parts are off by less than a unit in the last of `digits` digits of the larger.
    pub(crate) fn round_nonreal(
        &self,
        values: &[Poly],
        digits: usize,
        threads: usize,
    ) -> Vec<Vec<[Decimal; 2]>> {
        let quotients = self.quotients(values);
        let round = |mut root: ComplexRoot| {
            let row: Vec<_> =
                quotients.iter().map(|(n, d)| root.round_quotient(n, d, digits)).collect();
            let conjugate = |[re, im]: &[Decimal; 2]| [re.clone(), im.negated()];
            [row.iter().map(conjugate).collect(), row]
        };
        let roots = ComplexRoot::all(&self.eliminant, &mut RealRoot::all(&self.eliminant));
        let mut rows: Vec<Vec<_>> =
            parallel::map(threads, roots.into_iter(), round).into_iter().flatten().collect();
        rows.order_by(|a, b| compare_rows(a.as_flattened(), b.as_flattened()));
        rows
    }
}

fn compare_rows(a: &[Decimal], b: &[Decimal]) -> Ordering {
    let mut orders = a.iter().zip(b).map(|(a, b)| a.compare(b));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

impl RealSolution {
    fn quotient(&self, value: &Poly) -> (Poly, Poly) {
        self.of.points.substitute(value, &self.of.variables)
    }

    /// The exact sign of a polynomial in the unknowns.
    pub(crate) fn sign_of(&mut self, value: &Poly) -> Ordering {
        let (numerator, denominator) = self.quotient(value);
        let sign = self.root.sign_of(&numerator);
        if self.root.sign_of(&denominator).is_lt() { sign.reverse() } else { sign }
    }

    /// An interval around the value of a polynomial, shorter than `2^-bits`.
    pub(crate) fn enclosure(&mut self, value: &Poly, bits: u32) -> Interval {
        let ((numerator, denominator), bits) = (self.quotient(value), i64::from(bits));
        self.root.narrow(&numerator, &denominator, bits + 32, |_, value| {
            Some(value).filter(|value| value.width_magnitude() <= -bits)
        })
    }
}
