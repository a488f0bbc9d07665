//! Factoring in one variable over a prime field: by degree, then by Cantor and Zassenhaus's random
//! splitting (von zur Gathen and Gerhard, *Modern Computer Algebra*, chapter 14).

use super::dense::trim;
use super::{Dense, Residue, WordField};
use crate::budget;

/// A monic squarefree polynomial, as the products of its irreducible factors of each degree.
pub(in crate::poly) struct DegreeSplit {
    pub field: WordField,
    parts: Vec<(usize, Dense)>,
    /// `x^(prime * k)` modulo the polynomial, for each `k` below its degree.
    frobenius: Vec<Dense>,
}

impl WordField {
    pub(in crate::poly) fn split_by_degree(&self, monic: Dense) -> DegreeSplit {
        let degree = monic.len() - 1;
        budget::reserve(degree * degree * size_of::<Residue>());
        let x = vec![Residue::ZERO, self.one];
        let mut frobenius = vec![vec![self.one], self.power_modulo(&x, self.prime, &monic)];
        for k in 2..degree {
            frobenius.push(self.remainder(self.product(&frobenius[k - 1], &frobenius[1]), &monic));
        }
        let mut split = DegreeSplit { field: *self, parts: Vec::new(), frobenius };
        let (mut rest, mut power, mut degree) = (monic, x.clone(), 1);
        while 2 * degree < rest.len() {
            power = split.prime_power(&power);
            let part = self.gcd(self.difference(power.clone(), &x), rest.clone());
            if part.len() > 1 {
                let part = self.monic(part);
                rest = self.divide(rest, &part).0;
                split.parts.push((degree, part));
            }
            degree += 1;
        }
        if rest.len() > 1 {
            split.parts.push((rest.len() - 1, rest));
        }
        split
    }

    fn power_modulo(&self, base: &[Residue], exponent: u64, monic: &[Residue]) -> Dense {
        (0..exponent.ilog2()).rev().fold(base.to_vec(), |power, bit| {
            let square = self.remainder(self.product(&power, &power), monic);
            if exponent >> bit & 1 == 0 {
                square
            } else {
                self.remainder(self.product(base, &square), monic)
            }
        })
    }
}

impl DegreeSplit {
    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        let repeated = |(degree, part): &(usize, Dense)| {
            std::iter::repeat_n(*degree, (part.len() - 1) / degree)
        };
        self.parts.iter().flat_map(repeated)
    }

    /// The monic irreducible factors.
    pub fn factors(&self, rng: &mut fastrand::Rng) -> Vec<Dense> {
        let field = &self.field;
        let (mut pending, mut factors) = (self.parts.clone(), Vec::new());
        while let Some((degree, part)) = pending.pop() {
            if part.len() == degree + 1 {
                factors.push(part);
                continue;
            }
            // The norm of a random element lies in the prime field modulo each factor, and is a
            // square modulo about half of them.
            let mut conjugate: Dense = part[1..].iter().map(|_| field.random(rng)).collect();
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = field.remainder(self.prime_power(&conjugate), &part);
                norm = field.remainder(field.product(&norm, &conjugate), &part);
            }
            let character = field.power_modulo(&norm, field.prime / 2, &part);
            let squares =
                field.monic(field.gcd(field.difference(character, &[field.one]), part.clone()));
            let others = field.divide(part, &squares).0;
            pending
                .extend([squares, others].into_iter().filter(|p| p.len() > 1).map(|p| (degree, p)));
        }
        factors
    }

    fn prime_power(&self, a: &[Residue]) -> Dense {
        let mut power = vec![Residue::ZERO; self.frobenius.len()];
        for (&c, row) in a.iter().zip(&self.frobenius) {
            self.field.add_multiple(&mut power, c, row);
        }
        trim(&mut power);
        power
    }
}
