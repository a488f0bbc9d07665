//! Factoring in one variable: factor modulo a prime, lift, and try products of the lifted factors
//! (Zassenhaus; von zur Gathen and Gerhard, *Modern Computer Algebra*, chapter 15).

use super::FactorDegrees;
use crate::arith::Int;
use crate::budget;
use crate::poly::modular::{Dense, Residue, WordField};
use crate::poly::{Poly, Var};

/// With more modular factors than this, more primes are tried in search of fewer.
const FEW_FACTORS: usize = 8;
const MOST_PRIMES: usize = 12;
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
    let mut best = splits
        .next()
        .expect("a squarefree polynomial has squarefree images");
    for _ in 1..MOST_PRIMES {
        if best.degrees().count() > FEW_FACTORS {
            best = splits.next().into_iter().fold(best, |a, b| {
                std::cmp::min_by_key(a, b, |s| s.degrees().count())
            });
        }
    }
    drop(splits);
    if possible.is_trivial() {
        return vec![f];
    }
    let images = best.factors(&mut fastrand::Rng::with_seed(0));
    let (lifted, modulus) = lift(&f, &best.field, &images);
    Recombination {
        var,
        rest: f,
        lifted,
        modulus,
        possible,
    }
    .run()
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

/// Monic factors of `f` modulo a power of the prime that exceeds twice any true coefficient.
/// Each step gains a whole word, so the lifting is linear.
fn lift(f: &Poly, field: &WordField, images: &[Dense]) -> (Vec<Poly>, Int) {
    let var = f.vars()[0];
    let integral = |image: &Dense| {
        Poly::from_terms(
            (0..)
                .zip(image)
                .map(|(power, &c)| (vec![(var, power)], field.lift(c))),
        )
    };
    let whole = reduce(field, f, var);
    let inverse_of_others = |image: &Dense| {
        field
            .inverse_modulo(field.divide(whole.clone(), image).0, image)
            .expect("the factors are coprime")
    };
    let inverses: Vec<_> = images.iter().map(inverse_of_others).collect();
    let mut lifted: Vec<_> = images.iter().map(integral).collect();
    let mut modulus = field.modulus();
    while modulus.bits() <= f.factor_height() + SPARE_BITS {
        let next = &modulus * field.modulus();
        let error = f - product_modulo(f.leading_coefficient(), lifted.iter(), &next);
        let error = reduce(
            field,
            &error.map_coefficients(|c| c.div_exact(&modulus)),
            var,
        );
        for ((factor, image), inverse) in lifted.iter_mut().zip(images).zip(&inverses) {
            let correction = field.product(&field.remainder(error.clone(), image), inverse);
            *factor = &*factor + integral(&field.remainder(correction, image)).scale(&modulus);
        }
        modulus = next;
    }
    (lifted, modulus)
}

struct Recombination {
    var: Var,
    rest: Poly,
    /// The modular factors of `rest`.
    lifted: Vec<Poly>,
    modulus: Int,
    possible: FactorDegrees,
}

impl Recombination {
    fn run(mut self) -> Vec<Poly> {
        let (mut factors, mut size) = (Vec::new(), 1);
        while 2 * size <= self.lifted.len() {
            match self.remove_product_of(size) {
                Some(factor) => factors.push(factor),
                None => size += 1,
            }
        }
        factors.push(self.rest);
        factors
    }

    /// Removes a true factor made of `size` modular ones.
    fn remove_product_of(&mut self, size: usize) -> Option<Poly> {
        let (var, lead) = (self.var, self.rest.leading_coefficient());
        let coefficient =
            |f: &Poly, power: u32| f.coefficient(var, power).leading_coefficient().clone();
        let degrees: Vec<_> = self.lifted.iter().map(|f| f.degree(var)).collect();
        let constants: Vec<_> = self.lifted.iter().map(|f| coefficient(f, 0)).collect();
        let target = lead * coefficient(&self.rest, 0);
        // The sum of a factor's roots is bounded, and costs only additions to test.
        let traces: Vec<_> = (self.lifted.iter().zip(&degrees))
            .map(|(f, degree)| {
                (lead * coefficient(f, degree - 1))
                    .symmetric_residue(&self.modulus)
                    .div_rem(&self.unit())
                    .0
                    .to_i64()
                    .unwrap_or(0)
            })
            .collect();
        let period = self.modulus.div_rem(&self.unit()).0.to_i64()?;
        let mut chosen: Vec<usize> = (0..size).collect();
        loop {
            budget::spend(size);
            let trace = chosen
                .iter()
                .map(|&i| traces[i])
                .sum::<i64>()
                .rem_euclid(period);
            if trace.min(period - trace) <= 2 * size as i64 + 2
                && self
                    .possible
                    .allows(chosen.iter().map(|&i| degrees[i] as usize).sum())
            {
                let constant = (chosen.iter()).fold(lead.clone(), |c, &i| {
                    (c * &constants[i]).symmetric_residue(&self.modulus)
                });
                if target.is_zero() || target.checked_div(&constant).is_some() {
                    let product = product_modulo(
                        lead,
                        chosen.iter().map(|&i| &self.lifted[i]),
                        &self.modulus,
                    );
                    let factor = product.primitive().1;
                    if let Some(quotient) = self.rest.div_exact(&factor) {
                        self.rest = quotient;
                        chosen
                            .iter()
                            .rev()
                            .for_each(|&i| drop(self.lifted.remove(i)));
                        return Some(factor);
                    }
                }
            }
            let last = (0..size).rfind(|&k| chosen[k] + size < self.lifted.len() + k)?;
            chosen[last] += 1;
            (last + 1..size).for_each(|k| chosen[k] = chosen[k - 1] + 1);
        }
    }

    /// A unit in which the modulus is a short word and any true coefficient is less than 1.
    fn unit(&self) -> Int {
        Int::from(2).pow((self.modulus.bits() - SPARE_BITS) as u32)
    }
}
