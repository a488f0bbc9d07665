//! Faugère's F4 modulo one prime ("A new efficient algorithm for computing Gröbner bases", 1999).
//!
//! Each step takes the pairs and generators of the least degree, builds one matrix, and turns
//! its new pivots into elements. Invariant: elements are monic (the generators aside, which
//! enter as lower rows) and never change, so a trace can name them by number.

mod echelon;
mod matrix;
mod sweep;

use super::monomials::Mono;
use super::pairs::{Element, Lead, Pairs};
use super::polynomial::{Polynomial, System};
use super::settings::{Certainty, Progress, Settings};
use super::{series, widen};
use crate::arith::{Fields, LANES, Prime};
use crate::poly::Poly;
use crate::sorting::Sorting;
use echelon::Echelon;
pub(super) use matrix::{Matrix, Shape, Span, Supports};
pub(super) use sweep::{Accumulator, OwnedRow};

/// Combinations of rows are dense, so they lose on matrices emptier than one entry in this many.
const SPARSEST_FOR_RANDOM: usize = 400;

#[derive(Clone, Copy)]
pub(super) struct Strategy {
    /// Whether random combinations may stand for the rows of large matrices.
    pub randomized: bool,
    /// Whether pairs are ranked by sugar rather than by the degree of their multiple.
    pub sugar: bool,
    /// The most pairs that one matrix takes.
    pub pairs: usize,
}

/// What one matrix gave. The matrix stays in [`F4::matrix`] until the next one is built.
pub(super) struct Step {
    /// The lower rows that gave a pivot, each with that pivot's column, in the order in which
    /// they were reduced. Random combinations are not listed.
    pub useful: Vec<(Span, u32)>,
    /// The columns of each new element, by decreasing leading monomial.
    pub elements: Vec<Vec<u32>>,
}

pub(super) struct F4<'a> {
    pub supports: Supports,
    pub matrix: Matrix,
    /// The active elements, in the order in which they are tried as reducers.
    pub reducers: Vec<Lead>,
    /// The pivots of the last matrix that are halves of pairs.
    pub paired: Vec<(Mono, Element)>,
    pub certainty: Certainty,
    /// The numerator of the Hilbert series of a homogeneous ideal, if it is known. It tells which
    /// degrees lack elements, and how many (Traverso, "Hilbert functions and the Buchberger
    /// algorithm", 1996).
    pub series: Option<Poly>,
    coefficients: Vec<Vec<u32>>,
    fields: Fields,
    pairs: Pairs,
    /// The generators that have not entered yet with their degrees, the lowest last.
    waiting: Vec<(u32, Element)>,
    strategy: Strategy,
    settings: Settings<'a>,
    rng: fastrand::Rng,
}

impl<'a> F4<'a> {
    pub(super) fn new(
        generators: System<u32>,
        prime: Prime,
        strategy: Strategy,
        settings: &Settings<'a>,
    ) -> Self {
        let degree =
            |element: Element| generators.polynomials[element.index()].degree(&generators.table);
        let mut waiting: Vec<_> =
            generators.leads().iter().map(|lead| (degree(lead.element), lead.element)).collect();
        waiting.sort_unstable_by(|a, b| b.cmp(a));
        let rng = fastrand::Rng::with_seed(generators.fingerprint());
        let parts = generators.polynomials.into_iter().map(|p| (p.monomials, p.coefficients));
        let (of, coefficients) = parts.unzip();
        let supports = Supports { table: generators.table, of };
        Self {
            matrix: Matrix::new(&supports),
            supports,
            reducers: Vec::new(),
            paired: Vec::new(),
            certainty: Certainty::Proved,
            series: None,
            coefficients,
            fields: Fields::uniform(prime),
            pairs: Pairs::default(),
            waiting,
            strategy,
            settings: *settings,
            rng,
        }
    }

    /// Takes the generators, which are monic, to be a Gröbner basis already.
    pub(super) fn assume_complete(&mut self) {
        let Supports { table, of } = &self.supports;
        let lead = |(_, element): (u32, Element)| {
            Lead::new(table, element.index(), of[element.index()][0])
        };
        let mut leads: Vec<_> = self.waiting.drain(..).rev().map(lead).collect();
        leads.order_by_key(|lead| table.degree(lead.mono));
        for lead in leads {
            if Lead::dividing(&self.reducers, table, table, lead.mono).is_none() {
                self.reducers.push(lead);
            }
        }
    }

    /// Whether 1 has been found in the ideal.
    pub(super) fn is_unit(&self) -> bool {
        matches!(self.reducers[..], [only] if self.supports.table.degree(only.mono) == 0)
    }

