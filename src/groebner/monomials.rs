//! Monomials interned under a linear hash, with divisibility masks.
//!
//! The key of a product is the sum of its factors' keys, so a product is looked up without
//! being formed. With few variables and low degrees the key is injective, and even the
//! comparison of exponents is skipped. Invariant: a table holds each monomial once.

use std::cmp::Ordering;

use super::order::{Exponent, Order};
use crate::budget::{self, Exhausted};

/// Exponent vectors are padded to a multiple of this, so that their loops are whole vectors.
const CHUNK: usize = 8;
/// The table doubles when more than one slot in this many is taken.
const SLOTS_PER_MONOMIAL: usize = 4;
const FIRST_SLOTS: usize = 128;
/// An odd multiplier that spreads keys over the slots.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

/// A monomial of one table. They are numbered from 0 as they arrive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Mono(pub u32);

impl Mono {
    const VACANT: Self = Self(u32::MAX);

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// For each variable, bits that say whether its exponent exceeds 0, 1, 2 and so on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mask(u64);

impl Mask {
    /// False only if the monomial does not divide the other.
    #[inline]
    pub(super) fn may_divide(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    #[inline]
    pub(super) fn lcm(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Clone, Copy)]
struct Slot {
    key: u64,
    degree: u32,
    mono: Mono,
}

const VACANT_SLOT: Slot = Slot { key: 0, degree: 0, mono: Mono::VACANT };

#[derive(Clone)]
pub(super) struct Monomials {
    order: Order,
    variables: usize,
    stride: usize,
    weights: Vec<u64>,
    /// Below this degree, monomials with equal keys and degrees are equal.
    injective_below: u32,
    exponents: Vec<Exponent>,
    entries: Vec<Slot>,
    masks: Vec<Mask>,
    slots: Vec<Slot>,
    scratch: Vec<Exponent>,
}

impl Monomials {
    pub(super) fn new(variables: usize, order: Order) -> Self {
        // The degree determines the last exponent, so the key packs only the others.
        let bits = (63 / variables.saturating_sub(1).max(1)).min(16);
        let packed = bits >= 4;
        let mut rng = fastrand::Rng::with_seed(1);
        let per_degree = rng.u64(..);
        let weight = |index: usize| match packed {
            true => per_degree.wrapping_add(u64::from(index + 1 < variables) << (bits * index)),
            false => rng.u64(..),
        };
        let stride = variables.max(1).next_multiple_of(CHUNK);
        Self {
            order,
            variables,
            stride,
            weights: (0..variables).map(weight).collect(),
            injective_below: if packed { 1 << bits } else { 0 },
            exponents: Vec::new(),
            entries: Vec::new(),
            masks: Vec::new(),
            slots: vec![VACANT_SLOT; FIRST_SLOTS],
            scratch: vec![0; stride],
        }
    }

    /// An empty table for the same variables and order.
    pub(super) fn sibling(&self) -> Self {
        Self::new(self.variables, self.order.clone())
    }

