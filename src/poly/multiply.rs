//! Products and powers.
//!
//! Products of terms are summed in an array indexed by Kronecker substitution where the result
//! fills enough of its box of degrees, and otherwise in a hash table that is sorted at the end.

use std::iter::Product;
use std::ops::Mul;

use super::Poly;
use super::accumulate::{Accumulator, Table, load_terms};
use super::layout::{Key, Layout, with_key};
use crate::arith::Int;
use crate::budget;

/// The array is used up to this many cells for each product of terms, and this many in all.
const CELLS_PER_PRODUCT: usize = 4;
const MAX_CELLS: usize = 1 << 22;

type Terms = (Vec<u64>, Vec<Int>);

impl Poly {
    pub(crate) fn scale(&self, factor: &Int) -> Self {
        if factor.is_zero() {
            Self::zero()
        } else {
            self.map_coefficients(|c| c * factor)
        }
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
                if exponent.is_multiple_of(2) {
                    &half * &half
                } else {
                    &half * &half * self
                }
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
        let (a, b) = if self.len() <= other.len() {
            (self, other)
        } else {
            (other, self)
        };
        if let Some(factor) = a.as_constant() {
            return b.scale(factor);
        }
        if let Some(factor) = b.as_constant() {
            return a.scale(factor);
        }
        budget::spend(32);
        let (vars, degrees) = a.joint_degrees(b, |x, y| x + y);
        let layout = Layout::new(vars, degrees.iter().copied().max().unwrap_or(0).into());
        let factors = Factors {
            a,
            b,
            layout: &layout,
            degrees: &degrees,
        };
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
        Poly {
            layout,
            rows,
            coefficients,
        }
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
        (
            rows,
            self.b
                .coefficients
                .iter()
                .map(|c| c * &self.a.coefficients[0])
                .collect(),
        )
    }

    fn product<A: Accumulator>(&self) -> Option<Terms> {
        let products = self.a.len().saturating_mul(self.b.len());
        let cells = (self.degrees.iter()).fold(1usize, |cells, &degree| {
            cells.saturating_mul(degree as usize + 1)
        });
        if cells <= MAX_CELLS.min(products.saturating_mul(CELLS_PER_PRODUCT)) {
            self.dense::<A>(cells)
        } else {
            with_key!(self.layout, K => self.sparse::<K, A>(products))
        }
    }

    fn dense<A: Accumulator>(&self, size: usize) -> Option<Terms> {
        let indexed = |poly: &Poly| {
            let rows = poly.rows_in(self.layout);
            let mut terms = Vec::with_capacity(poly.len());
            for (row, c) in rows
                .chunks_exact(self.layout.words())
                .zip(&poly.coefficients)
            {
                let digits = self.layout.fields().zip(self.degrees);
                let index = digits.fold(0, |high, (field, top)| high * (top + 1) + field.get(row));
                terms.push((index as usize, A::factor(c)?));
            }
            Some(terms)
        };
        let (a, b) = (indexed(self.a)?, indexed(self.b)?);
        budget::reserve(size * size_of::<A>());
        let mut cells = vec![A::default(); size];
        for (offset, x) in &a {
            budget::spend(b.len() / 2);
            let cells = &mut cells[*offset..];
            for (index, y) in &b {
                cells[*index].add_product(x, y);
            }
        }
        let count = cells.iter().filter(|cell| !cell.is_zero()).count();
        budget::spend(4 * count);
        let words = self.layout.words();
        let mut rows = Vec::with_capacity((count + 1) * words);
        let mut coefficients = Vec::with_capacity(count);
        // An odometer over all variables but the last, which runs along each stretch of cells.
        let (&last_degree, outer) = self.degrees.split_last()?;
        let last_field = self.layout.fields().last()?;
        let mut exponents = outer.to_vec();
        let mut prefix = Vec::with_capacity(words);
        for stretch in cells.chunks_exact_mut(last_degree as usize + 1).rev() {
            prefix.clear();
            for (exponent, cell) in stretch.iter_mut().enumerate().rev() {
                if !cell.is_zero() {
                    if prefix.is_empty() {
                        self.layout.pack(&exponents, &mut prefix);
                    }
                    rows.extend(prefix.iter().copied());
                    last_field.put(&mut rows[coefficients.len() * words..], exponent as u32);
                    coefficients.push(std::mem::take(cell).into_int());
                }
            }
            for (exponent, &top) in exponents.iter_mut().zip(outer).rev() {
                if *exponent > 0 {
                    *exponent -= 1;
                    break;
                }
                *exponent = top;
            }
        }
        Some((rows, coefficients))
    }

    fn sparse<K: Key, A: Accumulator>(&self, products: usize) -> Option<Terms> {
        let load = |poly: &Poly| load_terms::<K, A>(&poly.rows_in(self.layout), &poly.coefficients);
        let (a, b) = (load(self.a)?, load(self.b)?);
        let words = self.layout.words();
        let guess = products.min(6 * b.len());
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
