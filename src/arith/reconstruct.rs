//! Rational numbers from their residues: Chinese remaindering and rational reconstruction.
//!
//! A fraction is accepted when Euclid's algorithm meets a huge quotient (Monagan, "Maximal
//! quotient rational reconstruction", 2004), so numerator and denominator need not be balanced.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::int::lehmer_steps;
use super::{Int, Prime};
use crate::budget;

/// An accepted fraction is this many bits shorter than the modulus. Residues that are too few
/// pass by accident about once in 2^60 steps of Euclid's algorithm.
const MARGIN: u64 = 60;
/// Up to this many primes are combined by one linear combination; more by halves.
const FLAT_PRIMES: usize = 256;

/// Evaluates Σ yᵢ·M/pᵢ, where M is the product of the primes pᵢ.
enum Cofactors {
    /// M/pᵢ for each prime, stored by digits: first every lowest digit, then every next one.
    Flat {
        digits: Vec<u64>,
    },
    Halves {
        halves: Box<[(Cofactors, BigUint); 2]>,
    },
}

impl Cofactors {
    fn new(primes: &[Prime]) -> (Self, BigUint) {
        if primes.len() > FLAT_PRIMES {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = Box::new([Self::new(left), Self::new(right)]);
            let product = &halves[0].1 * &halves[1].1;
            return (Self::Halves { halves }, product);
        }
        let product: BigUint = primes.iter().map(|prime| prime.get()).product();
        let mut digits = vec![0; primes.len() * product.iter_u64_digits().len()];
        for (index, prime) in primes.iter().enumerate() {
            for (place, digit) in (&product / prime.get()).iter_u64_digits().enumerate() {
                digits[place * primes.len() + index] = digit;
            }
        }
        (Self::Flat { digits }, product)
    }

    fn combine(&self, weights: &[u32]) -> BigUint {
        match self {
            Self::Flat { digits } => {
                let mut sum = Vec::with_capacity(2 * digits.len() / weights.len() + 2);
                let mut carry = 0u128;
                for row in digits.chunks_exact(weights.len()) {
                    let products = row.iter().zip(weights);
                    carry += products.map(|(&d, &w)| u128::from(d) * u128::from(w)).sum::<u128>();
                    sum.extend([carry as u32, (carry >> 32) as u32]);
                    carry >>= 64;
                }
                sum.extend([carry as u32, (carry >> 32) as u32]);
                BigUint::new(sum)
            }
            Self::Halves { halves } => {
                let [(left, left_product), (right, right_product)] = &**halves;
                let (first, second) = weights.split_at(weights.len() / 2);
                left.combine(first) * right_product + right.combine(second) * left_product
            }
        }
    }
}

/// Rational numbers over a common positive denominator, with no factor common to all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RationalVector {
    pub numerators: Vec<Int>,
    pub denominator: Int,
}

/// Recovers rational numbers from their residues modulo a list of distinct primes.
pub(crate) struct Reconstructor<'a> {
    primes: &'a [Prime],
    cofactors: Cofactors,
    modulus: BigUint,
    /// The inverse of M/pᵢ modulo pᵢ.
    inverses: Vec<u32>,
}

impl<'a> Reconstructor<'a> {
    pub(crate) fn new(primes: &'a [Prime]) -> Self {
        let (cofactors, modulus) = Cofactors::new(primes);
        let inverse = |prime: &Prime| {
            budget::spend(primes.len() / 4);
            let square = u64::from(prime.get()).pow(2);
            let rest = (&modulus % square).to_u64().unwrap_or(0);
            prime.inverse((rest / u64::from(prime.get())) as u32)
        };
        let inverses = primes.iter().map(inverse).collect();
        Self { primes, cofactors, modulus, inverses }
    }

