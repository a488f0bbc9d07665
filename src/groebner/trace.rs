//! One run of F4 learnt modulo one prime, and replayed modulo eight others at a time (Traverso,
//! "Gröbner trace algorithms", 1988).
//!
//! A replay has no pairs, no monomials and no reductions to zero. It is the image of one fixed
//! computation over ℚ, or else it meets a zero pivot or a term that the trace lacks, and fails.

use super::f4::{Accumulator, OwnedRow, Shape, Step};
use super::polynomial::System;
use super::route::{Route, Runner};
use super::settings::Settings;
use crate::arith::{Fields, Int, Lanes, Prime, RandomPrimes};

/// The useful part of one matrix.
struct Stage {
    shape: Shape,
    /// For each lower row, the column of the pivot that it gives.
    leads: Vec<u32>,
    /// The columns of each new element, by decreasing leading monomial.
    elements: Vec<Vec<u32>>,
}

/// One of the runs of F4 that follow each other.
pub(super) struct Leg {
    /// For each generator, the place that each of its terms had in the previous leg's basis.
    terms: Option<Vec<Vec<usize>>>,
    stages: Vec<Stage>,
}

impl Leg {
    pub(super) fn new(terms: Option<Vec<Vec<usize>>>) -> Self {
        Self { terms, stages: Vec::new() }
    }

    pub(super) fn record(&mut self, shape: &Shape, step: Step) {
        self.stages.push(Stage::new(shape, step));
    }

    fn replay(&self, fields: &Fields, mut elements: Vec<Vec<Lanes>>) -> Option<Vec<Vec<Lanes>>> {
        for (element, places) in elements.iter_mut().zip(self.terms.iter().flatten()) {
            *element = places.iter().map(|&place| element[place]).collect();
        }
        for stage in &self.stages {
            let new = stage.replay(fields, &elements)?;
            elements.extend(new.into_iter().rev());
        }
        Some(elements.into_iter().rev().take(self.stages.last()?.elements.len()).collect())
    }
}

pub(super) struct Trace {
    /// In the order that the first leg works in.
    generators: System<Int>,
    legs: Vec<Leg>,
    /// The basis modulo the learning prime. Every replay has the same monomials.
    pub basis: System<u32>,
}

impl Trace {
    /// Learns the way to a basis in the generators' order, or to one that is to be converted.
    ///
    /// This is repeated until a full run modulo a second prime finds the same leading monomials,
    /// which exposes a first prime for which some row reduced to zero by accident.
    pub(super) fn learn(
        generators: &System<Int>,
        primes: &mut RandomPrimes,
        settings: &Settings,
    ) -> Self {
        loop {
            let prime = generators.good_prime(primes);
            let (second, route, _) =
                Runner::new(prime, true, settings).explore(&generators.modulo(prime));
            let trace = Self::record(generators, route, generators.good_prime(primes), settings);
            let is_alike = trace.basis.table.order() == second.table.order();
            if is_alike && trace.basis.leading_exponents().eq(second.leading_exponents()) {
                return trace;
            }
        }
    }

    pub(super) fn record(
        generators: &System<Int>,
        route: Route,
        prime: Prime,
        settings: &Settings,
    ) -> Self {
        let mut runner = Runner::new(prime, false, settings);
        runner.legs = Some(Vec::new());
        let order = generators.table.order();
        let generators = route.start(generators);
        let basis = runner.follow(route, generators.modulo(prime), order);
        Self { generators, legs: runner.legs.unwrap_or_default(), basis }
    }

    /// The coefficients of the basis, unless one of these primes or the learning prime is unlucky.
    pub(super) fn replay(&self, fields: &Fields) -> Option<Vec<Vec<Lanes>>> {
        let residues = |values: &[Int]| values.iter().map(|value| fields.residues(value)).collect();
        let generators = self.generators.polynomials.iter().map(|p| residues(&p.coefficients));
        self.legs
            .iter()
            .try_fold(generators.collect(), |elements, leg| leg.replay(fields, elements))
    }
}

impl Stage {
    fn new(shape: &Shape, step: Step) -> Self {
        let (lower, leads): (Vec<_>, _) = step.useful.into_iter().unzip();
        let wanted = step.elements.iter().map(|columns| columns[0]);
        Self { shape: shape.pruned(&lower, wanted), leads, elements: step.elements }
    }

    /// The new elements by increasing leading monomial.
    fn replay(&self, fields: &Fields, elements: &[Vec<Lanes>]) -> Option<Vec<Vec<Lanes>>> {
        let shape = &self.shape;
        let mut sums = Accumulator::new(fields, shape.width());
        let mut new: Vec<Option<OwnedRow<Lanes>>> = vec![None; shape.width()];
        let sweep = |sums: &mut Accumulator, new: &[Option<OwnedRow<Lanes>>]| {
            sums.sweep(|column| {
                new[column].as_ref().map(OwnedRow::row).or_else(|| shape.pivot(column, elements))
            })
        };
        for (&span, &lead) in shape.lower.iter().zip(&self.leads) {
            sums.add(shape.row(span, elements), &Lanes::ONE);
            let mut row = sweep(&mut sums, &new);
            if row.columns.first() != Some(&lead) {
                return None;
            }
            let inverse = fields.inverse(row.entries[0])?;
            fields.scale(&mut row.entries, inverse);
            new[lead as usize] = Some(row);
        }
        for columns in self.elements.iter().rev() {
            let lead = columns[0] as usize;
            let row =
                new[lead].as_ref().map(OwnedRow::row).or_else(|| shape.pivot(lead, elements))?;
            sums.add(row.tail(), &Lanes::ONE);
            let entries = with_support(&sweep(&mut sums, &new), columns)?;
            new[lead] = Some(OwnedRow { columns: columns.clone(), entries });
        }
        let take = |columns: &Vec<u32>| Some(new[columns[0] as usize].take()?.entries);
        self.elements.iter().rev().map(take).collect()
    }
}

/// The entries in `columns` of the monic row with this tail, unless the tail has others.
fn with_support(tail: &OwnedRow<Lanes>, columns: &[u32]) -> Option<Vec<Lanes>> {
    let mut terms = tail.columns.iter().zip(&tail.entries).peekable();
    let entry =
        |column: &u32| terms.next_if(|term| term.0 == column).map_or(Lanes::ZERO, |term| *term.1);
    let entries = [Lanes::ONE].into_iter().chain(columns[1..].iter().map(entry)).collect();
    terms.peek().is_none().then_some(entries)
}
