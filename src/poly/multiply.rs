//! Products and powers.
//!
//! Terms are grouped by their first variables. The products of two groups are summed in a small
//! array, indexed by Kronecker substitution in the last variables, that stays in the cache and is
//! read off in order. Where the result would fill too little of it, they are summed in a hash table
//! that is sorted at the end.

use std::iter::Product;
use std::ops::{Mul, Range};

use smallvec::SmallVec;

use super::Poly;
use super::accumulate::{Accumulator, Table, load_terms};
use super::layout::{Field, Key, Layout, with_key};
use crate::arith::Int;
use crate::budget;

const MAX_CELLS: usize = 1 << 13;
/// The array is searched for sums this many cells at a time.
const STRIDE: usize = 16;
/// Rough costs, in products summed in the array: of one in the table, of ordering and starting a
/// pair of groups, and how many cells can be searched for one.
const HASH_COST: usize = 8;
const PAIR_COST: usize = 16;
const CELLS_PER_COST: usize = 4;

type Terms = (Vec<u64>, Vec<Int>);

impl Poly {
    pub(crate) fn scale(&self, factor: &Int) -> Self {
        if factor.is_zero() { Self::zero() } else { self.map_coefficients(|c| c * factor) }
    }

    pub(crate) fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::one(),
            1 => self.clone(),
            // In several variables squaring costs more than multiplying by the short base.
            _ if self.len() > 1 && self.vars().len() > 1 => {
                (1..exponent).fold(self.clone(), |power, _| power * self)
            }
            _ => {
                let half = self.pow(exponent / 2);
                if exponent.is_multiple_of(2) { &half * &half } else { &half * &half * self }
            }
        }
    }
}

impl Product for Poly {
    fn product<I: Iterator<Item = Poly>>(factors: I) -> Poly {
        factors.reduce(|a, b| a * b).unwrap_or_else(Poly::one)
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: &Poly) -> Poly {
        let (a, b) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if let Some(factor) = a.as_constant() {
            return b.scale(factor);
        }
        if let Some(factor) = b.as_constant() {
            return a.scale(factor);
        }
        budget::spend(32);
        let (vars, degrees) = a.joint_degrees(b, |x, y| x + y);
        let layout = Layout::new(vars, degrees.iter().copied().max().unwrap_or(0).into());
        let factors = Factors { a, b, layout: &layout, degrees: &degrees };
        let (mut rows, coefficients) = if a.len() == 1 {
            factors.shifted()
        } else {
            // A sum has at most `a.len()` products, each below 2^(height + height).
            let bits = a.height() + b.height() + u64::from(a.len().ilog2() + 1);
            (bits <= 63)
                .then(|| factors.product::<i64>())
                .flatten()
                .or_else(|| (bits <= 127).then(|| factors.product::<i128>()).flatten())
                .or_else(|| factors.product::<Int>())
                .expect("big integers hold any coefficient")
        };
        // Degrees add, so the layout is already the canonical one.
        layout.pack(&degrees, &mut rows);
        Poly { layout, rows, coefficients }
    }
}

/// Two factors, the shorter first, with the layout and degrees of their product.
struct Factors<'a> {
    a: &'a Poly,
    b: &'a Poly,
    layout: &'a Layout,
    degrees: &'a [u32],
}

