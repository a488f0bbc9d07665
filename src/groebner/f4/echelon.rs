//! The new pivots of an F4 matrix modulo one prime.
//!
//! Lower rows are reduced in blocks of eight, one in each lane, so each pivot row is read once
//! for all eight. Most lower rows reduce to zero; a block of random combinations of all of them
//! skips those, at the risk of missing a pivot (Monagan and Pearce, "A compact parallel
//! implementation of F4", 2015).

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

use super::matrix::Shape;
use super::sweep::{Accumulator, OwnedRow, Row};
use crate::arith::{Fields, LANES, Lanes, Wide};
use crate::budget;
use crate::groebner::parallel::{self, lock};

/// Random combinations stop after a run of zeros whose chance, had a pivot been left, is below
/// 2 to the minus this power.
const CONFIDENCE_BITS: u32 = 80;
/// A matrix with fewer entries is reduced before a thread would have started.
const ENTRIES_FOR_THREADS: usize = 50_000;

/// A new pivot, with the lower row that it came from if it came from one alone.
pub(super) struct Found {
    pub lead: u32,
    pub origin: Option<usize>,
}

#[derive(Default)]
struct Search {
    found: Vec<Found>,
    blocks_started: usize,
    zeros_in_a_row: u32,
}

pub(super) struct Echelon<'a> {
    fields: &'a Fields,
    shape: &'a Shape,
    coefficients: &'a [Vec<u32>],
    new_pivots: Vec<OnceLock<Box<OwnedRow<u32>>>>,
    threads: usize,
}

impl<'a> Echelon<'a> {
    pub(super) fn new(
        fields: &'a Fields,
        shape: &'a Shape,
        coefficients: &'a [Vec<u32>],
        threads: usize,
    ) -> Self {
        Self {
            fields,
            shape,
            coefficients,
            new_pivots: vec![OnceLock::new(); shape.width()],
            threads: if shape.entries() < ENTRIES_FOR_THREADS { 1 } else { threads },
        }
    }

