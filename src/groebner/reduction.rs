//! Exact, fraction-free division of one polynomial, a term at a time.
//!
//! Invariant: the terms kept plus the terms pending equal the sum of the recorded multiples.

use rustc_hash::FxHashMap;

use super::domain::Domain;
use super::monomials::{Mono, Monomials};
use super::pairs::{Element, Lead};
use super::polynomial::Polynomial;
use crate::budget;

/// `coefficient · factor` times an element.
pub(super) struct Multiple<V> {
    pub element: Element,
    pub factor: Mono,
    pub coefficient: V,
}

pub(super) struct Reduction<D: Domain> {
    domain: D,
    one: D::Value,
    pending: FxHashMap<Mono, D::Value>,
    /// The pending monomials as a binary heap, largest first.
    heap: Vec<Mono>,
    kept: Polynomial<D::Value>,
    multiples: Vec<Multiple<D::Value>>,
    /// The number of multiples that existed at each scaling, with its factor.
    scalings: Vec<(usize, D::Value)>,
}

impl<D: Domain> Reduction<D> {
    /// Starts from `factor` times the polynomial of `element`.
    pub(super) fn new(
        domain: D,
        table: &mut Monomials,
        element: Element,
        factor: Mono,
        polynomial: &Polynomial<D::Value>,
    ) -> Self {
        let mut reduction = Self {
            domain,
            one: domain.integer(1),
            pending: FxHashMap::default(),
            heap: Vec::new(),
            kept: Polynomial::default(),
            multiples: Vec::new(),
            scalings: Vec::new(),
        };
        let multiple = Multiple { element, factor, coefficient: domain.integer(1) };
        reduction.add(table, multiple, polynomial, 0);
        reduction
    }

    /// Starts from the S-polynomial of two elements.
    pub(super) fn of_pair(
        domain: D,
        table: &mut Monomials,
        polynomials: &[Polynomial<D::Value>],
        [first, second]: [Element; 2],
    ) -> Self {
        let (f, g) = (&polynomials[first.index()], &polynomials[second.index()]);
        let lcm = table.lcm(f.lead(), g.lead());
        let factor = table.quotient(lcm, f.lead());
        let mut reduction = Self::new(domain, table, first, factor, f);
        reduction.cancel(table, second, g);
        reduction
    }

    /// The largest pending monomial whose coefficient is not zero.
    pub(super) fn top(&mut self, table: &Monomials) -> Option<Mono> {
        while self.domain.is_zero(&self.pending[self.heap.first()?]) {
            self.pop(table);
        }
        Some(self.heap[0])
    }

    /// Moves the top term to the remainder.
    pub(super) fn keep(&mut self, table: &Monomials) {
        let (mono, value) = self.pop(table);
        self.kept.monomials.push(mono);
        self.kept.coefficients.push(value);
    }

    /// Cancels the top term by a multiple of a polynomial whose leading monomial divides it.
    pub(super) fn cancel(
        &mut self,
        table: &mut Monomials,
        element: Element,
        by: &Polynomial<D::Value>,
    ) {
        let (mono, value) = self.pop(table);
        let (scale, coefficient) = self.domain.cancel(&value, &by.coefficients[0]);
        if scale != self.one {
            budget::spend(self.pending.len() + self.kept.len());
            for value in self.pending.values_mut().chain(&mut self.kept.coefficients) {
                *value = self.domain.mul(value, &scale);
            }
            self.scalings.push((self.multiples.len(), scale));
        }
        let factor = table.quotient(mono, by.lead());
        self.add(table, Multiple { element, factor, coefficient }, by, 1);
    }

    /// Cancels every pending term that one of `leads` divides, preferring the earlier ones.
    pub(super) fn divide(
        &mut self,
        table: &mut Monomials,
        leads: &[Lead],
        polynomials: &[Polynomial<D::Value>],
    ) {
        while let Some(mono) = self.top(table) {
            budget::spend(1 + leads.len() / 16);
            match Lead::dividing(leads, table, table, mono) {
                Some(Lead { element, .. }) => {
                    self.cancel(table, element, &polynomials[element.index()])
                }
                None => self.keep(table),
            }
        }
    }

    /// The remainder, once nothing is pending.
    pub(super) fn take_remainder(&mut self) -> Polynomial<D::Value> {
        debug_assert!(self.heap.is_empty());
        std::mem::take(&mut self.kept)
    }

    /// The factor by which the starting polynomial has been multiplied.
    pub(super) fn scale(&self) -> D::Value {
        let multiply = |product, (_, scale): &(usize, D::Value)| self.domain.mul(&product, scale);
        self.scalings.iter().fold(self.one.clone(), multiply)
    }

    /// The multiples that add up to the remainder, the starting one first.
    pub(super) fn into_multiples(mut self) -> Vec<Multiple<D::Value>> {
        let mut scale = self.one;
        for (index, multiple) in self.multiples.iter_mut().enumerate().rev() {
            while let Some((_, factor)) = self.scalings.pop_if(|scaling| scaling.0 > index) {
                scale = self.domain.mul(&scale, &factor);
            }
            multiple.coefficient = self.domain.mul(&multiple.coefficient, &scale);
        }
        self.multiples
    }

    fn add(
        &mut self,
        table: &mut Monomials,
        multiple: Multiple<D::Value>,
        polynomial: &Polynomial<D::Value>,
        skipped: usize,
    ) {
        budget::spend(2 * polynomial.len());
        for (mono, value) in polynomial.terms().skip(skipped) {
            let product = table.product(multiple.factor, mono);
            let term = self.domain.mul(value, &multiple.coefficient);
            if let Some(sum) = self.pending.get_mut(&product) {
                self.domain.add_to(sum, term);
            } else {
                self.pending.insert(product, term);
                self.heap.push(product);
                self.sift_up(table, self.heap.len() - 1, product);
            }
        }
        self.multiples.push(multiple);
    }

    fn sift_up(&mut self, table: &Monomials, mut hole: usize, mono: Mono) {
        while hole > 0 && table.compare(self.heap[(hole - 1) / 2], mono).is_lt() {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = mono;
    }

    fn pop(&mut self, table: &Monomials) -> (Mono, D::Value) {
        let top = self.heap.swap_remove(0);
        if let Some(&moved) = self.heap.first() {
            let mut hole = 0;
            while let Some(&left) = self.heap.get(2 * hole + 1) {
                let is_larger = |&right: &Mono| table.compare(right, left).is_gt();
                let child =
                    2 * hole + 1 + usize::from(self.heap.get(2 * hole + 2).is_some_and(is_larger));
                self.heap[hole] = self.heap[child];
                hole = child;
            }
            self.sift_up(table, hole, moved);
        }
        self.pending.remove_entry(&top).expect("the heap holds the pending monomials")
    }
}
