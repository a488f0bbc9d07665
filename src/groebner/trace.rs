//! One run of F4 learnt modulo one prime, and replayed modulo eight others at a time (Traverso,
//! "Gröbner trace algorithms", 1988).
//!
//! A replay has no pairs, no monomials and no reductions to zero. It is the image of one fixed
//! computation over ℚ, or else it meets a zero pivot or a term that the trace lacks, and fails.

use super::f4::{Accumulator, F4, OwnedRow, Shape, Step, Strategy};
use super::polynomial::System;
use super::settings::Settings;
use crate::arith::{Fields, Int, Lanes, RandomPrimes};

/// The useful part of one matrix.
struct Stage {
    shape: Shape,
    /// For each lower row, the column of the pivot that it gives.
    leads: Vec<u32>,
    /// The columns of each new element, by decreasing leading monomial.
    elements: Vec<Vec<u32>>,
}

pub(super) struct Trace<'a> {
    generators: &'a System<Int>,
    stages: Vec<Stage>,
    /// The reduced basis modulo the learning prime. Every replay has the same monomials.
    pub basis: System<u32>,
}

impl<'a> Trace<'a> {
    /// Learns until a full run modulo a second prime finds the same leading monomials. That
    /// exposes a first prime for which some row reduced to zero by accident.
    pub(super) fn learn(
        generators: &'a System<Int>,
        primes: &mut RandomPrimes,
        settings: &Settings,
    ) -> Self {
        let sugar = !generators.table.order().is_graded();
        loop {
            let mut start = |randomized| {
                let prime = generators.good_prime(primes);
                F4::new(
                    generators.modulo(prime),
                    prime,
                    Strategy { randomized, sugar },
                    settings,
                )
            };
            let second = start(true).basis().0;
            let trace = Self::record(generators, start(false));
            if trace
                .basis
                .leading_exponents()
                .eq(second.leading_exponents())
            {
                return trace;
            }
        }
    }

    pub(super) fn record(generators: &'a System<Int>, mut run: F4) -> Self {
        let mut stages = Vec::new();
        while let Some(step) = run.step() {
            if !step.elements.is_empty() {
                stages.push(Stage::new(&run.matrix.shape, step));
            }
        }
        let last = run.interreduce();
        stages.push(Stage::new(&run.matrix.shape, last));
        Self {
            generators,
            stages,
            basis: run.into_basis(),
        }
    }

    /// The coefficients of the reduced basis, unless one of these primes or the learning prime
    /// is unlucky.
    pub(super) fn replay(&self, fields: &Fields) -> Option<Vec<Vec<Lanes>>> {
        let residues = |values: &[Int]| values.iter().map(|value| fields.residues(value)).collect();
        let generators = self.generators.polynomials.iter();
        let mut elements: Vec<Vec<Lanes>> = generators.map(|p| residues(&p.coefficients)).collect();
        for stage in &self.stages {
            let new = stage.replay(fields, &elements)?;
            elements.extend(new.into_iter().rev());
        }
        Some(
            elements
                .into_iter()
                .rev()
                .take(self.basis.polynomials.len())
                .collect(),
        )
    }
}

impl Stage {
    fn new(shape: &Shape, step: Step) -> Self {
        let (lower, leads): (Vec<_>, _) = step.useful.into_iter().unzip();
        let wanted = step.elements.iter().map(|columns| columns[0]);
        Self {
            shape: shape.pruned(&lower, wanted),
            leads,
            elements: step.elements,
        }
    }

    /// The new elements by increasing leading monomial.
    fn replay(&self, fields: &Fields, elements: &[Vec<Lanes>]) -> Option<Vec<Vec<Lanes>>> {
        let shape = &self.shape;
        let mut sums = Accumulator::new(fields, shape.width());
        let mut new: Vec<Option<OwnedRow<Lanes>>> = vec![None; shape.width()];
        let sweep = |sums: &mut Accumulator, new: &[Option<OwnedRow<Lanes>>]| {
            sums.sweep(|column| {
                new[column]
                    .as_ref()
                    .map(OwnedRow::row)
                    .or_else(|| shape.pivot(column, elements))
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
            let row = new[lead]
                .as_ref()
                .map(OwnedRow::row)
                .or_else(|| shape.pivot(lead, elements))?;
            sums.add(row.tail(), &Lanes::ONE);
            let entries = with_support(&sweep(&mut sums, &new), columns)?;
            new[lead] = Some(OwnedRow {
                columns: columns.clone(),
                entries,
            });
        }
        let take = |columns: &Vec<u32>| Some(new[columns[0] as usize].take()?.entries);
        self.elements.iter().rev().map(take).collect()
    }
}

/// The entries in `columns` of the monic row with this tail, unless the tail has others.
fn with_support(tail: &OwnedRow<Lanes>, columns: &[u32]) -> Option<Vec<Lanes>> {
    let mut terms = tail.columns.iter().zip(&tail.entries).peekable();
    let entry = |column: &u32| {
        terms
            .next_if(|term| term.0 == column)
            .map_or(Lanes::ZERO, |term| *term.1)
    };
    let entries = [Lanes::ONE]
        .into_iter()
        .chain(columns[1..].iter().map(entry))
        .collect();
    terms.peek().is_none().then_some(entries)
}