    pub(super) fn clear(&mut self) {
        let slots = (self.len() * SLOTS_PER_MONOMIAL / 2).next_power_of_two();
        self.slots.clear();
        self.slots.resize(slots.max(FIRST_SLOTS), VACANT_SLOT);
        self.exponents.clear();
        self.entries.clear();
        self.masks.clear();
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn variables(&self) -> usize {
        self.variables
    }

    pub(super) fn order(&self) -> &Order {
        &self.order
    }

    pub(super) fn exponents(&self, mono: Mono) -> &[Exponent] {
        &self.padded(mono)[..self.variables]
    }

    #[inline]
    fn padded(&self, mono: Mono) -> &[Exponent] {
        &self.exponents[mono.index() * self.stride..][..self.stride]
    }

    #[inline]
    pub(super) fn degree(&self, mono: Mono) -> u32 {
        self.entries[mono.index()].degree
    }

    #[inline]
    pub(super) fn mask(&self, mono: Mono) -> Mask {
        self.masks[mono.index()]
    }

    #[inline]
    pub(super) fn compare(&self, a: Mono, b: Mono) -> Ordering {
        let degrees = self.degree(a).cmp(&self.degree(b));
        self.order.compare(self.padded(a), self.padded(b), degrees)
    }

    /// Every monomial, largest first.
    pub(super) fn decreasing(&self) -> Vec<Mono> {
        let mut monomials: Vec<_> = (0..self.len() as u32).map(Mono).collect();
        monomials.sort_unstable_by(|&a, &b| self.compare(b, a));
        monomials
    }

    /// Whether `divisor` divides a monomial of this table or of a sibling.
    #[inline]
    pub(super) fn divides(&self, divisor: Mono, table: &Self, multiple: Mono) -> bool {
        self.mask(divisor).may_divide(table.mask(multiple))
            && all(self.padded(divisor), table.padded(multiple), |d, m| d <= m)
    }

    /// Whether `divisor` divides the least common multiple of `a` and `b`.
    pub(super) fn divides_lcm(&self, divisor: Mono, a: Mono, b: Mono) -> bool {
        all_of_three(self.padded(divisor), self.padded(a), self.padded(b), |d, a, b| d <= a.max(b))
    }

    #[inline]
    pub(super) fn lcm_degree(&self, a: Mono, b: Mono) -> u32 {
        let (a, b) = (self.padded(a).as_chunks::<CHUNK>().0, self.padded(b).as_chunks::<CHUNK>().0);
        let sum = |(a, b): (&[Exponent; CHUNK], &[Exponent; CHUNK])| {
            (0..CHUNK).map(|i| u32::from(a[i].max(b[i]))).sum::<u32>()
        };
        a.iter().zip(b).map(sum).sum()
    }

    /// The monomial with these exponents; any that are missing at the end are zero.
    pub(super) fn intern(&mut self, exponents: &[Exponent]) -> Mono {
        self.scratch.fill(0);
        self.scratch[..exponents.len()].copy_from_slice(exponents);
        self.intern_scratch()
    }

    /// A sibling's monomial, in this table.
    pub(super) fn intern_from(&mut self, table: &Self, mono: Mono) -> Mono {
        let (slot, exponents) = (table.entries[mono.index()], table.padded(mono));
        self.find(slot, |found| all(found, exponents, |a, b| a == b)).unwrap_or_else(|| {
            self.scratch.copy_from_slice(exponents);
            self.insert_scratch(slot)
        })
    }

    pub(super) fn one(&mut self) -> Mono {
        self.intern(&[])
    }

    pub(super) fn variable(&mut self, index: usize) -> Mono {
        self.scratch.fill(0);
        self.scratch[index] = 1;
        self.intern_scratch()
    }

    pub(super) fn lcm(&mut self, a: Mono, b: Mono) -> Mono {
        self.join(a, b, Exponent::max);
        self.intern_scratch()
    }

    pub(super) fn quotient(&mut self, multiple: Mono, divisor: Mono) -> Mono {
        self.join(multiple, divisor, |m, d| m - d);
        self.intern_scratch()
    }

    /// The quotient of a sibling's monomial by one of this table, in this table.
    pub(super) fn quotient_of(&mut self, table: &Self, multiple: Mono, divisor: Mono) -> Mono {
        let own = &self.exponents[divisor.index() * self.stride..];
        for ((out, m), d) in self.scratch.iter_mut().zip(table.padded(multiple)).zip(own) {
            *out = m - d;
        }
        self.intern_scratch()
    }

    #[inline]
    pub(super) fn product(&mut self, a: Mono, b: Mono) -> Mono {
        self.find_product(self, a, b).unwrap_or_else(|| {
            self.join(a, b, Exponent::wrapping_add);
            self.insert_scratch(self.product_slot(a, b))
        })
    }

    /// The product of two monomials of a sibling, in this table.
    #[inline]
    pub(super) fn product_of(&mut self, table: &Self, a: Mono, b: Mono) -> Mono {
        self.find_product(table, a, b).unwrap_or_else(|| {
            for ((out, a), b) in self.scratch.iter_mut().zip(table.padded(a)).zip(table.padded(b)) {
                *out = a.wrapping_add(*b);
            }
            self.insert_scratch(table.product_slot(a, b))
        })
    }

    /// Writes the numbers in this table of `factor` times some monomials of a sibling, up to the
    /// first product that is missing, and counts them. This is the hot loop of preprocessing.
    #[inline(never)]
    pub(super) fn find_products(
        &self,
        table: &Self,
        factor: Mono,
        monomials: &[Mono],
        out: &mut [u32],
    ) -> usize {
        for (count, (&mono, out)) in monomials.iter().zip(out).enumerate() {
            match self.find_product(table, factor, mono) {
                Some(product) => *out = product.0,
                None => return count,
            }
        }
        monomials.len()
    }

    /// The product of two monomials of `table`, if this table has it.
    #[inline(always)]
    fn find_product(&self, table: &Self, a: Mono, b: Mono) -> Option<Mono> {
        self.find(table.product_slot(a, b), |found| {
            all_of_three(found, table.padded(a), table.padded(b), |f, a, b| f == a.wrapping_add(b))
        })
    }

    #[inline(always)]
    fn product_slot(&self, a: Mono, b: Mono) -> Slot {
        let (a, b) = (self.entries[a.index()], self.entries[b.index()]);
        Slot { key: a.key.wrapping_add(b.key), degree: a.degree + b.degree, mono: Mono::VACANT }
    }

    fn join(&mut self, a: Mono, b: Mono, join: impl Fn(Exponent, Exponent) -> Exponent) {
        let row = |mono: Mono| &self.exponents[mono.index() * self.stride..];
        for ((out, &a), &b) in self.scratch.iter_mut().zip(row(a)).zip(row(b)) {
            *out = join(a, b);
        }
    }

    fn intern_scratch(&mut self) -> Mono {
        let mut slot = VACANT_SLOT;
        for (&exponent, weight) in self.scratch.iter().zip(&self.weights) {
            slot.key = slot.key.wrapping_add(weight.wrapping_mul(exponent.into()));
            slot.degree += u32::from(exponent);
        }
        let found = self.find(slot, |found| all(found, &self.scratch, |a, b| a == b));
        found.unwrap_or_else(|| self.insert_scratch(slot))
    }

    #[inline(always)]
    fn home(&self, key: u64) -> usize {
        ((key ^ key >> 32).wrapping_mul(SPREAD) >> 32) as usize & (self.slots.len() - 1)
    }

    #[inline(always)]
    fn find(&self, wanted: Slot, is_equal: impl Fn(&[Exponent]) -> bool) -> Option<Mono> {
        let mut place = self.home(wanted.key);
        loop {
            let slot = self.slots[place];
            if slot.mono == Mono::VACANT {
                return None;
            }
            if slot.key == wanted.key
                && slot.degree == wanted.degree
                && (slot.degree < self.injective_below || is_equal(self.padded(slot.mono)))
            {
                debug_assert!(is_equal(self.padded(slot.mono)));
                return Some(slot.mono);
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(never)]
    fn insert_scratch(&mut self, mut slot: Slot) -> Mono {
        if slot.degree > Exponent::MAX.into() || self.len() >= Mono::VACANT.index() / 2 {
            budget::give_up(Exhausted::Size);
        }
        if self.len() * SLOTS_PER_MONOMIAL >= self.slots.len() {
            budget::reserve(2 * self.slots.len() * size_of::<Slot>());
            self.slots = vec![VACANT_SLOT; 2 * self.slots.len()];
            (0..self.len()).for_each(|index| self.place(self.entries[index]));
        }
        slot.mono = Mono(self.len() as u32);
        self.place(slot);
        self.entries.push(slot);
        self.exponents.extend_from_slice(&self.scratch);
        let width = (64 / self.variables.max(1)).clamp(1, 32) as u32;
        let levels = self.scratch.iter().map(|&e| (1u64 << u32::from(e).min(width)) - 1);
        let bits = levels.zip(0..).fold(0, |bits, (level, i)| bits | level.rotate_left(i * width));
        self.masks.push(Mask(bits));
        slot.mono
    }

    fn place(&mut self, slot: Slot) {
        let mut place = self.home(slot.key);
        while self.slots[place].mono != Mono::VACANT {
            place = (place + 1) & (self.slots.len() - 1);
        }
        self.slots[place] = slot;
    }
}

#[inline(always)]
fn all(a: &[Exponent], b: &[Exponent], test: impl Fn(Exponent, Exponent) -> bool) -> bool {
    all_of_three(a, b, b, |a, b, _| test(a, b))
}

#[inline(always)]
fn all_of_three(
    a: &[Exponent],
    b: &[Exponent],
    c: &[Exponent],
    test: impl Fn(Exponent, Exponent, Exponent) -> bool,
) -> bool {
    let [a, b, c] = [a, b, c].map(|row| row.as_chunks::<CHUNK>().0);
    let mut chunks = a.iter().zip(b).zip(c);
    chunks.all(|((a, b), c)| (0..CHUNK).fold(true, |ok, i| ok & test(a[i], b[i], c[i])))
}