    #[inline]
    fn pivot(&self, column: usize) -> Option<Row<'_, u32>> {
        let new = || self.new_pivots[column].get().map(|pivot| pivot.row());
        self.shape.pivot(column, self.coefficients).or_else(new)
    }

    pub(super) fn zeros_needed(fields: &Fields) -> u32 {
        CONFIDENCE_BITS.div_ceil(fields.primes()[0].get().ilog2())
    }

    /// Finds new pivots until the lower rows are spanned, there are `most`, or one lands in the
    /// column `goal`. Each is reduced by the old pivots and by those before it in the list.
    pub(super) fn find_pivots(
        &self,
        random_seed: Option<u64>,
        goal: Option<u32>,
        most: usize,
    ) -> Vec<Found> {
        let lower = &self.shape.lower;
        let (search, finished) = (Mutex::new(Search::default()), AtomicBool::new(false));
        // Once the search is over, a block still on its way finds no pivots and ends at once.
        let pivot = |column| self.pivot(column).filter(|_| !finished.load(Relaxed));
        let start_block = || {
            let mut search = lock(&search);
            let first = search.blocks_started * LANES;
            search.blocks_started += 1;
            let has_rows = random_seed.is_some() || first < lower.len();
            (has_rows && !finished.load(Relaxed)).then_some((first, search.found.len()))
        };
        parallel::on_each(self.threads.min(lower.len().div_ceil(LANES)), || {
            let mut sums = Accumulator::new(self.fields, self.shape.width());
            while let Some((first, known)) = start_block() {
                let count = self.load(&mut sums, first, random_seed);
                let mut block = sums.sweep(pivot);
                let mut search = lock(&search);
                if finished.load(Relaxed) {
                    return;
                }
                if search.found.len() > known {
                    // Another thread added pivots while this block was on its way.
                    sums.add(block.row(), &Lanes::ONE);
                    block = sums.sweep(pivot);
                }
                for (lane, lead) in self.split(&block, count).into_iter().enumerate() {
                    search.zeros_in_a_row =
                        if lead.is_some() { 0 } else { search.zeros_in_a_row + 1 };
                    let origin = random_seed.is_none().then_some(first + lane);
                    search.found.extend(lead.map(|lead| Found { lead, origin }));
                    finished.fetch_or(lead.is_some() && lead == goal, Relaxed);
                }
                let is_complete = search.found.len() >= most.min(lower.len())
                    || random_seed.is_some()
                        && search.zeros_in_a_row >= Self::zeros_needed(self.fields);
                finished.fetch_or(is_complete, Relaxed);
            }
        });
        std::mem::take(&mut lock(&search).found)
    }

    /// Puts the rows from `first` on, or random combinations, in the lanes, and counts them.
    fn load(&self, sums: &mut Accumulator, first: usize, random_seed: Option<u64>) -> usize {
        let rows = self.shape.lower.iter().map(|&span| self.shape.row(span, self.coefficients));
        let Some(seed) = random_seed else {
            let block = rows.skip(first).take(LANES).enumerate();
            return block.map(|(lane, row)| sums.add(row, &Lanes::unit(lane))).count();
        };
        let mut rng = fastrand::Rng::with_seed(seed ^ first as u64);
        rows.for_each(|row| sums.add(row, &self.fields.random(&mut rng)));
        LANES
    }

    /// Eliminates among the first `count` lanes, and makes each nonzero one a pivot.
    fn split(&self, block: &OwnedRow<Lanes>, count: usize) -> Vec<Option<u32>> {
        budget::spend(block.columns.len());
        let prime = self.fields.primes()[0];
        let mut sums: Vec<Wide> = block.entries.iter().map(|&entry| entry.into()).collect();
        let mut dense = Vec::with_capacity(sums.len());
        let eliminate = |lane: usize| {
            let start = sums.iter().position(|sum| prime.reduce(sum.lane(lane)) != 0)?;
            let leads = self.fields.reduce(&sums[start]);
            let inverse = prime.inverse(leads.0[lane]);
            dense.clear();
            dense.extend(
                sums[start..].iter().map(|sum| prime.mul(prime.reduce(sum.lane(lane)), inverse)),
            );
            self.fields.add_dense(&mut sums[start..], &dense, &self.fields.neg(leads));
            let lead = block.columns[start];
            let row = nonzero(block.columns[start..].iter().copied().zip(dense.iter().copied()));
            self.new_pivots[lead as usize].get_or_init(|| Box::new(row));
            Some(lead)
        };
        (0..count).map(eliminate).collect()
    }

    /// The pivot rows that start in the columns `leads`, with their tails fully reduced.
    pub(super) fn reduced_pivots(&self, leads: &[u32]) -> Vec<OwnedRow<u32>> {
        let reduce = |sums: &mut Accumulator, leads: &[u32]| {
            for (lane, &lead) in leads.iter().enumerate() {
                let row = self.pivot(lead as usize).expect("the column has a pivot");
                sums.add(row.tail(), &Lanes::unit(lane));
            }
            let block = sums.sweep(|column| self.pivot(column));
            let extract = |(lane, &lead): (usize, &u32)| {
                let tail =
                    block.columns.iter().zip(&block.entries).map(|(&c, entry)| (c, entry.0[lane]));
                nonzero([(lead, 1)].into_iter().chain(tail))
            };
            leads.iter().enumerate().map(extract).collect::<Vec<_>>()
        };
        let sums = || Accumulator::new(self.fields, self.shape.width());
        parallel::map_with(self.threads, leads.chunks(LANES), sums, reduce)
            .into_iter()
            .flatten()
            .collect()
    }
}

fn nonzero(entries: impl Iterator<Item = (u32, u32)> + Clone) -> OwnedRow<u32> {
    let entries = entries.filter(|entry| entry.1 != 0);
    let mut row = OwnedRow::with_capacity(entries.clone().count());
    entries.for_each(|(column, entry)| row.push(column, entry));
    row
}
