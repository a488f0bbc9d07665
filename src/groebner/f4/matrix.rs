//! Symbolic preprocessing: the rows and columns of one F4 matrix.
//!
//! ```text
//!   pivots  | 1 * * * * |   one monic multiple of an element for each reducible monomial
//!           |   1 * * * |
//!   lower   | * * * * * |   the multiples to be reduced
//! ```
//!
//! A row is a multiple of an element and shares its coefficients, so only columns are stored.

use std::ops::Deref;

use super::sweep::Row;
use crate::budget::{self, Exhausted};
use crate::groebner::monomials::{Mono, Monomials};
use crate::groebner::pairs::{Element, Lead};
use crate::groebner::parallel;

/// Rows are written in waves that double from this many entries. Most of a wave's monomials are
/// known from earlier waves, and those are looked up on all threads.
const WAVE: usize = 1 << 17;
/// The entries that one thread takes at a time; fewer are not worth a thread.
const SHARE: usize = 1 << 14;

/// Where the columns of a multiple of an element are.
#[derive(Clone, Copy, Debug)]
pub(in crate::groebner) struct Span {
    pub element: Element,
    start: u32,
    len: u32,
}

/// A matrix without its coefficients.
#[derive(Default)]
pub(in crate::groebner) struct Shape {
    /// The columns of all rows in the first `entries` places; the rest is left over from before.
    columns: Vec<u32>,
    entries: usize,
    /// For each column, the pivot row that starts there.
    pub pivots: Vec<Option<Span>>,
    pub lower: Vec<Span>,
}

impl Shape {
    pub(in crate::groebner) fn width(&self) -> usize {
        self.pivots.len()
    }

    pub(in crate::groebner) fn height(&self) -> usize {
        self.pivots.iter().flatten().count() + self.lower.len()
    }

    pub(in crate::groebner) fn entries(&self) -> usize {
        self.entries
    }

    #[inline]
    pub(in crate::groebner) fn columns(&self, span: Span) -> &[u32] {
        &self.columns[span.start as usize..][..span.len as usize]
    }

    #[inline]
    pub(in crate::groebner) fn row<'a, E>(
        &'a self,
        span: Span,
        coefficients: &'a [Vec<E>],
    ) -> Row<'a, E> {
        Row { columns: self.columns(span), entries: &coefficients[span.element.index()] }
    }

    #[inline]
    pub(in crate::groebner) fn pivot<'a, E>(
        &'a self,
        column: usize,
        coefficients: &'a [Vec<E>],
    ) -> Option<Row<'a, E>> {
        self.pivots[column].map(|span| self.row(span, coefficients))
    }

    /// Only these lower rows, and the pivots that they or the columns `wanted` can reach.
    pub(in crate::groebner) fn pruned(
        &self,
        lower: &[Span],
        wanted: impl Iterator<Item = u32>,
    ) -> Self {
        let mut reached = vec![false; self.width()];
        wanted.for_each(|column| reached[column as usize] = true);
        let mut columns = Vec::new();
        let mut keep = |span: Span, reached: &mut [bool]| {
            let start = columns.len() as u32;
            columns.extend_from_slice(self.columns(span));
            self.columns(span).iter().for_each(|&column| reached[column as usize] = true);
            Span { start, ..span }
        };
        let lower = lower.iter().map(|&span| keep(span, &mut reached)).collect();
        let pivot = |column: usize| {
            let span = self.pivots[column].filter(|_| reached[column])?;
            Some(keep(span, &mut reached))
        };
        let pivots = (0..self.width()).map(pivot).collect();
        columns.shrink_to_fit();
        Self { entries: columns.len(), columns, pivots, lower }
    }
}

/// The monomials of the elements, which rows are multiples of.
pub(in crate::groebner) struct Supports {
    pub table: Monomials,
    pub of: Vec<Vec<Mono>>,
}

