//! Exponent vectors packed into words (Monagan and Pearce, *Polynomial division using dynamic
//! arrays, heaps, and packed exponent vectors*).
//!
//! ```text
//! word 0: [guard|x0][guard|x1][guard|x2]..   word 1: [guard|x3]......
//! ```
//!
//! Comparing words compares monomials in lex order, and adding words multiplies them.
//! Invariant: the top bit of each field is clear, so it catches a carry or a borrow.

use smallvec::SmallVec;

use super::Var;
use crate::budget::{self, Exhausted};

pub(super) type Vars = SmallVec<[Var; 10]>;
/// One exponent for each variable of a layout.
pub(super) type Exponents = SmallVec<[u32; 12]>;

const MAX_WIDTH: u32 = 32;

#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Layout {
    /// Increasing.
    pub vars: Vars,
    width: u32,
    words: u32,
}

/// Where one variable's exponent lies.
#[derive(Clone, Copy)]
pub(super) struct Field {
    word: usize,
    shift: u32,
    mask: u32,
}

impl Field {
    #[inline]
    pub fn get(self, row: &[u64]) -> u32 {
        (row[self.word] >> self.shift) as u32 & self.mask
    }

    /// Writes into a field that is zero.
    #[inline]
    pub fn put(self, row: &mut [u64], exponent: u32) {
        row[self.word] |= u64::from(exponent) << self.shift;
    }

    #[inline]
    pub fn clear(self, row: &mut [u64]) {
        row[self.word] &= !(u64::from(self.mask) << self.shift);
    }
}

impl Clone for Layout {
    fn clone(&self) -> Self {
        Self { vars: Vars::from_slice(&self.vars), ..*self }
    }
}

impl Layout {
    /// The fewest words that hold `degree` in each variable, with fields as wide as they allow,
    /// so that polynomials in the same variables seldom need repacking.
    pub fn new(vars: Vars, degree: u64) -> Self {
        let needed = (65 - degree.leading_zeros()).max(4);
        if needed > MAX_WIDTH {
            budget::give_up(Exhausted::Size);
        }
        let count = (vars.len() as u32).max(2);
        let (width, words) = if count * needed <= 64 {
            (64 / count, 1)
        } else {
            let words = count.div_ceil(64 / needed);
            ((64 / count.div_ceil(words)).min(MAX_WIDTH), words)
        };
        Self { vars, width, words }
    }

    #[inline]
    pub fn words(&self) -> usize {
        self.words as usize
    }

    /// The fields, in the order of the variables.
    #[inline]
    pub fn fields(&self) -> impl Iterator<Item = Field> + Clone + use<> {
        let (width, mask) = (self.width, u32::MAX >> (32 - self.width));
        let (mut word, mut shift) = (0, 64);
        (0..self.vars.len()).map(move |_| {
            if shift < width {
                (word, shift) = (word + 1, 64);
            }
            shift -= width;
            Field { word, shift, mask }
        })
    }

    pub fn field(&self, var: Var) -> Option<Field> {
        let index = self.vars.binary_search(&var).ok()? as u32;
        let per_word = 64 / self.width;
        Some(Field {
            word: (index / per_word) as usize,
            shift: 64 - self.width * (index % per_word + 1),
            mask: u32::MAX >> (32 - self.width),
        })
    }

    /// The guard bits of one word.
    #[inline]
    pub fn guards(&self) -> u64 {
        const GUARDS: [u64; MAX_WIDTH as usize + 1] = {
            let mut table = [0; MAX_WIDTH as usize + 1];
            let mut width = 1;
            while width < table.len() {
                let mut room = 64;
                while room >= width {
                    table[width] |= 1 << (room - 1);
                    room -= width;
                }
                width += 1;
            }
            table
        };
        GUARDS[self.width as usize]
    }

    /// Appends a row.
    pub fn pack(&self, exponents: &[u32], rows: &mut Vec<u64>) {
        let start = rows.len();
        rows.resize(start + self.words(), 0);
        for (field, &exponent) in self.fields().zip(exponents) {
            field.put(&mut rows[start..], exponent);
        }
    }

    /// Appends the row that has the largest exponent of each variable.
    pub fn push_lcm(&self, rows: &mut Vec<u64>) {
        let (guards, words, end) = (self.guards(), self.words(), rows.len());
        let larger = |a: u64, b: &u64| {
            let a_wins = ((a | guards) - b) & guards;
            b ^ ((a ^ b) & (a_wins - (a_wins >> (self.width - 1))))
        };
        for word in 0..words {
            rows.push(rows[word..end].iter().step_by(words).fold(0, larger));
        }
    }

