//! Rational functions of the parameters, kept as products of powers of polynomials.
//!
//! A product costs nothing, and a sum expands only what its two sides do not share. Cancellation
//! comes from hints, which say how a polynomial factors and are verified by multiplying out.
//! Invariant: every factor is a primitive polynomial that is not constant, so a product is zero
//! only if its coefficient is.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::{SmallVec, smallvec};

use super::format::Polynomial;
use crate::arith::Int;
use crate::budget::{self, Exhausted};
use crate::poly::Poly;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FactorId(pub u32);

/// Factors in increasing order, each with an exponent other than zero.
pub(crate) type Powers = SmallVec<[(FactorId, i32); 4]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Product {
    pub numerator: Int,
    /// Positive.
    pub denominator: Int,
    pub powers: Powers,
}

impl Product {
    pub(crate) fn new(numerator: Int, denominator: Int, powers: Powers) -> Self {
        if numerator.is_zero() {
            return Self { numerator, denominator: 1.into(), powers: smallvec![] };
        }
        if denominator.is_one() {
            return Self { numerator, denominator, powers };
        }
        budget::spend((numerator.bits() * denominator.bits() / 512) as usize);
        let common = numerator.gcd(&denominator) * Int::from(i64::from(denominator.signum()));
        Self {
            numerator: numerator.div_exact(&common),
            denominator: denominator.div_exact(&common),
            powers,
        }
    }

    pub(crate) fn of(factor: FactorId) -> Self {
        Self::new(1.into(), 1.into(), smallvec![(factor, 1)])
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        budget::spend(2 + (self.numerator.bits() * other.numerator.bits() / 4096) as usize);
        let powers = merge(&self.powers, &other.powers, i32::checked_add);
        Self::new(
            &self.numerator * &other.numerator,
            &self.denominator * &other.denominator,
            powers,
        )
    }

    pub(crate) fn inverse(&self) -> Option<Self> {
        let powers = merge(&[], &self.powers, i32::checked_sub);
        (!self.numerator.is_zero())
            .then(|| Self::new(self.denominator.clone(), self.numerator.clone(), powers))
    }
}

/// Combines the exponents of each factor.
fn merge<'p>(
    mut a: &'p [(FactorId, i32)],
    mut b: &'p [(FactorId, i32)],
    combine: impl Fn(i32, i32) -> Option<i32>,
) -> Powers {
    let mut merged = Powers::new();
    while let Some(id) = a.first().into_iter().chain(b.first()).map(|&(id, _)| id).min() {
        let [x, y] = [&mut a, &mut b].map(|side| match side.split_first() {
            Some((&(first, exponent), rest)) if first == id => {
                *side = rest;
                exponent
            }
            _ => 0,
        });
        let exponent = combine(x, y).unwrap_or_else(|| budget::give_up(Exhausted::Size));
        merged.extend((exponent != 0).then_some((id, exponent)));
    }
    merged
}

/// The polynomials that occur as factors.
#[derive(Clone, Debug, Default)]
pub(crate) struct FactorTable(IndexSet<Arc<Poly>, FxBuildHasher>);

impl FactorTable {
    pub(crate) fn get(&self, id: FactorId) -> &Arc<Poly> {
        &self.0[id.0 as usize]
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = FactorId> + use<> {
        (0..self.0.len() as u32).map(FactorId)
    }

    /// The polynomial as its content times at most one factor.
    pub(crate) fn insert(&mut self, polynomial: &Poly) -> (Int, Option<FactorId>) {
        if polynomial.is_constant() {
            return (polynomial.as_constant().cloned().unwrap_or_default(), None);
        }
        let (content, primitive) = polynomial.primitive();
        (content, Some(FactorId(self.0.insert_full(Arc::new(primitive)).0 as u32)))
    }

    /// Multiplies out powers with positive exponents, smallest first.
    pub(crate) fn expand(&self, powers: &[(FactorId, i32)]) -> Poly {
        let mut parts: SmallVec<[(&Poly, u32); 8]> =
            powers.iter().map(|&(id, k)| (&**self.get(id), k.unsigned_abs())).collect();
        parts.sort_by_key(|(factor, _)| factor.len());
        let parts = parts.into_iter().map(|(factor, k)| factor.pow(k));
        parts.reduce(|product, part| product * part).unwrap_or_else(Poly::one)
    }
}

/// A source of factorisations.
pub(crate) trait Hints {
    /// How a factor splits, if that is known. With `thorough`, it is worth finding out.
    fn split(
        &mut self,
        table: &mut FactorTable,
        factor: FactorId,
        thorough: bool,
    ) -> Option<Powers>;
}

impl Hints for FxHashMap<FactorId, Powers> {
    fn split(&mut self, _: &mut FactorTable, factor: FactorId, _: bool) -> Option<Powers> {
        self.get(&factor).cloned()
    }
}

struct State {
    table: FactorTable,
    hints: Box<dyn Hints>,
    /// Each factor asked about, with its verified split. The search does without.
    verified: Option<IndexMap<FactorId, Option<Powers>, FxBuildHasher>>,
}

impl State {
    fn split(&mut self, factor: FactorId, thorough: bool) -> Option<Powers> {
        let Self { table, hints, verified } = self;
        let Some(verified) = verified else {
            return hints.split(table, factor, thorough);
        };
        let checked = || {
            let powers = hints.split(table, factor, false)?;
            let canonical =
                powers.iter().all(|&(_, k)| k > 0) && powers.is_sorted_by(|a, b| a.0 < b.0);
            (canonical && table.expand(&powers) == **table.get(factor)).then_some(powers)
        };
        verified.entry(factor).or_insert_with(checked).clone()
    }