/// A matrix and the buffers that build it, which the next matrix reuses.
///
/// Until [`Matrix::close`], a column is numbered as its monomial is in the matrix's own table.
pub(in crate::groebner) struct Matrix {
    pub shape: Shape,
    table: Monomials,
    /// The monomial of each column, and the column of each monomial.
    monomials: Vec<Mono>,
    places: Vec<u32>,
    planned: Vec<Planned>,
    entries: usize,
}

impl Matrix {
    pub(in crate::groebner) fn new(supports: &Supports) -> Self {
        Self {
            shape: Shape::default(),
            table: supports.table.sibling(),
            monomials: Vec::new(),
            places: Vec::new(),
            planned: Vec::new(),
            entries: 0,
        }
    }

    pub(in crate::groebner) fn clear(&mut self) {
        self.table.clear();
        self.shape.entries = 0;
        self.shape.pivots.clear();
        self.shape.lower.clear();
        self.entries = 0;
    }

    /// Makes sure of a column for a product, and returns a name for [`Matrix::column_of`].
    pub(in crate::groebner) fn require(&mut self, supports: &Supports, a: Mono, b: Mono) -> Mono {
        self.table.product_of(&supports.table, a, b)
    }

    /// Adds the multiples of elements that start at `lead`: `pivot` as that column's pivot, and
    /// the others as rows to be reduced.
    pub(in crate::groebner) fn add_rows(
        &mut self,
        supports: &mut Supports,
        lead: Mono,
        pivot: Option<Element>,
        lower: impl IntoIterator<Item = Element>,
    ) {
        let column = self.table.intern_from(&supports.table, lead);
        self.shape.pivots.resize(self.table.len(), None);
        for element in pivot.into_iter().chain(lower) {
            let factor = supports.table.quotient(lead, supports.of[element.index()][0]);
            let span = self.plan(supports, element, factor);
            match pivot == Some(element) {
                true => self.shape.pivots[column.index()] = Some(span),
                false => self.shape.lower.push(span),
            }
        }
    }

    /// Adds a pivot for every monomial that one of `reducers` divides, then sorts the columns.
    pub(in crate::groebner) fn close(
        &mut self,
        supports: &mut Supports,
        reducers: &[Lead],
        threads: usize,
    ) {
        let mut next = 0;
        while !self.planned.is_empty() || next < self.table.len() {
            self.write_planned(supports, threads);
            self.shape.pivots.resize(self.table.len(), None);
            while next < self.table.len() {
                budget::spend(2 + reducers.len() / 16);
                let mono = Mono(next as u32);
                if self.shape.pivots[next].is_none()
                    && let Some(lead) = Lead::dividing(reducers, &supports.table, &self.table, mono)
                {
                    let factor = supports.table.quotient_of(&self.table, mono, lead.mono);
                    self.shape.pivots[next] = Some(self.plan(supports, lead.element, factor));
                }
                next += 1;
            }
        }
        self.sort_columns(threads);
    }

    pub(in crate::groebner) fn column_of(&self, required: Mono) -> u32 {
        self.places[required.index()]
    }

    /// The monomial of a column, in another table.
    pub(in crate::groebner) fn monomial(&self, column: u32, table: &mut Monomials) -> Mono {
        table.intern_from(&self.table, self.monomials[column as usize])
    }

    /// The last column, if its monomial is 1.
    pub(super) fn constant_column(&self) -> Option<u32> {
        let last = *self.monomials.last()?;
        (self.table.degree(last) == 0).then(|| self.column_of(last))
    }

    fn plan(&mut self, supports: &Supports, element: Element, factor: Mono) -> Span {
        let len = supports.of[element.index()].len();
        let span = Span { element, start: self.entries as u32, len: len as u32 };
        self.entries += len;
        if self.entries > u32::MAX as usize {
            budget::give_up(Exhausted::Memory);
        }
        self.planned.push((span, factor));
        span
    }

