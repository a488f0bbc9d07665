//! Sums of products of coefficients, and a hash table that keeps one for each monomial.

use super::layout::Key;
use crate::arith::Int;
use crate::budget;

/// A running sum of products. The caller picks a type that its sums cannot overflow.
pub(super) trait Accumulator: Clone + Default {
    type Factor: Clone;
    /// Whether the sum has a fixed number of bits.
    const BOUNDED: bool = true;

    /// The coefficient in the form that is multiplied, if it fits.
    fn factor(value: &Int) -> Option<Self::Factor>;
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
    fn is_zero(&self) -> bool;
    fn into_int(self) -> Int;
}

macro_rules! word_accumulator {
    ($type:ty) => {
        impl Accumulator for $type {
            type Factor = i64;

            #[inline]
            fn factor(value: &Int) -> Option<i64> {
                value.to_i64()
            }

            #[inline]
            fn add_product(&mut self, a: &i64, b: &i64) {
                *self += <$type>::from(*a) * <$type>::from(*b);
            }

            #[inline]
            fn is_zero(&self) -> bool {
                *self == 0
            }

            #[inline]
            fn into_int(self) -> Int {
                Int::from_i128(self.into())
            }
        }
    };
}
word_accumulator!(i64);
word_accumulator!(i128);

impl Accumulator for Int {
    type Factor = Int;
    const BOUNDED: bool = false;

    fn factor(value: &Int) -> Option<Int> {
        Some(value.clone())
    }

    #[inline]
    fn add_product(&mut self, a: &Int, b: &Int) {
        *self += &(a * b);
    }

    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }

    fn into_int(self) -> Int {
        self
    }
}

/// Terms in the form that a kernel multiplies, if their coefficients fit.
pub(super) fn load_terms<K: Key, A: Accumulator>(
    rows: &[u64],
    coefficients: &[Int],
) -> Option<Vec<(K, A::Factor)>> {
    let mut terms = Vec::with_capacity(coefficients.len());
    for (row, c) in rows.chunks_exact(rows.len() / coefficients.len()).zip(coefficients) {
        terms.push((K::load(row), A::factor(c)?));
    }
    Some(terms)
}

/// Open addressing over a list of entries, which keep their places as the table grows.
pub(super) struct Table<K, A> {
    /// One more than an entry's place, or 0. At most a quarter are in use.
    slots: Vec<u32>,
    shift: u32,
    pub entries: Vec<(K, A)>,
}

impl<K: Key, A: Accumulator> Table<K, A> {
    pub fn with_capacity(capacity: usize) -> Self {
        let size = (4 * capacity).next_power_of_two().max(16);
        budget::reserve(size * 4 + capacity * size_of::<(K, A)>());
        Self {
            slots: vec![0; size],
            shift: 64 - size.ilog2(),
            entries: Vec::with_capacity(capacity),
        }
    }

    /// The place of a monomial's entry. A new one is zero and comes last.
    #[inline]
    pub fn place(&mut self, key: K) -> usize {
        let mut slot = (key.scatter() >> self.shift) as usize;
        while let Some(place) = (self.slots[slot] as usize).checked_sub(1) {
            if self.entries[place].0 == key {
                return place;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.entries.push((key, A::default()));
        self.slots[slot] = self.entries.len() as u32;
        if 4 * self.entries.len() > self.slots.len() {
            self.rebuild(2 * self.slots.len());
        }
        self.entries.len() - 1
    }

    pub fn reserve(&mut self, more: usize) {
        let size = (4 * (self.entries.len() + more)).next_power_of_two();
        if size > self.slots.len() {
            self.rebuild(size);
        }
        self.entries.reserve(more);
    }

    #[cold]
    fn rebuild(&mut self, size: usize) {
        budget::reserve(size * 4 + size / 4 * size_of::<(K, A)>());
        self.slots = vec![0; size];
        self.shift = 64 - size.ilog2();
        for ((key, _), number) in self.entries.iter().zip(1..) {
            budget::spend(1);
            let mut slot = (key.scatter() >> self.shift) as usize;
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (size - 1);
            }
            self.slots[slot] = number;
        }
    }
}
