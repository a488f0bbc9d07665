//! Factoring in one variable: factor modulo a prime, lift, and try products of the lifted factors
//! (Zassenhaus; von zur Gathen and Gerhard, *Modern Computer Algebra*, chapter 15).

use super::{FactorDegrees, knapsack};
use crate::arith::Int;
use crate::budget;
use crate::poly::modular::{Dense, Residue, WordField};
use crate::poly::{Poly, Var};

/// With more modular factors than this, more primes are tried in search of fewer.
const FEW_FACTORS: usize = 8;
const MOST_PRIMES: usize = 8;
/// Lattice reduction takes over from trying more products of one size than this.
const MOST_SUBSETS: usize = 20_000;
/// Precision beyond the bound on coefficients, by which wrong products are told at a glance.
const SPARE_BITS: u64 = 32;

/// The irreducible factors of a primitive squarefree polynomial in one variable.
pub(super) fn factor(f: Poly) -> Vec<Poly> {
    let var = f.vars()[0];
    let degree = f.degree(var) as usize;
    let mut possible = FactorDegrees::all(degree);
    let mut splits = WordField::large().filter_map(|field| {
        let image = reduce(&field, &f, var);
        let usable = !image[degree].is_zero() && field.is_squarefree(&image);
        let split = usable.then(|| field.split_by_degree(field.monic(image)))?;
        possible.restrict(split.degrees());
        Some(split)
    });
    let mut best = splits.next().expect("a squarefree polynomial has squarefree images");
    for _ in 1..MOST_PRIMES {
        if best.degrees().count() > FEW_FACTORS {
            best = splits
                .next()
                .into_iter()
                .fold(best, |a, b| std::cmp::min_by_key(a, b, |s| s.degrees().count()));
        }
    }
    drop(splits);
    if possible.is_trivial() {
        return vec![f];
    }
    let images = best.factors(&mut fastrand::Rng::with_seed(0));
    let mut lifted = Lifted::new(f, &best.field, &images, SPARE_BITS);
    let mut factors = Vec::new();
    let mut size = 1;
    while 2 * size <= lifted.factors.len() && subsets(lifted.factors.len(), size) <= MOST_SUBSETS {
        match lifted.remove_product_of(size, &possible) {
            Some(factor) => factors.push(factor),
            None => size += 1,
        }
    }
    if 2 * size > lifted.factors.len() {
        factors.push(lifted.product);
        return factors;
    }
    let images: Vec<_> =
        lifted.factors.iter().map(|factor| reduce(&best.field, factor, var)).collect();
    let with_precision = |doublings: u32| {
        let spare = (SPARE_BITS + images.len() as u64) << doublings;
        knapsack::recombine(&Lifted::new(lifted.product.clone(), &best.field, &images, spare))
    };
    factors.extend((0..).find_map(with_precision).expect("enough precision tells the factors"));
    factors
}

fn subsets(count: usize, size: usize) -> usize {
    (0..size).fold(1, |subsets: usize, k| subsets.saturating_mul(count - k) / (k + 1))
}

pub(super) fn reduce(field: &WordField, f: &Poly, var: Var) -> Dense {
    let mut image = vec![Residue::ZERO; f.degree(var) as usize + 1];
    for (monomial, coefficient) in f.terms() {
        image[monomial.degree(var) as usize] = field.int(coefficient);
    }
    image
}

fn product_modulo<'a>(lead: &Int, factors: impl Iterator<Item = &'a Poly>, modulus: &Int) -> Poly {
    factors.fold(Poly::constant(lead.clone()), |product, factor| {
        (product * factor).filter_coefficients(|c| c.symmetric_residue(modulus))
    })
}

/// A polynomial and its monic factors modulo a power of a prime.
pub(super) struct Lifted {
    pub var: Var,
    pub product: Poly,
    pub factors: Vec<Poly>,
    pub modulus: Int,
}