    /// Writes the columns of the planned rows.
    fn write_planned(&mut self, supports: &Supports, threads: usize) {
        budget::reserve((self.entries - self.shape.entries()) * size_of::<u32>());
        let planned = std::mem::take(&mut self.planned);
        for wave in runs(&planned, |start| (start / WAVE).checked_ilog2()) {
            let (start, len) = (self.shape.entries(), entries_in(wave));
            self.shape.entries += len;
            if self.shape.columns.len() < start + len {
                self.shape.columns.resize(start + len, 0);
            }
            let mut columns = &mut self.shape.columns[start..start + len];
            // In the first wave nearly every monomial is new.
            if threads == 1 || start < WAVE || len < 4 * SHARE {
                write_rows(&mut self.table, supports, wave, columns, |table, _, a, b| {
                    table.product_of(&supports.table, a, b).0
                });
                continue;
            }
            let split = |rows| {
                (rows, columns.split_off_mut(..entries_in(rows)).expect("the rows fill the wave"))
            };
            let shares: Vec<_> = runs(wave, |start| start / SHARE).map(split).collect();
            let look_up = |(rows, columns)| {
                let mut missing = Vec::new();
                write_rows(&self.table, supports, rows, columns, |_, place, a, b| {
                    missing.push((place, a, b));
                    0
                });
                missing
            };
            for (place, a, b) in
                parallel::map(threads, shares.into_iter(), look_up).into_iter().flatten()
            {
                self.shape.columns[place as usize] = self.table.product_of(&supports.table, a, b).0;
            }
        }
    }

    fn sort_columns(&mut self, threads: usize) {
        budget::spend(16 * self.table.len() + self.entries / 16);
        self.monomials = self.table.decreasing();
        self.places.resize(self.monomials.len(), 0);
        for (column, mono) in (0..).zip(&self.monomials) {
            self.places[mono.index()] = column;
        }
        let Shape { columns, pivots, lower, entries } = &mut self.shape;
        *pivots = self.monomials.iter().map(|mono| pivots[mono.index()]).collect();
        let renumber =
            |share: &mut [u32]| share.iter_mut().for_each(|c| *c = self.places[*c as usize]);
        parallel::map(threads, columns[..*entries].chunks_mut(WAVE), renumber);
        // Rows that start together need the same pivots, and short small ones make better pivots.
        lower.sort_by_key(|span| (std::cmp::Reverse(columns[span.start as usize]), span.len));
    }
}

/// A row whose columns are yet to be written, with its multiplier.
type Planned = (Span, Mono);

/// The rows in runs whose starts have one key.
fn runs<K: PartialEq>(rows: &[Planned], key: fn(usize) -> K) -> impl Iterator<Item = &[Planned]> {
    rows.chunk_by(move |a, b| key(a.0.start as usize) == key(b.0.start as usize))
}

fn entries_in(rows: &[Planned]) -> usize {
    rows.iter().map(|row| row.0.len as usize).sum()
}

/// Writes the columns of consecutive rows. `missing` gives that of a product which the table
/// lacks, from its place in the matrix and its factors.
fn write_rows<T: Deref<Target = Monomials>>(
    mut table: T,
    supports: &Supports,
    rows: &[Planned],
    columns: &mut [u32],
    mut missing: impl FnMut(&mut T, u32, Mono, Mono) -> u32,
) {
    budget::spend(columns.len() * (1 + table.variables() / 8) / 4);
    for &(span, factor) in rows {
        let monomials = &supports.of[span.element.index()];
        let row = &mut columns[(span.start - rows[0].0.start) as usize..];
        let mut done = table.find_products(&supports.table, factor, monomials, row);
        while let Some(&mono) = monomials.get(done) {
            row[done] = missing(&mut table, span.start + done as u32, factor, mono);
            done += 1;
            done +=
                table.find_products(&supports.table, factor, &monomials[done..], &mut row[done..]);
        }
    }
}
