//! Real points of a chain, enclosed in intervals, and the ranks of maps at them.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::Zero;

use super::cell::Cell;
use super::chain::{Chain, top};
use super::model::Model;
use crate::arith::Interval;
use crate::compile::{Formula, Signs};
use crate::poly::{Fraction, Poly, Var};
use crate::{budget, groebner, roots};

/// Intervals around the coordinates of one exact real point.
#[derive(Clone)]
pub(crate) struct Figure {
    pub at: BTreeMap<Var, Interval>,
    pub bits: u32,
}

/// The intervals were too wide to decide something.
#[derive(Debug)]
pub(crate) struct Imprecise;

impl Figure {
    pub(crate) fn polynomial(&self, poly: &Poly) -> Interval {
        budget::spend(poly.len() * self.bits as usize / 16);
        let integer = |c: &crate::arith::Int| Interval::from_integer(c.to_bigint(), self.bits);
        poly.evaluate_with(|var| self.at[&var].clone(), integer, |a, b| &a + &b, |a, b| a * b)
    }

    pub(crate) fn value(&self, fraction: &Fraction) -> Result<Interval, Imprecise> {
        self.polynomial(fraction.numerator())
            .div(&self.polynomial(fraction.denominator()))
            .ok_or(Imprecise)
    }

    pub(super) fn sign(&self, poly: &Poly) -> Result<Ordering, Imprecise> {
        self.polynomial(poly).sign().ok_or(Imprecise)
    }

    pub(super) fn satisfies(
        &self,
        formula: &Formula,
        model: &Model<'_>,
        values: &[Fraction],
    ) -> Result<bool, Imprecise> {
        let sign = |term| self.value(&values[model.place(term)]).ok()?.sign();
        formula.holds(&mut |atom| atom.given(Signs::of(sign(atom.term)?))).ok_or(Imprecise)
    }

    pub(super) fn is_admissible(&self, model: &Model<'_>, cell: &Cell) -> Result<bool, Imprecise> {
        for inequality in &cell.inequalities {
            let mut signs = inequality.signs;
            for (poly, _) in inequality.factors.iter().filter(|(_, times)| times % 2 == 1) {
                if self.sign(poly)?.is_lt() {
                    signs = signs.mirrored();
                }
            }
            if !signs.meets(Signs::POSITIVE) {
                return Ok(false);
            }
        }
        for filter in cell.filters.iter() {
            if !self.satisfies(filter, model, &cell.values)? {
                return Ok(false);
            }
        }
        for poly in &cell.nonzero {
            self.sign(poly)?.is_ne().then_some(()).ok_or(Imprecise)?;
        }
        Ok(true)
    }

    /// A multiple of the gradient of a fraction.
    pub(super) fn gradient(&self, fraction: &Fraction) -> Vec<Interval> {
        let (above, below) = (fraction.numerator(), fraction.denominator());
        let (up, down) = (self.polynomial(above), self.polynomial(below));
        let slope = |&var: &Var| {
            &(&self.polynomial(&above.derivative(var)) * &down)
                - &(&self.polynomial(&below.derivative(var)) * &up)
        };
        self.at.keys().map(slope).collect()
    }
}

/// The real points of an irreducible chain over some values of its free variables.
pub(super) fn fibre(chain: &Chain, start: Figure) -> Result<Vec<Figure>, Imprecise> {
    let mut figures = vec![start];
    let high = chain.support(chain.0.iter().filter(|poly| poly.degree(top(poly)) > 2).map(top)).0;
    if !high.0.is_empty() {
        figures = isolate(&high, &figures[0])?;
    }
    for element in chain.0.iter().filter(|poly| high.element(top(poly)).is_none()) {
        let (var, mut extended) = (top(element), Vec::new());
        for figure in figures {
            let [c, b, a] =
                [0, 1, 2].map(|power| figure.polynomial(&element.coefficient(var, power)));
            let twice = &a + &a;
            let discriminant = &b.square() - &(&twice * &(&c + &c));
            if discriminant.sign().filter(|sign| sign.is_ne()).ok_or(Imprecise)?.is_lt() {
                continue;
            }
            let root = discriminant.sqrt().ok_or(Imprecise)?;
            for root in [-&root, root] {
                let mut figure = figure.clone();
                figure.at.insert(var, (&root - &b).div(&twice).ok_or(Imprecise)?);
                extended.push(figure);
            }
        }
        figures = extended;
    }
    Ok(figures)
}

/// Solves the elements for which there is no formula.
fn isolate(chain: &Chain, start: &Figure) -> Result<Vec<Figure>, Imprecise> {
    let exact = |(&var, value): (&Var, &Interval)| {
        (value.lower() - value.upper()).is_zero().then(|| (var, value.lower()))
    };
    let used = start.at.iter().filter(|(var, _)| chain.0.iter().any(|poly| poly.contains(**var)));
    let pins: Vec<(Var, BigRational)> = used.map(exact).collect::<Option<_>>().ok_or(Imprecise)?;
    let pin = |fraction: Fraction, (var, value): &(Var, BigRational)| {
        let [above, below] =
            [value.numer(), value.denom()].map(|part| Poly::constant(part.clone().into()));
        super::cell::substituted(&fraction, *var, &Fraction::new(above, below))
    };
    let equations = Vec::from_iter(
        chain.0.iter().map(|poly| pins.iter().fold(poly.clone().into(), pin).numerator().clone()),
    );
    let variables: Vec<Var> = chain.tops().into_iter().rev().collect();
    let roots::Zeros::Finite(solutions) =
        roots::solve(&equations, &variables, &groebner::Settings::default()).0
    else {
        return Err(Imprecise);
    };
    let figure = |mut solution: roots::RealSolution| {
        let mut figure = start.clone();
        figure.at.extend(
            variables.iter().map(|&var| (var, solution.enclosure(&Poly::var(var), start.bits))),
        );
        figure
    };
    Ok(solutions.real().into_iter().map(figure).collect())
}

/// Gradients at one figure, in echelon form. An entry that may be zero is taken as zero, so the
/// rank is a lower bound; at a random figure it is the generic rank.
#[derive(Clone)]
pub(super) struct Tangents<'a> {
    figure: &'a Figure,
    rows: Vec<(usize, Vec<Interval>)>,
}

impl<'a> Tangents<'a> {
    /// Starts from the normals of the chain.
    pub(super) fn new(figure: &'a Figure, chain: &Chain) -> Self {
        let mut tangents = Self { figure, rows: Vec::new() };
        for poly in &chain.0 {
            tangents.add(&poly.clone().into());
        }
        tangents
    }

    /// Adds a function, and says whether it is independent of the earlier ones on the chain.
    pub(super) fn add(&mut self, function: &Fraction) -> bool {
        let mut gradient = self.figure.gradient(function);
        for (column, row) in &self.rows {
            budget::spend(row.len() * 32);
            if let Some(multiple) = gradient[*column].div(&row[*column]) {
                gradient = gradient
                    .iter()
                    .zip(row)
                    .map(|(own, other)| own - &(&multiple * other))
                    .collect();
            }
        }
        let columns = (0..gradient.len()).filter(|&column| !gradient[column].contains_zero());
        let pivot = columns.max_by_key(|&column| gradient[column].magnitude());
        self.rows.extend(pivot.map(|column| (column, gradient)));
        pivot.is_some()
    }
}
