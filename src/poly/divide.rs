//! Exact division and square roots, a term at a time from the largest.
//!
//! The products still to be subtracted are summed in a hash table. Nearly all their monomials are
//! the dividend's, which are sorted already, so only the others go through a heap.

use std::collections::BinaryHeap;

use super::Poly;
use super::accumulate::{Accumulator, Table, load_terms};
use super::layout::{Key, Layout, with_key};
use crate::arith::Int;
use crate::budget;

impl Poly {
    /// The quotient, if there is one with integer coefficients. By Gauss's lemma a primitive
    /// divisor that divides over the rationals always has one.
    pub(crate) fn div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() || self.is_zero() {
            return (!divisor.is_zero()).then(Self::zero);
        }
        budget::spend(8);
        if divisor.degrees().any(|(var, degree)| degree > self.degree(var))
            || (self.len() == 1 && divisor.len() > 1)
        {
            return None;
        }
        self.leading_coefficient().checked_div(divisor.leading_coefficient())?;
        self.coefficients.last()?.checked_div(divisor.coefficients.last()?)?;
        if let Some(constant) = divisor.as_constant() {
            let quotients = self.coefficients.iter().map(|c| c.checked_div(constant));
            budget::spend(self.len());
            let coefficients = quotients.collect::<Option<_>>()?;
            return Some(Self {
                layout: self.layout.clone(),
                rows: self.rows.clone(),
                coefficients,
            });
        }
        with_key!(self.layout, K => {
            widening(quotient::<K, i128>(self, divisor), || quotient::<K, Int>(self, divisor))
        })
    }

    /// The square root with a positive leading coefficient, if there is one over the integers.
    pub(crate) fn sqrt(&self) -> Option<Self> {
        if self.is_zero() {
            return Some(Self::zero());
        }
        let (first, last) = (self.terms().next()?, self.terms().next_back()?);
        let mut extremes = (self.degrees().map(|(_, degree)| degree))
            .chain(first.0.exponents())
            .chain(last.0.exponents());
        if extremes.any(|exponent| exponent % 2 == 1) {
            return None;
        }
        last.1.sqrt_exact()?;
        with_key!(self.layout, K => widening(root::<K, i128>(self), || root::<K, Int>(self)))
    }
}

enum Failure {
    Inexact,
    /// A coefficient outgrew the accumulator.
    Overflow,
}
use Failure::{Inexact, Overflow};

fn widening(
    narrow: Result<Poly, Failure>,
    wide: impl FnOnce() -> Result<Poly, Failure>,
) -> Option<Poly> {
    match narrow {
        Err(Overflow) => wide().ok(),
        other => other.ok(),
    }
}

/// A coefficient as a factor. Words stay below 2^50, so 2^26 products of two fit in an `i128`.
fn narrow<A: Accumulator>(value: &Int, products: usize) -> Result<A::Factor, Failure> {
    if A::BOUNDED && (value.bits() > 50 || products >= 1 << 26) {
        return Err(Overflow);
    }
    A::factor(value).ok_or(Overflow)
}

/// A polynomial less the products subtracted so far, read from its largest term down.
struct Remainder<'a, K, A> {
    dividend: &'a Poly,
    next: usize,
    subtracted: Table<K, A>,
    /// The place in the table of each of the dividend's terms, once they have one.
    places: Vec<u32>,
    /// The monomials of the table that are not known to be the dividend's, with their places.
    pending: BinaryHeap<(K, u32)>,
    steps: usize,
}

impl<'a, K: Key, A: Accumulator> Remainder<'a, K, A> {
    fn new(dividend: &'a Poly) -> Self {
        let subtracted = Table::with_capacity(dividend.len().min(256));
        Self {
            dividend,
            next: 0,
            subtracted,
            places: Vec::new(),
            pending: BinaryHeap::new(),
            steps: 0,
        }
    }

    /// Removes the leading term.
    fn pop(&mut self) -> Option<(K, Int)> {
        loop {
            let own = self.dividend.term_rows().nth(self.next).map(K::load);
            let key = own.as_ref().max(self.pending.peek().map(|(key, _)| key))?.clone();
            let mut coefficient = Int::ZERO;
            if own.as_ref() == Some(&key) {
                coefficient = self.dividend.coefficients[self.next].clone();
                if let Some(&place) = self.places.get(self.next) {
                    coefficient -= &self.take(place);
                }
                self.next += 1;
            }
            if self.pending.peek().is_some_and(|(top, _)| *top == key) {
                let (_, place) = self.pending.pop()?;
                coefficient -= &self.take(place);
            }
            budget::spend(3);
            if !coefficient.is_zero() {
                return Some((key, coefficient));
            }
        }
    }

    fn take(&mut self, place: u32) -> Int {
        std::mem::take(&mut self.subtracted.entries[place as usize].1).into_int()
    }

