//! Sparse polynomials over the integers.
//!
//! A polynomial needs no ring: it carries the variables that occur in it. Its form is canonical
//! (see `Poly::is_canonical`), so equal polynomials compare and hash alike. Terms are in
//! decreasing lex order, where the lowest [`Var`] is the largest variable.

mod accumulate;
mod add;
mod cosine;
mod display;
mod divide;
mod evaluate;
mod factor;
mod fraction;
mod gcd;
mod layout;
mod modular;
mod multiply;
mod resultant;
mod structure;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::arith::Int;
use crate::budget;
pub(crate) use cosine::{chebyshev, cosine_polynomial};
pub(crate) use factor::lattice::short_vectors;
pub(crate) use fraction::Fraction;
use layout::{Exponents, Layout, Vars};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Var(pub u32);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Poly {
    layout: Layout,
    /// A packed row for each term, then one for the degrees. Empty in the zero polynomial.
    rows: Vec<u64>,
    coefficients: Vec<Int>,
}

/// The power product of one term.
#[derive(Clone, Copy)]
pub(crate) struct Monomial<'a> {
    layout: &'a Layout,
    row: &'a [u64],
}

impl<'a> Monomial<'a> {
    /// The variables with a positive exponent, in increasing order.
    pub(crate) fn powers(self) -> impl Iterator<Item = (Var, u32)> + Clone + use<'a> {
        let vars = self.layout.vars.iter().copied();
        vars.zip(self.exponents()).filter(|&(_, exponent)| exponent > 0)
    }

    /// The exponent of each of the polynomial's [`Poly::vars`].
    pub(crate) fn exponents(self) -> impl Iterator<Item = u32> + Clone + use<'a> {
        self.layout.fields().map(move |field| field.get(self.row))
    }

    pub(crate) fn degree(self, var: Var) -> u32 {
        self.layout.field(var).map_or(0, |field| field.get(self.row))
    }

    pub(crate) fn total_degree(self) -> u32 {
        self.exponents().fold(0, u32::saturating_add)
    }
}

impl Poly {
    pub(crate) fn zero() -> Self {
        Self { layout: Layout::new(Vars::new(), 0), rows: Vec::new(), coefficients: Vec::new() }
    }

    pub(crate) fn one() -> Self {
        Self::constant(Int::ONE)
    }

    pub(crate) fn constant(value: Int) -> Self {
        if value.is_zero() {
            return Self::zero();
        }
        Self { rows: vec![0, 0], coefficients: vec![value], ..Self::zero() }
    }

    pub(crate) fn var(var: Var) -> Self {
        let layout = Layout::new(Vars::from_slice(&[var]), 1);
        let mut rows = Vec::with_capacity(2);
        layout.pack(&[1], &mut rows);
        rows.push(rows[0]);
        Self { layout, rows, coefficients: vec![Int::ONE] }
    }

    pub(crate) fn monomial(powers: impl IntoIterator<Item = (Var, u32)>) -> Self {
        Self::from_terms([(powers.into_iter().collect(), Int::ONE)])
    }

    /// The sum of any terms. Monomials, and variables within one, may repeat and come in any order.
    pub(crate) fn from_terms(terms: impl IntoIterator<Item = (Vec<(Var, u32)>, Int)>) -> Self {
        let (mut monomials, coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let (mut vars, mut degree) = (Vars::new(), 0);
        for powers in &mut monomials {
            budget::spend(1 + powers.len());
            powers.sort_unstable();
            powers.dedup_by(|next, kept| {
                let same = next.0 == kept.0;
                if same {
                    kept.1 = kept.1.saturating_add(next.1);
                }
                same
            });
            for &(var, exponent) in powers.iter() {
                degree = degree.max(exponent);
                if let Err(place) = vars.binary_search(&var) {
                    vars.insert(place, var);
                }
            }
        }
        let layout = Layout::new(vars, degree.into());
        budget::reserve(monomials.len() * layout.words() * 8);
        let mut rows = vec![0; monomials.len() * layout.words()];
        for (row, powers) in rows.chunks_exact_mut(layout.words()).zip(monomials) {
            for (var, exponent) in powers {
                layout.field(var).expect("the variable was collected").put(row, exponent);
            }
        }
        Self::from_unsorted(layout, &rows, coefficients)
    }

    /// The terms, largest first.
    pub(crate) fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial<'_>, &Int)> + ExactSizeIterator + Clone {
        let layout = &self.layout;
        self.term_rows().map(move |row| Monomial { layout, row }).zip(&self.coefficients)
    }

    /// The number of terms.
    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The variables that occur, in increasing order.
    pub(crate) fn vars(&self) -> &[Var] {
        &self.layout.vars
    }

    pub(crate) fn contains(&self, var: Var) -> bool {
        self.vars().binary_search(&var).is_ok()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.as_constant().is_some_and(Int::is_one)
    }

    /// Whether no variable occurs. Zero is a constant.
    pub(crate) fn is_constant(&self) -> bool {
        self.vars().is_empty()
    }

    pub(crate) fn as_constant(&self) -> Option<&Int> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    /// The coefficient of the first term, or zero.
    pub(crate) fn leading_coefficient(&self) -> &Int {
        static ZERO: Int = Int::ZERO;
        self.coefficients.first().unwrap_or(&ZERO)
    }

    /// The degree in one variable; 0 for the zero polynomial.
    pub(crate) fn degree(&self, var: Var) -> u32 {
        self.layout.field(var).map_or(0, |field| field.get(self.degree_row()))
    }

