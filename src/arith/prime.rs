//! Prime fields with fewer than 2^31 elements. An element is a `u32` below the prime.

use super::Int;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Prime {
    value: u32,
    /// ⌊(2^64 − 1) / value⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Prime {
    /// The field of this size, if it is a prime below 2^31.
    pub(crate) fn new(value: u32) -> Option<Self> {
        // These three bases decide every 32-bit number (Jaeschke, 1993).
        const WITNESSES: [u32; 3] = [2, 7, 61];
        let divides = |small: u32| small < value && value.is_multiple_of(small);
        if !(2..1 << 31).contains(&value) || [2, 3, 5, 7, 11, 13].into_iter().any(divides) {
            return None;
        }
        let field = Self { value, reciprocal: u64::MAX / u64::from(value) };
        let passes = |base| base == value || field.is_strong_probable_prime(base % value);
        (value == 2 || WITNESSES.into_iter().all(passes)).then_some(field)
    }

    fn is_strong_probable_prime(self, base: u32) -> bool {
        let minus_one = self.value - 1;
        let twos = minus_one.trailing_zeros();
        let start = self.pow(base, minus_one >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(self.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == minus_one)
    }

    pub(crate) fn get(self) -> u32 {
        self.value
    }

    #[inline]
    pub(crate) fn reduce(self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (n - quotient * u64::from(self.value)) as u32;
        rest.min(rest.wrapping_sub(self.value))
    }

    pub(crate) fn residue(self, n: &Int) -> u32 {
        n.residue(self.value.into()) as u32
    }

    #[inline]
    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub(crate) fn neg(self, a: u32) -> u32 {
        if a == 0 { 0 } else { self.value - a }
    }

    pub(crate) fn pow(self, base: u32, exponent: u32) -> u32 {
        (0..32 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a nonzero element.
    pub(crate) fn inverse(self, a: u32) -> u32 {
        debug_assert!(a != 0);
        let (mut r, mut next_r, mut t, mut next_t) = (self.value, a, 0i64, 1i64);
        while next_r > 1 {
            (t, next_t) = (next_t, t - i64::from(r / next_r) * next_t);
            (r, next_r) = (next_r, r % next_r);
        }
        (if next_t < 0 { next_t + i64::from(self.value) } else { next_t }) as u32
    }
}

/// Distinct 31-bit primes in a seeded random order.
///
/// Callers seed it from their input, so no constant that a user might type is unlucky by design.
pub(crate) struct RandomPrimes {
    rng: fastrand::Rng,
    used: rustc_hash::FxHashSet<u32>,
}

impl RandomPrimes {
    pub(crate) fn new(seed: u64) -> Self {
        Self { rng: fastrand::Rng::with_seed(seed), used: Default::default() }
    }

    pub(crate) fn draw(&mut self) -> Prime {
        loop {
            if let Some(prime) = Prime::new(self.rng.u32(3 << 29..1 << 31) | 1)
                && self.used.insert(prime.get())
            {
                return prime;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        let strong_pseudoprimes = [2047, 1_373_653, 25_326_001];
        for n in (0..3000).chain(strong_pseudoprimes).chain((1 << 31) - 200..1 << 31) {
            let is_prime = n > 1 && (2..=u32::isqrt(n)).all(|d| n % d != 0);
            assert_eq!(Prime::new(n).is_some(), is_prime, "{n}");
        }
        assert_eq!(Prime::new(4_294_967_291), None);
    }

    #[test]
    fn reduction_and_inverses_are_exact() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 3, 65521, 2_147_483_647] {
            let prime = Prime::new(p).unwrap();
            for n in (0..200).map(|_| rng.u64(..)).chain([0, u64::MAX]) {
                let a = prime.reduce(n);
                assert_eq!(u64::from(a), n % u64::from(p));
                assert!(a == 0 || prime.mul(a, prime.inverse(a)) == 1);
            }
        }
    }
}
