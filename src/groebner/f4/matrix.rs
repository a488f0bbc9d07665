//! Symbolic preprocessing: the rows and columns of one F4 matrix.
//!
//! ```text
//!   pivots  | 1 * * * * |   one monic multiple of an element for each reducible monomial
//!           |   1 * * * |
//!   lower   | * * * * * |   the multiples to be reduced
//! ```
//!
//! A row is a multiple of an element and shares its coefficients, so only columns are stored.

use super::sweep::Row;
use crate::budget::{self, Exhausted};
use crate::groebner::monomials::{Mono, Monomials};
use crate::groebner::pairs::{Element, Lead};
use crate::groebner::parallel;

/// Rows are written in waves of about this many entries. Most of a wave's monomials are known
/// from earlier waves, and those are looked up on all threads.
const WAVE: usize = 1 << 19;
/// The entries that one thread takes at a time; fewer are not worth a thread.
const SHARE: usize = 1 << 15;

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
    columns: Vec<u32>,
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
        self.columns.len()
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
        Row {
            columns: self.columns(span),
            entries: &coefficients[span.element.index()],
        }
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
            self.columns(span)
                .iter()
                .for_each(|&column| reached[column as usize] = true);
            Span { start, ..span }
        };
        let lower = lower.iter().map(|&span| keep(span, &mut reached)).collect();
        let pivot = |column: usize| {
            let span = self.pivots[column].filter(|_| reached[column])?;
            Some(keep(span, &mut reached))
        };
        let pivots = (0..self.width()).map(pivot).collect();
        columns.shrink_to_fit();
        Self {
            columns,
            pivots,
            lower,
        }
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
    /// The rows whose columns are yet to be written, with their multipliers.
    wave: Vec<(Span, Mono)>,
    entries: usize,
}

impl Matrix {
    pub(in crate::groebner) fn new(supports: &Supports) -> Self {
        Self {
            shape: Shape::default(),
            table: supports.table.sibling(),
            monomials: Vec::new(),
            places: Vec::new(),
            wave: Vec::new(),
            entries: 0,
        }
    }

    pub(in crate::groebner) fn clear(&mut self) {
        self.table.clear();
        self.shape.columns.clear();
        self.shape.pivots.clear();
        self.shape.lower.clear();
        self.entries = 0;
    }

    /// Makes sure of a column for a product, and returns a name for [`Matrix::column_of`].
    pub(in crate::groebner) fn require(&mut self, supports: &Supports, a: Mono, b: Mono) -> Mono {
        self.table.product_of(&supports.table, a, b)
    }

    /// Adds the multiple of an element that starts at `lead`, as that column's pivot.
    pub(in crate::groebner) fn add_pivot(
        &mut self,
        supports: &mut Supports,
        element: Element,
        lead: Mono,
    ) {
        let factor = supports
            .table
            .quotient(lead, supports.of[element.index()][0]);
        let column = self.require(supports, factor, supports.of[element.index()][0]);
        self.shape.pivots.resize(self.table.len(), None);
        self.shape.pivots[column.index()] = Some(self.plan(supports, element, factor));
    }

    /// Adds the multiple of an element that starts at `lead`, as a row to be reduced.
    pub(in crate::groebner) fn add_lower(
        &mut self,
        supports: &mut Supports,
        element: Element,
        lead: Mono,
    ) {
        let factor = supports
            .table
            .quotient(lead, supports.of[element.index()][0]);
        let span = self.plan(supports, element, factor);
        self.shape.lower.push(span);
    }

    /// Adds a pivot for every monomial that one of `reducers` divides, then sorts the columns.
    pub(in crate::groebner) fn close(
        &mut self,
        supports: &mut Supports,
        reducers: &[Lead],
        threads: usize,
    ) {
        let mut next = 0;
        while !self.wave.is_empty() || next < self.table.len() {
            self.write_wave(supports, threads);
            self.shape.pivots.resize(self.table.len(), None);
            while next < self.table.len() && self.entries - self.shape.entries() < WAVE {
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
        let span = Span {
            element,
            start: self.entries as u32,
            len: len as u32,
        };
        self.entries += len;
        if self.entries > u32::MAX as usize {
            budget::give_up(Exhausted::Memory);
        }
        self.wave.push((span, factor));
        span
    }

    fn write_wave(&mut self, supports: &Supports, threads: usize) {
        let (written, columns) = (self.shape.entries(), &mut self.shape.columns);
        budget::reserve((self.entries - written) * size_of::<u32>());
        if threads == 1 || self.entries - written < 4 * SHARE {
            for (span, factor) in self.wave.drain(..) {
                budget::spend(span.len as usize / 4);
                self.table.extend_with_products(
                    columns,
                    &supports.table,
                    factor,
                    &supports.of[span.element.index()],
                );
            }
            return;
        }
        columns.resize(self.entries, 0);
        let mut rest = &mut columns[written..];
        let shares = self
            .wave
            .chunk_by(|a, b| a.0.start as usize / SHARE == b.0.start as usize / SHARE);
        let split = |rows| {
            let rows: &[(Span, Mono)] = rows;
            let len = rows.iter().map(|row| row.0.len as usize).sum::<usize>();
            (
                rows,
                rest.split_off_mut(..len)
                    .expect("the wave fills the new entries"),
            )
        };
        let shares: Vec<_> = shares.map(split).collect();
        let look_up = |(rows, columns)| look_up_rows(&self.table, supports, rows, columns);
        for (place, factor, mono) in parallel::map(threads, shares.into_iter(), look_up)
            .into_iter()
            .flatten()
        {
            columns[place as usize] = self.table.product_of(&supports.table, factor, mono).0;
        }
        self.wave.clear();
    }

    fn sort_columns(&mut self, threads: usize) {
        budget::spend(16 * self.table.len() + self.entries / 16);
        self.monomials = self.table.decreasing();
        self.places.resize(self.monomials.len(), 0);
        for (column, mono) in (0..).zip(&self.monomials) {
            self.places[mono.index()] = column;
        }
        let Shape {
            columns,
            pivots,
            lower,
        } = &mut self.shape;
        *pivots = self
            .monomials
            .iter()
            .map(|mono| pivots[mono.index()])
            .collect();
        let renumber =
            |share: &mut [u32]| share.iter_mut().for_each(|c| *c = self.places[*c as usize]);
        parallel::map(threads, columns.chunks_mut(8 * SHARE), renumber);
        // Rows that start together need the same pivots, and short small ones make better pivots.
        lower.sort_by_key(|span| (std::cmp::Reverse(columns[span.start as usize]), span.len));
    }
}

/// Writes the columns that exist, and returns the place and the factors of each other product.
fn look_up_rows(
    table: &Monomials,
    supports: &Supports,
    rows: &[(Span, Mono)],
    columns: &mut [u32],
) -> Vec<(u32, Mono, Mono)> {
    budget::spend(columns.len() / 4);
    let (mut missing, mut columns) = (Vec::new(), columns.iter_mut());
    for &(span, factor) in rows {
        for ((place, &mono), column) in (span.start..)
            .zip(&supports.of[span.element.index()])
            .zip(&mut columns)
        {
            match table.find_product(&supports.table, factor, mono) {
                Some(product) => *column = product.0,
                None => missing.push((place, factor, mono)),
            }
        }
    }
    missing
}