    pub(crate) fn total_degree(&self) -> u32 {
        self.terms().map(|(monomial, _)| monomial.total_degree()).max().unwrap_or(0)
    }

    /// The length in bits of the largest coefficient.
    pub(crate) fn height(&self) -> u64 {
        self.coefficients.iter().map(Int::bits).max().unwrap_or(0)
    }

    /// Whether terms decrease strictly, no coefficient is zero, every listed variable occurs, and
    /// the layout and the degrees are the ones that these terms determine.
    #[cfg(test)]
    pub(crate) fn is_canonical(&self) -> bool {
        let terms = self.terms().map(|(monomial, c)| (monomial.powers().collect(), c.clone()));
        self.term_rows().is_sorted_by(|a, b| a > b)
            && self.coefficients.iter().all(|c| !c.is_zero())
            && self.degrees().all(|(_, degree)| degree > 0)
            && *self == Self::from_terms(terms)
    }

    /// Each variable with its degree.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = (Var, u32)> + Clone {
        let row = self.degree_row();
        self.vars().iter().copied().zip(self.layout.fields().map(|field| field.get(row)))
    }

    fn degree_row(&self) -> &[u64] {
        &self.rows[self.len() * self.layout.words()..]
    }

    fn term_rows(&self) -> std::slice::ChunksExact<'_, u64> {
        self.rows[..self.len() * self.layout.words()].chunks_exact(self.layout.words())
    }

    /// The rows of the terms in a layout that can hold them.
    fn rows_in(&self, layout: &Layout) -> Cow<'_, [u64]> {
        let rows = &self.rows[..self.len() * self.layout.words()];
        if self.layout == *layout { rows.into() } else { self.layout.repack(rows, layout).into() }
    }

    /// The variables of either polynomial, with a degree made from the two degrees.
    fn joint_degrees(&self, other: &Self, join: impl Fn(u32, u32) -> u32) -> (Vars, Exponents) {
        let (mut vars, mut degrees) = (Vars::new(), Exponents::new());
        let (mut left, mut right) = (self.degrees().peekable(), other.degrees().peekable());
        while let Some(var) = left.peek().into_iter().chain(right.peek()).map(|d| d.0).min() {
            let a = left.next_if(|d| d.0 == var).map_or(0, |d| d.1);
            let b = right.next_if(|d| d.0 == var).map_or(0, |d| d.1);
            vars.push(var);
            degrees.push(join(a, b));
        }
        (vars, degrees)
    }

    /// From strictly decreasing terms with nonzero coefficients, in any layout.
    fn from_sorted(layout: Layout, mut rows: Vec<u64>, coefficients: Vec<Int>) -> Self {
        if coefficients.is_empty() {
            return Self::zero();
        }
        layout.push_lcm(&mut rows);
        let poly = Self { layout, rows, coefficients };
        let used = poly.degrees().filter(|&(_, degree)| degree > 0);
        let degree = used.clone().map(|(_, degree)| degree).max().unwrap_or(0);
        let layout = Layout::new(used.map(|(var, _)| var).collect(), degree.into());
        if layout == poly.layout {
            return poly;
        }
        Self { rows: poly.layout.repack(&poly.rows, &layout), layout, ..poly }
    }

    fn from_unsorted(layout: Layout, rows: &[u64], mut coefficients: Vec<Int>) -> Self {
        budget::spend(4 * rows.len());
        let mut order: Vec<_> = rows.chunks_exact(layout.words()).zip(0..).collect();
        order.sort_unstable_by(|a, b| b.0.cmp(a.0));
        let mut sorted = Vec::with_capacity(rows.len() + layout.words());
        let mut sums = Vec::with_capacity(coefficients.len());
        for like in order.chunk_by(|a, b| a.0 == b.0) {
            let mut sum = std::mem::take(&mut coefficients[like[0].1]);
            for &(_, index) in &like[1..] {
                sum += &coefficients[index];
            }
            if !sum.is_zero() {
                sorted.extend_from_slice(like[0].0);
                sums.push(sum);
            }
        }
        Self::from_sorted(layout, sorted, sums)
    }

    /// The same monomials with other coefficients, less those that become zero.
    fn filter_coefficients(&self, map: impl Fn(&Int) -> Int) -> Self {
        budget::spend(self.len());
        let (mut rows, mut coefficients) = (Vec::new(), Vec::new());
        for (row, coefficient) in self.term_rows().zip(self.coefficients.iter().map(map)) {
            if !coefficient.is_zero() {
                rows.extend_from_slice(row);
                coefficients.push(coefficient);
            }
        }
        Self::from_sorted(self.layout.clone(), rows, coefficients)
    }

    /// The same monomials with other coefficients, none of them zero.
    fn map_coefficients(&self, map: impl FnMut(&Int) -> Int) -> Self {
        budget::spend(self.len());
        let coefficients = self.coefficients.iter().map(map).collect();
        Self { layout: self.layout.clone(), rows: self.rows.clone(), coefficients }
    }
}

impl Default for Poly {
    fn default() -> Self {
        Self::zero()
    }
}

impl From<i64> for Poly {
    fn from(value: i64) -> Self {
        Self::constant(value.into())
    }
}

/// An arbitrary total order in which shorter polynomials come first.
impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.len().cmp(&other.len()))
            .then_with(|| self.layout.cmp(&other.layout))
            .then_with(|| self.rows.cmp(&other.rows))
            .then_with(|| self.coefficients.cmp(&other.coefficients))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

crate::arith::operators_by_value!(Poly: Add add, Sub sub, Mul mul);