    fn refined(&mut self, product: &Product, thorough: impl Fn(i32) -> bool) -> Product {
        let mut result = product.clone();
        // Denominators first: what they are found to contain may then divide a numerator.
        for negative in [true, false] {
            for &(id, exponent) in product.powers.iter().filter(|&&(_, k)| (k < 0) == negative) {
                if let Some(parts) = self.split(id, thorough(exponent)) {
                    let rest = merge(&result.powers, &[(id, exponent)], i32::checked_sub);
                    result.powers =
                        merge(&rest, &parts, |a, b| a.checked_add(b.checked_mul(exponent)?));
                }
            }
        }
        result
    }
}

/// The arithmetic of products, shared by all the cases of a proof.
#[derive(Clone)]
pub(crate) struct Factors(Rc<RefCell<State>>);

impl Factors {
    /// Arithmetic for the search, which believes its hints.
    pub(crate) fn trusting(hints: Box<dyn Hints>) -> Self {
        Self(Rc::new(RefCell::new(State { table: FactorTable::default(), hints, verified: None })))
    }

    pub(super) fn checked(table: FactorTable, hints: Box<dyn Hints>) -> Self {
        Self(Rc::new(RefCell::new(State { table, hints, verified: Some(IndexMap::default()) })))
    }

    pub(super) fn stored(factorisations: &[Vec<(Polynomial, i32)>]) -> Self {
        let (mut table, mut hints) = (FactorTable::default(), FxHashMap::default());
        for factors in factorisations {
            let mut powers: Powers = factors
                .iter()
                .filter_map(|(factor, k)| Some((table.insert(&factor.0).1?, *k)))
                .collect();
            powers.sort_unstable();
            hints.extend(table.insert(&table.expand(&powers)).1.map(|whole| (whole, powers)));
        }
        Self::checked(table, Box::new(hints))
    }

    /// The splits that have been used.
    pub(super) fn verified(&self) -> Vec<Vec<(Polynomial, i32)>> {
        let state = self.0.borrow();
        let splits = state.verified.iter().flat_map(IndexMap::values).flatten();
        splits
            .map(|powers| {
                powers.iter().map(|&(id, k)| (Polynomial(state.table.get(id).clone()), k)).collect()
            })
            .collect()
    }

    pub(crate) fn with_table<T>(&self, read: impl FnOnce(&FactorTable) -> T) -> T {
        read(&self.0.borrow().table)
    }

    pub(crate) fn get(&self, id: FactorId) -> Arc<Poly> {
        self.with_table(|table| table.get(id).clone())
    }

    pub(crate) fn polynomial(&self, polynomial: &Poly) -> Product {
        let state = &mut *self.0.borrow_mut();
        let (content, factor) = state.table.insert(polynomial);
        let powers = factor.map(|id| state.split(id, false).unwrap_or_else(|| smallvec![(id, 1)]));
        Product::new(content, 1.into(), powers.unwrap_or_default())
    }

    /// The same product, split as far as the hints can.
    pub(crate) fn factored(&self, product: &Product) -> Product {
        self.0.borrow_mut().refined(product, |_| true)
    }

    pub(crate) fn add(&self, a: &Product, b: &Product) -> Product {
        if a.numerator.is_zero() || b.numerator.is_zero() {
            return if a.numerator.is_zero() { b.clone() } else { a.clone() };
        }
        let denominator = &a.denominator * &b.denominator;
        let (left, right) = (&a.numerator * &b.denominator, &b.numerator * &a.denominator);
        if a.powers == b.powers {
            return Product::new(left + right, denominator, a.powers.clone());
        }
        let (sum, common) = {
            let state = &mut *self.0.borrow_mut();
            let [a, b] = [a, b].map(|side| state.refined(side, |exponent| exponent < 0).powers);
            let common = merge(&a, &b, |a, b| Some(a.min(b)));
            let [a, b] =
                [a, b].map(|side| state.table.expand(&merge(&side, &common, i32::checked_sub)));
            (a.scale(&left) + b.scale(&right), common)
        };
        self.polynomial(&sum).times(&Product::new(1.into(), denominator, common))
    }
}