    /// Gives all the dividend's terms their places.
    fn index_dividend(&mut self) {
        budget::spend(self.dividend.len());
        self.subtracted.reserve(self.dividend.len());
        self.places = self
            .dividend
            .term_rows()
            .map(|row| self.subtracted.place(K::load(row)) as u32)
            .collect();
    }

    /// Subtracts a term times some terms. Each product is below every term popped so far.
    fn subtract(&mut self, key: &K, factor: &A::Factor, terms: &[(K, A::Factor)]) {
        /// A division that fails nearly always does so within this many steps.
        const PROBATION: usize = 3;
        budget::spend(terms.len() * self.dividend.layout.words());
        self.steps += 1;
        if self.steps == PROBATION && self.dividend.len() > 16 {
            self.index_dividend();
        }
        for (other, coefficient) in terms {
            let known = self.subtracted.entries.len();
            let place = self.subtracted.place(key.times(other));
            let (product, sum) = &mut self.subtracted.entries[place];
            sum.add_product(factor, coefficient);
            if place == known {
                self.pending.push((product.clone(), place as u32));
            }
        }
    }
}

/// The terms of a result, which must stay within known bounds.
struct Answer<'a, K> {
    layout: &'a Layout,
    /// The degrees, which every monomial divides.
    degrees: K,
    last: K,
    rows: Vec<u64>,
    coefficients: Vec<Int>,
}

impl<'a, K: Key> Answer<'a, K> {
    fn new(layout: &'a Layout, degrees: K, last: K) -> Self {
        Self { layout, degrees, last, rows: Vec::new(), coefficients: Vec::new() }
    }

    /// Appends the quotient of two terms.
    fn push(&mut self, term: (K, Int), by: (&K, &Int)) -> Result<(K, Int), Failure> {
        let guards = self.layout.guards();
        let key = term.0.over(by.0, guards).ok_or(Inexact)?;
        if key < self.last || self.degrees.over(&key, guards).is_none() {
            return Err(Inexact);
        }
        let coefficient = term.1.checked_div(by.1).ok_or(Inexact)?;
        key.store(&mut self.rows);
        self.coefficients.push(coefficient.clone());
        Ok((key, coefficient))
    }

    fn finish(self) -> Poly {
        Poly::from_sorted(self.layout.clone(), self.rows, self.coefficients)
    }
}

fn quotient<K: Key, A: Accumulator>(dividend: &Poly, divisor: &Poly) -> Result<Poly, Failure> {
    let (layout, words) = (&dividend.layout, dividend.layout.words());
    let rows = divisor.layout.repack(&divisor.rows, layout);
    let ratio = |mine: usize, its: usize| {
        let monomial = K::load(&dividend.rows[mine * words..][..words]);
        monomial.over(&K::load(&rows[its * words..][..words]), layout.guards()).ok_or(Inexact)
    };
    let (m, n) = (dividend.len(), divisor.len());
    ratio(0, 0)?;
    let mut answer = Answer::new(layout, ratio(m, n)?, ratio(m - 1, n - 1)?);
    for coefficient in &divisor.coefficients {
        narrow::<A>(coefficient, n)?;
    }
    let terms = load_terms::<K, A>(&rows[..n * words], &divisor.coefficients).ok_or(Overflow)?;
    let mut remainder = Remainder::<K, A>::new(dividend);
    while let Some(term) = remainder.pop() {
        let (key, coefficient) = answer.push(term, (&terms[0].0, &divisor.coefficients[0]))?;
        remainder.subtract(&key, &narrow::<A>(&coefficient, n)?, &terms[1..]);
    }
    Ok(answer.finish())
}

fn root<K: Key, A: Accumulator>(square: &Poly) -> Result<Poly, Failure> {
    let (layout, words) = (&square.layout, square.layout.words());
    // Every exponent in these rows is even, so a shift halves each field.
    let half = |index: usize| {
        let row = &square.rows[index * words..][..words];
        K::load(&row.iter().map(|word| word >> 1).collect::<Vec<_>>())
    };
    let mut answer = Answer::new(layout, half(square.len()), half(square.len() - 1));
    let (first, lead) = (half(0), square.leading_coefficient().sqrt_exact().ok_or(Inexact)?);
    let mut remainder = Remainder::<K, A>::new(square);
    answer.push(remainder.pop().ok_or(Inexact)?, (&first, &lead))?;
    let twice_lead = &lead + &lead;
    // (s + t)^2 - s^2 = (2s + t) t, and `doubled` is 2s without its leading term.
    let mut doubled = Vec::new();
    while let Some(term) = remainder.pop() {
        let (key, coefficient) = answer.push(term, (&first, &twice_lead))?;
        let factor = narrow::<A>(&coefficient, doubled.len())?;
        remainder.subtract(&key, &factor, &doubled);
        remainder.subtract(&key, &factor, &[(key.clone(), factor.clone())]);
        doubled.push((key, narrow::<A>(&(&coefficient + &coefficient), doubled.len())?));
    }
    Ok(answer.finish())
}