    /// The same rows in another layout. Variables that it lacks are dropped.
    pub fn repack(&self, rows: &[u64], target: &Self) -> Vec<u64> {
        let count = rows.len() / self.words();
        budget::reserve(count * target.words() * 8);
        let mut packed = Vec::with_capacity((count + 1) * target.words());
        packed.resize(count * target.words(), 0);
        let mut places = target.vars.iter().zip(target.fields()).peekable();
        for (var, from) in self.vars.iter().zip(self.fields()) {
            while places.next_if(|(other, _)| *other < var).is_some() {}
            let Some((_, to)) = places.next_if(|(other, _)| *other == var) else {
                continue;
            };
            budget::spend(count / 4);
            if self.words == 1 && target.words == 1 {
                for (new, old) in packed.iter_mut().zip(rows) {
                    *new |= (old >> from.shift & u64::from(from.mask)) << to.shift;
                }
            } else {
                let old_rows = rows.chunks_exact(self.words());
                for (new, old) in packed.chunks_exact_mut(target.words()).zip(old_rows) {
                    to.put(new, from.get(old));
                }
            }
        }
        packed
    }
}

/// A packed monomial as a value. The kernels are compiled once for each width.
pub(super) trait Key: Clone + Ord {
    fn load(row: &[u64]) -> Self;
    fn store(&self, rows: &mut Vec<u64>);
    fn times(&self, other: &Self) -> Self;
    /// Only the bits that `mask` has.
    fn masked(&self, mask: &Self) -> Self;
    /// The quotient, if `other` divides this monomial.
    fn over(&self, other: &Self, guards: u64) -> Option<Self>;
    /// A hash whose high bits are the good ones.
    fn scatter(&self) -> u64;
}

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

fn word_over(a: u64, b: u64, guards: u64) -> Option<u64> {
    let difference = a.wrapping_sub(b);
    (difference & guards == 0).then_some(difference)
}

impl Key for u64 {
    #[inline]
    fn load(row: &[u64]) -> Self {
        row[0]
    }

    #[inline]
    fn store(&self, rows: &mut Vec<u64>) {
        rows.push(*self);
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn masked(&self, mask: &Self) -> Self {
        self & mask
    }

    #[inline]
    fn over(&self, other: &Self, guards: u64) -> Option<Self> {
        word_over(*self, *other, guards)
    }

    #[inline]
    fn scatter(&self) -> u64 {
        (self ^ (self >> 29)).wrapping_mul(GOLDEN)
    }
}

/// Keys of several words: arrays for the common lengths, and a vector for the rest.
pub(super) trait Words: Clone + Ord + AsRef<[u64]> + AsMut<[u64]> {
    fn of(row: &[u64]) -> Self;
}

impl Words for [u64; 2] {
    #[inline]
    fn of(row: &[u64]) -> Self {
        [row[0], row[1]]
    }
}

impl Words for SmallVec<[u64; 4]> {
    fn of(row: &[u64]) -> Self {
        Self::from_slice(row)
    }
}

impl<W: Words> Key for W {
    #[inline]
    fn load(row: &[u64]) -> Self {
        Self::of(row)
    }

    #[inline]
    fn store(&self, rows: &mut Vec<u64>) {
        rows.extend_from_slice(self.as_ref());
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        for (a, b) in product.as_mut().iter_mut().zip(other.as_ref()) {
            *a += b;
        }
        product
    }

    #[inline]
    fn masked(&self, mask: &Self) -> Self {
        let mut part = self.clone();
        for (a, b) in part.as_mut().iter_mut().zip(mask.as_ref()) {
            *a &= b;
        }
        part
    }

    #[inline]
    fn over(&self, other: &Self, guards: u64) -> Option<Self> {
        let mut quotient = self.clone();
        for (a, b) in quotient.as_mut().iter_mut().zip(other.as_ref()) {
            *a = word_over(*a, *b, guards)?;
        }
        Some(quotient)
    }

    #[inline]
    fn scatter(&self) -> u64 {
        self.as_ref().iter().fold(0, |hash: u64, word| (hash ^ word).scatter())
    }
}

/// Evaluates `$body` with `$key` naming the key type that suits the layout.
macro_rules! with_key {
    ($layout:expr, $key:ident => $body:expr) => {
        match $layout.words() {
            1 => {
                type $key = u64;
                $body
            }
            2 => {
                type $key = [u64; 2];
                $body
            }
            _ => {
                type $key = smallvec::SmallVec<[u64; 4]>;
                $body
            }
        }
    };
}
pub(super) use with_key;