    /// The vector whose entry `i` has the residues that `residues(i, _)` writes, if the primes
    /// suffice. Each entry is first multiplied by the denominator found so far, starting from
    /// `hint`, which makes most of them integers and halves the primes that they need.
    pub(crate) fn vector(
        &self,
        len: usize,
        hint: &Int,
        residues: impl Fn(usize, &mut [u32]),
    ) -> Option<RationalVector> {
        let mut multipliers = self.inverses.clone();
        self.multiply(&mut multipliers, hint);
        let mut weights = vec![0; self.primes.len()];
        let mut fractions = Vec::with_capacity(len);
        for index in 0..len {
            budget::spend(8 + weights.len().pow(2) / 16);
            residues(index, &mut weights);
            for ((weight, prime), &by) in weights.iter_mut().zip(self.primes).zip(&multipliers) {
                *weight = prime.mul(*weight, by);
            }
            let fraction = self.fraction(self.cofactors.combine(&weights) % &self.modulus)?;
            if !fraction.1.is_one() {
                self.multiply(&mut multipliers, &fraction.1);
            }
            fractions.push(fraction);
        }
        let mut later = Int::ONE;
        for (numerator, denominator) in fractions.iter_mut().rev() {
            if !later.is_one() {
                *numerator *= &later;
            }
            if !denominator.is_one() {
                later *= denominator;
            }
        }
        let numerators = fractions.into_iter().map(|fraction| fraction.0).collect();
        Some(RationalVector::in_lowest_terms(numerators, later, hint))
    }

    fn multiply(&self, residues: &mut [u32], factor: &Int) {
        for (residue, prime) in residues.iter_mut().zip(self.primes) {
            *residue = prime.mul(*residue, prime.residue(factor));
        }
    }

    /// The numerator and positive denominator of a short fraction with this residue.
    fn fraction(&self, residue: BigUint) -> Option<(Int, Int)> {
        let is_short = |n: &BigUint| n.bits() + MARGIN < self.modulus.bits();
        if is_short(&residue) {
            return Some((BigInt::from(residue).into(), Int::ONE));
        }
        let negated = &self.modulus - &residue;
        if is_short(&negated) {
            return Some(((-BigInt::from(negated)).into(), Int::ONE));
        }
        let mut remainders = (BigInt::from(self.modulus.clone()), BigInt::from(residue));
        let mut factors = (BigInt::zero(), BigInt::one());
        while !remainders.1.is_zero() {
            budget::spend(16 + remainders.0.bits() as usize / 16);
            if remainders.0.bits() > remainders.1.bits() + MARGIN {
                let numerator = remainders.1 * factors.1.signum();
                return Some((numerator.into(), factors.1.abs().into()));
            }
            if let Some([p, q, r, s]) = lehmer_steps(&remainders.0, &remainders.1) {
                let apply = |(a, b): (BigInt, BigInt)| (&a * p + &b * q, a * r + b * s);
                (remainders, factors) = (apply(remainders), apply(factors));
            } else {
                let (quotient, rest) = remainders.0.div_rem(&remainders.1);
                let next = factors.0 - quotient * &factors.1;
                (remainders, factors) = ((remainders.1, rest), (factors.1, next));
            }
        }
        None
    }
}

impl RationalVector {
    /// The numerators over `found · hint`, where only the hint can share a factor with them all.
    fn in_lowest_terms(mut numerators: Vec<Int>, found: Int, hint: &Int) -> Self {
        let mut common = hint.clone();
        for numerator in numerators.iter().rev() {
            if common.is_one() {
                break;
            }
            common = common.gcd(numerator);
        }
        if !common.is_one() {
            numerators.iter_mut().for_each(|n| *n = n.div_exact(&common));
        }
        Self { numerators, denominator: found * hint.div_exact(&common) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::RandomPrimes;

    #[test]
    fn fractions_come_back_exactly_or_not_at_all() {
        let mut source = RandomPrimes::new(1);
        let primes: Vec<_> = (0..600).map(|_| source.draw()).collect();
        let power = |base: i64, exponent| Int::from(base).pow(exponent);
        for (size, enough) in [(1, 4), (100, 32), (2000, 600)] {
            let numerators = vec![power(-3, size + 1), Int::ZERO, -power(10, size), Int::ONE];
            let expected = RationalVector { numerators, denominator: power(14, size) };
            let recover = |count: usize, hint: i64| {
                Reconstructor::new(&primes[..count]).vector(4, &hint.into(), |index, residues| {
                    for (residue, prime) in residues.iter_mut().zip(&primes) {
                        let inverse = prime.inverse(prime.residue(&expected.denominator));
                        *residue = prime.mul(prime.residue(&expected.numerators[index]), inverse);
                    }
                })
            };
            assert_eq!(recover(enough / 4, 1), None);
            assert_eq!(recover(enough, 1).as_ref(), Some(&expected));
            assert_eq!(recover(enough, 66).as_ref(), Some(&expected));
        }
    }
}