impl Factors<'_> {
    /// The product by a single term.
    fn shifted(&self) -> Terms {
        let shift = self.a.rows_in(self.layout);
        let mut rows = self.b.rows_in(self.layout).into_owned();
        budget::spend(rows.len());
        for (word, shift) in rows.iter_mut().zip(shift.iter().cycle()) {
            *word += shift;
        }
        (rows, self.b.coefficients.iter().map(|c| c * &self.a.coefficients[0]).collect())
    }

    fn product<A: Accumulator>(&self) -> Option<Terms> {
        let rows = [self.a, self.b].map(|poly| poly.rows_in(self.layout));
        let rows = [&*rows[0], &*rows[1]];
        with_key!(self.layout, K => match self.best_slice(rows) {
            Some(slice) => self.sliced::<K, A>(rows, &slice),
            None => self.hashed::<K, A>(rows),
        })
    }

    /// The cheapest slice, unless hashing looks cheaper still.
    fn best_slice(&self, rows: [&[u64]; 2]) -> Option<Slice> {
        let products = self.a.len().saturating_mul(self.b.len());
        let (mut best, mut least) = (None, products.saturating_mul(HASH_COST));
        let extent = |degrees: &[u32]| {
            degrees.iter().fold(1usize, |cells, &d| cells.saturating_mul(d as usize + 1))
        };
        let fits = |&first: &usize| extent(&self.degrees[first..]) <= MAX_CELLS.min(2 * products);
        for first in (0..self.degrees.len())
            .skip(self.degrees.len().saturating_sub(MAX_CELLS.ilog2() as usize))
            .filter(fits)
            .take(3)
        {
            let slice = Slice::new(self.layout, self.degrees, first);
            let pairs = slice.count_runs(rows[0]) * slice.count_runs(rows[1]);
            let slices = pairs.min(extent(&self.degrees[..first]));
            let cost =
                products + slice.cells + pairs * PAIR_COST + slices * slice.cells / CELLS_PER_COST;
            if cost < least {
                (best, least) = (Some(slice), cost);
            } else if best.is_some() {
                break;
            }
        }
        best
    }

    fn sliced<K: Key, A: Accumulator>(&self, rows: [&[u64]; 2], slice: &Slice) -> Option<Terms> {
        let (a, a_runs) = slice.split::<K, A>(rows[0], &self.a.coefficients)?;
        let (b, b_runs) = slice.split::<K, A>(rows[1], &self.b.coefficients)?;
        budget::reserve(2 * a_runs.len() * b_runs.len() * size_of::<(K, usize, usize)>());
        let mut pairs = Vec::with_capacity(a_runs.len() * b_runs.len());
        for (m, left) in &a_runs {
            budget::spend(4 * b_runs.len());
            pairs.extend(b_runs.iter().map(|(n, right)| (m.times(n), left, right)));
        }
        pairs.sort_by(|x, y| y.0.cmp(&x.0));
        let monomials = slice.monomials::<K>();
        let mut cells = vec![A::default(); slice.cells.next_multiple_of(STRIDE)];
        let (mut rows, mut coefficients) =
            (Vec::with_capacity(4 * b.len()), Vec::with_capacity(4 * b.len()));
        for like in pairs.chunk_by(|x, y| x.0 == y.0) {
            let (mut lowest, mut highest) = (usize::MAX, 0);
            for (_, left, right) in like {
                let (left, right) = (&a[left.start..left.end], &b[right.start..right.end]);
                budget::spend(2 + left.len() * right.len() / 2);
                highest = highest.max(left[0].0 + right[0].0);
                lowest = lowest.min(left[left.len() - 1].0 + right[right.len() - 1].0);
                let (few, many) =
                    if left.len() <= right.len() { (left, right) } else { (right, left) };
                for (offset, x) in few {
                    let cells = &mut cells[*offset..];
                    for (index, y) in many {
                        cells[*index].add_product(x, y);
                    }
                }
            }
            let known = coefficients.len();
            for start in (lowest / STRIDE..=highest / STRIDE).rev().map(|stretch| stretch * STRIDE)
            {
                let stretch = &mut cells[start..start + STRIDE];
                let mut occupied = stretch
                    .iter()
                    .rev()
                    .fold(0u32, |bits, cell| bits << 1 | u32::from(!cell.is_zero()));
                while let Some(place) = occupied.checked_ilog2() {
                    occupied ^= 1 << place;
                    like[0].0.times(&monomials[start + place as usize]).store(&mut rows);
                    coefficients.push(std::mem::take(&mut stretch[place as usize]).into_int());
                }
            }
            budget::spend(2 * (coefficients.len() - known) + (highest - lowest) / STRIDE);
        }
        Some((rows, coefficients))
    }

    fn hashed<K: Key, A: Accumulator>(&self, rows: [&[u64]; 2]) -> Option<Terms> {
        let a = load_terms::<K, A>(rows[0], &self.a.coefficients)?;
        let b = load_terms::<K, A>(rows[1], &self.b.coefficients)?;
        let words = self.layout.words();
        let guess = a.len().min(6) * b.len();
        let mut table = Table::<K, A>::with_capacity(guess);
        for (m, x) in &a {
            budget::spend(b.len() * words);
            for (n, y) in &b {
                let place = table.place(m.times(n));
                table.entries[place].1.add_product(x, y);
            }
        }
        let mut terms = table.entries;
        budget::spend(4 * terms.len());
        // Entries arrive in sorted runs, which the stable sort merges.
        budget::reserve(terms.len() * size_of::<(K, A)>());
        terms.sort_by(|x, y| y.0.cmp(&x.0));
        budget::reserve(terms.len() * (words * 8 + size_of::<Int>()));
        let mut rows = Vec::with_capacity((terms.len() + 1) * words);
        let mut coefficients = Vec::with_capacity(terms.len());
        for (key, sum) in terms {
            if !sum.is_zero() {
                key.store(&mut rows);
                coefficients.push(sum.into_int());
            }
        }
        Some((rows, coefficients))
    }
}

