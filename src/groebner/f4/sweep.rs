//! The dense accumulator that every modular reduction runs through.
//!
//! Columns are in decreasing order of their monomials. A sweep goes from left to right, and
//! cancels each entry under a pivot by adding a multiple of that pivot's row, which is monic.
//! Invariant: between sweeps every sum is blank.

use crate::arith::{Entry, Fields, Lanes, Wide};
use crate::budget;

/// A sparse row with increasing columns.
#[derive(Clone, Copy)]
pub(in crate::groebner) struct Row<'a, E> {
    pub columns: &'a [u32],
    pub entries: &'a [E],
}

impl<E> Row<'_, E> {
    /// The row without its first entry.
    #[inline]
    pub(in crate::groebner) fn tail(self) -> Self {
        Self { columns: &self.columns[1..], entries: &self.entries[1..] }
    }
}

#[derive(Clone)]
pub(in crate::groebner) struct OwnedRow<E> {
    pub columns: Vec<u32>,
    pub entries: Vec<E>,
}

impl<E> OwnedRow<E> {
    pub(in crate::groebner) fn with_capacity(capacity: usize) -> Self {
        Self { columns: Vec::with_capacity(capacity), entries: Vec::with_capacity(capacity) }
    }

    #[inline]
    pub(in crate::groebner) fn push(&mut self, column: u32, entry: E) {
        self.columns.push(column);
        self.entries.push(entry);
    }

    #[inline]
    pub(in crate::groebner) fn row(&self) -> Row<'_, E> {
        Row { columns: &self.columns, entries: &self.entries }
    }
}

pub(in crate::groebner) struct Accumulator<'a> {
    fields: &'a Fields,
    sums: Vec<Wide>,
    /// A bit for each column that may be in use, so that a sparse sweep skips the others.
    touched: Vec<u64>,
    /// How many more entries are worth marking. After that it is cheaper to visit every column.
    marks_left: Option<usize>,
    last_length: usize,
}

impl<'a> Accumulator<'a> {
    pub(in crate::groebner) fn new(fields: &'a Fields, width: usize) -> Self {
        budget::reserve(width * size_of::<Wide>());
        Self {
            fields,
            sums: vec![Wide::ZERO; width],
            touched: vec![0; width.div_ceil(64)],
            marks_left: Some(width),
            last_length: 0,
        }
    }

    #[inline]
    pub(in crate::groebner) fn add<E: Entry>(&mut self, row: Row<'_, E>, factor: &Lanes) {
        budget::spend(1 + row.columns.len() / 16);
        self.fields.add_sparse(&mut self.sums, row.columns, row.entries, factor);
        self.marks_left = self.marks_left.and_then(|left| left.checked_sub(row.columns.len()));
        if self.marks_left.is_some() {
            for &column in row.columns {
                self.touched[column as usize / 64] |= 1 << (column % 64);
            }
        }
    }

    /// Reduces what was added by the pivots, and moves out the nonzero entries that remain.
    pub(in crate::groebner) fn sweep<'r, E: Entry + 'r>(
        &mut self,
        pivot: impl Fn(usize) -> Option<Row<'r, E>>,
    ) -> OwnedRow<Lanes> {
        let mut remainder = OwnedRow::with_capacity(self.last_length);
        let mut next = 0;
        while let Some(column) = self.next_in_use(next) {
            next = column + 1;
            let value = self.fields.reduce(&self.sums[column]);
            self.sums[column] = Wide::ZERO;
            if !value.is_zero() {
                match pivot(column) {
                    Some(row) => self.add(row.tail(), &self.fields.neg(value)),
                    None => remainder.push(column as u32, value),
                }
            }
        }
        self.touched.fill(0);
        self.marks_left = Some(self.sums.len());
        self.last_length = remainder.columns.len();
        remainder
    }

    #[inline]
    fn next_in_use(&self, from: usize) -> Option<usize> {
        if self.marks_left.is_none() {
            return (from..self.sums.len()).find(|&column| !self.sums[column].is_blank());
        }
        let (mut word, mut bits) =
            (from / 64, self.touched.get(from / 64)? & u64::MAX << (from % 64));
        while bits == 0 {
            word += 1;
            bits = *self.touched.get(word)?;
        }
        Some(word * 64 + bits.trailing_zeros() as usize)
    }
}