impl Lifted {
    /// Lifts until the modulus has `spare` bits more than any true coefficient. Each step gains a
    /// whole word, so the lifting is linear.
    fn new(product: Poly, field: &WordField, images: &[Dense], spare: u64) -> Self {
        let var = product.vars()[0];
        let integral = |image: &Dense| {
            Poly::from_terms(
                (0..).zip(image).map(|(power, &c)| (vec![(var, power)], field.lift(c))),
            )
        };
        let whole = reduce(field, &product, var);
        let inverse_of_others = |image: &Dense| {
            field
                .inverse_modulo(field.divide(whole.clone(), image).0, image)
                .expect("the factors are coprime")
        };
        let inverses: Vec<_> = images.iter().map(inverse_of_others).collect();
        let mut factors: Vec<_> = images.iter().map(integral).collect();
        let mut modulus = field.modulus();
        while modulus.bits() <= product.factor_height() + spare {
            let next = &modulus * field.modulus();
            let error =
                &product - product_modulo(product.leading_coefficient(), factors.iter(), &next);
            let error = reduce(field, &error.map_coefficients(|c| c.div_exact(&modulus)), var);
            for ((factor, image), inverse) in factors.iter_mut().zip(images).zip(&inverses) {
                let correction = field.product(&field.remainder(error.clone(), image), inverse);
                *factor = &*factor + integral(&field.remainder(correction, image)).scale(&modulus);
            }
            modulus = next;
        }
        Self { var, product, factors, modulus }
    }

    /// The true factor made of these modular ones, if there is such a factor.
    pub(super) fn candidate(&self, chosen: &[usize]) -> Poly {
        let factors = chosen.iter().map(|&place| &self.factors[place]);
        product_modulo(self.product.leading_coefficient(), factors, &self.modulus).primitive().1
    }

    /// Removes a true factor made of `size` modular ones.
    fn remove_product_of(&mut self, size: usize, possible: &FactorDegrees) -> Option<Poly> {
        let (var, lead, modulus) = (self.var, self.product.leading_coefficient(), &self.modulus);
        let coefficient =
            |f: &Poly, power: u32| f.coefficient(var, power).leading_coefficient().clone();
        let degrees: Vec<_> = self.factors.iter().map(|f| f.degree(var) as usize).collect();
        let constants: Vec<_> = self.factors.iter().map(|f| coefficient(f, 0)).collect();
        let target = lead * coefficient(&self.product, 0);
        // The sum of a factor's roots is bounded, and costs only additions to test. It is measured
        // in a unit that exceeds any true coefficient and leaves the modulus a short word.
        let unit = Int::from(2).pow((modulus.bits() - SPARE_BITS) as u32);
        let in_units =
            |value: &Int| value.div_rem(&unit).0.to_i64().expect("the quotient is short");
        let trace = |f: &Poly| {
            in_units(&(lead * coefficient(f, f.degree(var) - 1)).symmetric_residue(modulus))
        };
        let (traces, period): (Vec<_>, _) =
            (self.factors.iter().map(trace).collect(), in_units(modulus));
        let is_plausible = |chosen: &[usize]| {
            let trace = chosen.iter().map(|&k| traces[k]).sum::<i64>().rem_euclid(period);
            let constant = || {
                chosen
                    .iter()
                    .fold(lead.clone(), |c, &k| (c * &constants[k]).symmetric_residue(modulus))
            };
            trace.min(period - trace) <= 2 * size as i64 + 2
                && possible.allows(chosen.iter().map(|&k| degrees[k]).sum())
                && (target.is_zero() || target.checked_div(&constant()).is_some())
        };
        let mut chosen: Vec<usize> = (0..size).collect();
        loop {
            budget::spend(size);
            if is_plausible(&chosen)
                && let factor = self.candidate(&chosen)
                && let Some(quotient) = self.product.div_exact(&factor)
            {
                self.product = quotient;
                chosen.iter().rev().for_each(|&k| drop(self.factors.remove(k)));
                return Some(factor);
            }
            let last = (0..size).rfind(|&k| chosen[k] + size < self.factors.len() + k)?;
            chosen[last] += 1;
            (last + 1..size).for_each(|k| chosen[k] = chosen[k - 1] + 1);
        }
    }
}
