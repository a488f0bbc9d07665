//! Arithmetic modulo an odd prime below 2^62, in Montgomery's form.

use std::sync::LazyLock;

use super::Int;

/// A number times 2^64, reduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Residue(u64);

impl Residue {
    pub(crate) const ZERO: Self = Self(0);

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.0 == 0
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct WordField {
    pub prime: u64,
    /// The inverse of the prime modulo 2^64.
    inverse: u64,
    /// 2^128, reduced.
    shift: Residue,
    pub one: Residue,
}

impl WordField {
    fn new(prime: u64) -> Self {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x)));
        let one = prime.wrapping_neg() % prime;
        let shift = (u128::from(one).pow(2) % u128::from(prime)) as u64;
        Self {
            prime,
            inverse: (0..5).fold(prime, newton),
            shift: Residue(shift),
            one: Residue(one),
        }
    }

    /// The fields of the primes below 2^62, largest first.
    pub(crate) fn large() -> impl Iterator<Item = Self> {
        static FIRST: LazyLock<Vec<WordField>> =
            LazyLock::new(|| WordField::below(1 << 62).take(4).collect());
        FIRST.iter().copied().chain(Self::below(FIRST[FIRST.len() - 1].prime))
    }

    /// Fields in which a `prime`-th power is cheap and a random point is still seldom a root.
    pub(crate) fn small() -> &'static [Self] {
        static FIELDS: LazyLock<Vec<WordField>> =
            LazyLock::new(|| WordField::below(600).take(24).collect());
        &FIELDS
    }

    fn below(limit: u64) -> impl Iterator<Item = Self> {
        (20..limit / 2).rev().map(|half| Self::new(2 * half + 1)).filter(Self::is_field)
    }

    /// The Miller–Rabin test, which these bases make exact for a word.
    fn is_field(&self) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let twos = (self.prime - 1).trailing_zeros();
        let passes = |&base: &u64| {
            let odd_power = self.pow(self.word(base), (self.prime - 1) >> twos);
            let squares = std::iter::successors(Some(odd_power), |&x| Some(self.mul(x, x)));
            odd_power == self.one || squares.take(twos as usize).any(|x| x == self.neg(self.one))
        };
        BASES.iter().all(|&base| !self.prime.is_multiple_of(base)) && BASES.iter().all(passes)
    }

    #[inline]
    pub(crate) fn word(&self, value: u64) -> Residue {
        self.mul(Residue(value), self.shift)
    }

    #[inline]
    pub(crate) fn int(&self, value: &Int) -> Residue {
        match value.to_i64() {
            Some(small) if small < 0 => self.neg(self.word(small.unsigned_abs())),
            Some(small) => self.word(small.unsigned_abs()),
            None => self.word(value.residue(self.prime)),
        }
    }

    /// The representative nearest to zero.
    pub(crate) fn lift(&self, a: Residue) -> Int {
        let value = self.mul(a, Residue(1)).0 as i64;
        let prime = self.prime as i64;
        Int::from(if value > prime / 2 { value - prime } else { value })
    }

    pub(crate) fn modulus(&self) -> Int {
        Int::from(self.prime as i64)
    }

    /// A random element other than zero.
    pub(crate) fn random(&self, rng: &mut fastrand::Rng) -> Residue {
        Residue(rng.u64(1..self.prime))
    }

    #[inline]
    pub(crate) fn add(&self, a: Residue, b: Residue) -> Residue {
        let sum = a.0 + b.0;
        Residue(sum.min(sum.wrapping_sub(self.prime)))
    }

    #[inline]
    pub(crate) fn sub(&self, a: Residue, b: Residue) -> Residue {
        let difference = a.0.wrapping_sub(b.0);
        Residue(difference.min(difference.wrapping_add(self.prime)))
    }

    #[inline]
    pub(crate) fn neg(&self, a: Residue) -> Residue {
        self.sub(Residue::ZERO, a)
    }

    #[inline]
    pub(crate) fn mul(&self, a: Residue, b: Residue) -> Residue {
        self.reduce(u128::from(a.0) * u128::from(b.0))
    }

    /// `a * b + c`.
    #[inline]
    pub(crate) fn mul_add(&self, a: Residue, b: Residue, c: Residue) -> Residue {
        self.add(self.mul(a, b), c)
    }

    /// The sum of the products of pairs.
    #[inline]
    pub(crate) fn dot(&self, a: &[Residue], b: &[Residue]) -> Residue {
        // Four products stay below prime * 2^64, which is what one reduction can take.
        a.chunks(4).zip(b.chunks(4)).fold(Residue::ZERO, |sum, (a, b)| {
            let products = a.iter().zip(b).map(|(x, y)| u128::from(x.0) * u128::from(y.0));
            self.add(sum, self.reduce(products.sum()))
        })
    }

    #[inline]
    fn reduce(&self, wide: u128) -> Residue {
        let multiple =
            u128::from((wide as u64).wrapping_mul(self.inverse)) * u128::from(self.prime);
        self.sub(Residue((wide >> 64) as u64), Residue((multiple >> 64) as u64))
    }

    pub(crate) fn pow(&self, mut base: Residue, mut exponent: u64) -> Residue {
        let mut power = self.one;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// `1, base, base^2, ..`
    pub(crate) fn powers(&self, base: Residue) -> impl Iterator<Item = Residue> {
        std::iter::successors(Some(self.one), move |&power| Some(self.mul(power, base)))
    }

    /// The inverse, or zero for zero.
    pub(crate) fn inv(&self, a: Residue) -> Residue {
        if a == self.one { a } else { self.pow(a, self.prime - 2) }
    }

    /// Inverts all the values with one inversion, unless one is zero.
    pub(crate) fn invert_all(&self, values: &mut [Residue]) -> Option<()> {
        let mut product = self.one;
        let before: Vec<_> = (values.iter())
            .map(|&value| {
                let next = self.mul(product, value);
                std::mem::replace(&mut product, next)
            })
            .collect();
        let mut inverse = self.inv(product);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
        (!product.is_zero()).then_some(())
    }
}