/// The monomials of a product in its last variables, numbered in increasing order.
struct Slice {
    /// Each of those variables, with the number of its exponents.
    digits: SmallVec<[(Field, usize); 8]>,
    /// The bits of the other variables.
    outer: SmallVec<[u64; 4]>,
    cells: usize,
}

/// Each term's cell and coefficient; and the runs of terms that agree in the outer variables.
type Split<K, F> = (Vec<(usize, F)>, Vec<(K, Range<usize>)>);

impl Slice {
    fn new(layout: &Layout, degrees: &[u32], first: usize) -> Self {
        let digits: SmallVec<_> =
            layout.fields().zip(degrees.iter().map(|&d| d as usize + 1)).skip(first).collect();
        let mut outer = SmallVec::from_elem(u64::MAX, layout.words());
        digits.iter().for_each(|(field, _): &(Field, usize)| field.clear(&mut outer));
        Self { cells: digits.iter().map(|digit| digit.1).product(), digits, outer }
    }

    fn same_run(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).zip(&self.outer).all(|((x, y), mask)| (x ^ y) & mask == 0)
    }

    fn count_runs(&self, rows: &[u64]) -> usize {
        if let [mask] = self.outer[..] {
            return 1 + rows.windows(2).filter(|pair| (pair[0] ^ pair[1]) & mask != 0).count();
        }
        let rows = rows.chunks_exact(self.outer.len());
        1 + rows.clone().zip(rows.skip(1)).filter(|(a, b)| !self.same_run(a, b)).count()
    }

    fn split<K: Key, A: Accumulator>(
        &self,
        rows: &[u64],
        coefficients: &[Int],
    ) -> Option<Split<K, A::Factor>> {
        let (mut terms, mut runs): Split<K, _> =
            (Vec::with_capacity(coefficients.len()), Vec::new());
        let (digits, outer) = (&self.digits[..], K::load(&self.outer));
        for (place, (row, c)) in rows.chunks_exact(self.outer.len()).zip(coefficients).enumerate() {
            let cell = digits
                .iter()
                .fold(0, |high, (field, radix)| high * radix + field.get(row) as usize);
            terms.push((cell, A::factor(c)?));
            let key = K::load(row).masked(&outer);
            match runs.last_mut() {
                Some((last, run)) if *last == key => run.end += 1,
                _ => runs.push((key, place..place + 1)),
            }
        }
        Some((terms, runs))
    }

    /// The monomial of each cell.
    fn monomials<K: Key>(&self) -> Vec<K> {
        let mut row: SmallVec<[u64; 4]> = SmallVec::from_elem(0, self.outer.len());
        let mut monomials = Vec::with_capacity(self.cells);
        monomials.push(K::load(&row));
        for &(field, radix) in self.digits.iter().rev() {
            let lower = monomials.len();
            for exponent in 1..radix {
                field.put(&mut row, exponent as u32);
                let power = K::load(&row);
                field.clear(&mut row);
                monomials.extend_from_within(..lower);
                monomials[exponent * lower..]
                    .iter_mut()
                    .for_each(|monomial| *monomial = monomial.times(&power));
            }
        }
        monomials
    }
}