    /// Reduces the next matrix, unless the basis is complete.
    pub(super) fn step(&mut self) -> Option<Step> {
        let (degree, most) = self.next_degree()?;
        self.select(degree);
        self.matrix.close(&mut self.supports, &self.reducers, self.settings.threads);
        let shape = &self.matrix.shape;
        let (rows, columns) = (shape.height(), shape.width());
        (self.settings.progress)(Progress::Matrix {
            degree,
            pairs_left: self.pairs.len(),
            rows,
            columns,
        });

        let random = self.strategy.randomized
            && shape.lower.len() > 2 * LANES + Echelon::zeros_needed(&self.fields) as usize
            && shape.entries() * SPARSEST_FOR_RANDOM > rows * columns;
        if random {
            self.certainty = Certainty::Likely;
        }
        let echelon = Echelon::new(&self.fields, shape, &self.coefficients, self.settings.threads);
        let constant = self.matrix.constant_column();
        let found = echelon.find_pivots(random.then(|| self.rng.u64(..)), constant, most);
        let useful =
            found.iter().filter_map(|new| Some((shape.lower[new.origin?], new.lead))).collect();
        let mut leads: Vec<_> = found.iter().map(|new| new.lead).collect();
        leads.sort_unstable();
        if constant.is_some() && leads.last() == constant.as_ref() {
            leads = constant.into_iter().collect();
            (self.pairs, self.waiting) = Default::default();
        }
        let rows = echelon.reduced_pivots(&leads);
        let elements = self.store(rows);
        self.activate(elements.len(), if self.strategy.sugar { degree } else { 0 });
        Some(Step { useful, elements })
    }

    /// Reduces the tails of a complete basis. The reduced basis is this step's elements.
    pub(super) fn interreduce(&mut self) -> Step {
        self.matrix.clear();
        let one = self.supports.table.one();
        let require = |lead: &Lead| self.matrix.require(&self.supports, lead.mono, one);
        let required: Vec<_> = self.reducers.iter().map(require).collect();
        self.matrix.close(&mut self.supports, &self.reducers, self.settings.threads);
        let mut leads: Vec<_> =
            required.into_iter().map(|mono| self.matrix.column_of(mono)).collect();
        leads.sort_unstable();
        let echelon = Echelon::new(
            &self.fields,
            &self.matrix.shape,
            &self.coefficients,
            self.settings.threads,
        );
        let rows = echelon.reduced_pivots(&leads);
        Step { useful: Vec::new(), elements: self.store(rows) }
    }

    /// The reduced basis by increasing leading monomial, after [`F4::interreduce`].
    pub(super) fn into_basis(self) -> System<u32> {
        let elements =
            self.supports.of.into_iter().zip(self.coefficients).rev().take(self.reducers.len());
        let polynomials =
            elements.map(|(monomials, coefficients)| Polynomial { monomials, coefficients });
        System { polynomials: polynomials.collect(), table: self.supports.table }
    }

    /// The next degree to work in, and how many elements it can give at most.
    fn next_degree(&mut self) -> Option<(u32, usize)> {
        let least = |run: &Self| {
            let next_generator = run.waiting.last().map(|generator| generator.0);
            run.pairs.least_sugar().into_iter().chain(next_generator).min()
        };
        let Some(target) = &self.series else {
            return Some((least(self)?, usize::MAX));
        };
        let leads =
            self.reducers.iter().map(|lead| widen(self.supports.table.exponents(lead.mono)));
        let excess = series::numerator(leads.collect()) - target;
        let (power, missing) = excess.terms().next_back()?;
        let (degree, missing) = (power.total_degree(), missing.to_i64()?.try_into().ok()?);
        // Whatever is of lower degree would reduce to zero.
        self.waiting.retain(|generator| generator.0 >= degree);
        while let Some(lower) = self.pairs.least_sugar().filter(|&sugar| sugar < degree) {
            self.pairs.take(&self.supports.table, lower, usize::MAX);
        }
        Some((least(self)?, missing))
    }

    /// Starts a matrix with both halves of each pair of this degree, and the generators due.
    fn select(&mut self, degree: u32) {
        self.matrix.clear();
        let pairs = self.pairs.take(&self.supports.table, degree, self.strategy.pairs);
        let halves = pairs.iter().flat_map(|pair| pair.elements.map(|element| (pair.lcm, element)));
        let mut halves: Vec<(Mono, Element)> = halves.collect();
        halves.sort_unstable_by_key(|&(lcm, element)| {
            (lcm, self.supports.of[element.index()].len(), element)
        });
        halves.dedup();
        self.paired.clear();
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            let (lcm, shortest) = group[0];
            self.paired.push(group[0]);
            let others = group[1..].iter().map(|half| half.1);
            self.matrix.add_rows(&mut self.supports, lcm, Some(shortest), others);
        }
        while let Some((_, element)) = self.waiting.pop_if(|generator| generator.0 == degree) {
            let lead = self.supports.of[element.index()][0];
            self.matrix.add_rows(&mut self.supports, lead, None, [element]);
        }
    }

    /// Makes the rows elements, and returns their columns.
    fn store(&mut self, rows: Vec<OwnedRow<u32>>) -> Vec<Vec<u32>> {
        let mut known = vec![None; self.matrix.shape.width()];
        let store = |row: OwnedRow<u32>| {
            let monomial = |&column: &u32| {
                *known[column as usize]
                    .get_or_insert_with(|| self.matrix.monomial(column, &mut self.supports.table))
            };
            self.supports.of.push(row.columns.iter().map(monomial).collect());
            self.coefficients.push(row.entries);
            row.columns
        };
        rows.into_iter().map(store).collect()
    }

    /// Pairs the last `count` elements. They decrease, so none is a multiple of an earlier one.
    fn activate(&mut self, count: usize, sugar: u32) {
        let Supports { table, of } = &mut self.supports;
        for (element, support) in of.iter().enumerate().skip(of.len() - count) {
            let lead = Lead::new(table, element, support[0]);
            self.pairs.insert(table, lead, sugar);
        }
        self.pairs.active().clone_into(&mut self.reducers);
        self.reducers.order_by_key(|lead| of[lead.element.index()].len());
    }
}
