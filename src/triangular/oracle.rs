//! The factorisations that keep products small.
//!
//! In geometry nearly every common factor has been met before, as a length, an area or a sine. So a
//! new sum is divided by the known irreducible polynomials, which costs far less than a gcd because
//! images modulo a prime rule almost all of them out. What is left is factored from scratch if it is long or divides.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::smallvec;

use crate::budget;
use crate::certificate::{FactorId, FactorTable, Factors, Hints, Powers};
use crate::poly::{Poly, Var};

const PRIME: u64 = (1 << 31) - 1;
/// Sums are factored as soon as they appear, unless their length is in this range. Short ones are
/// the commonest factors, and a factor missed in a long one swells everything after it.
const LAZY_TERMS: std::ops::Range<usize> = 4..100;

fn is_eager(polynomial: &Poly) -> bool {
    !LAZY_TERMS.contains(&polynomial.len())
}

enum Status {
    Irreducible,
    /// It has none of this many of the known factors.
    Tried(usize),
    Split(Powers),
}

struct Known {
    id: FactorId,
    degrees: Vec<(Var, u32)>,
    /// The image in one variable, with the others fixed.
    image: (Var, Vec<u64>),
}

#[derive(Default)]
struct Oracle {
    known: Vec<Known>,
    status: FxHashMap<FactorId, Status>,
}

/// For each variable, the polynomial in it that is left when the others are fixed.
fn images(polynomial: &Poly) -> Vec<Vec<u64>> {
    budget::spend(polynomial.len() * (1 + polynomial.vars().len() / 2));
    let powers = |(var, degree): (Var, u32)| {
        let at = fastrand::Rng::with_seed(var.0.into()).u64(2..PRIME);
        std::iter::successors(Some(1), |power| Some(power * at % PRIME))
            .take(degree as usize + 1)
            .collect()
    };
    let powers: Vec<Vec<u64>> = polynomial.degrees().map(powers).collect();
    let mut images: Vec<Vec<u64>> = powers.iter().map(|row| vec![0; row.len()]).collect();
    for (monomial, coefficient) in polynomial.terms() {
        let value = monomial
            .exponents()
            .zip(&powers)
            .fold(coefficient.residue(PRIME), |value, (k, row)| value * row[k as usize] % PRIME);
        monomial.exponents().zip(&mut images).for_each(|(k, image)| image[k as usize] += value);
    }
    images.iter_mut().flatten().for_each(|entry| *entry %= PRIME);
    images
}

fn divides(divisor: &[u64], dividend: &[u64]) -> bool {
    let mut rest = smallvec::SmallVec::<[u64; 32]>::from_slice(dividend);
    let [lower @ .., _] = divisor else {
        return true;
    };
    while rest.len() > lower.len() {
        let (top, shift) = (PRIME - rest.pop().unwrap_or(0), rest.len() - lower.len());
        rest[shift..]
            .iter_mut()
            .zip(lower)
            .for_each(|(entry, d)| *entry = (*entry + top * d) % PRIME);
    }
    rest.iter().all(|&entry| entry == 0)
}

fn inverse(value: u64) -> u64 {
    (0..31).rev().fold(1, |power, bit| {
        power * power % PRIME * if (PRIME - 2) >> bit & 1 == 1 { value } else { 1 } % PRIME
    })
}

impl Oracle {
    fn learn(&mut self, table: &FactorTable, id: FactorId) {
        if matches!(self.status.insert(id, Status::Irreducible), Some(Status::Irreducible)) {
            return;
        }
        let polynomial = table.get(id);
        let all = polynomial.vars().iter().copied().zip(images(polynomial));
        let Some((var, mut image)) = all.max_by_key(|(_, image)| image.len()) else {
            return;
        };
        let scale = inverse(image[image.len() - 1]);
        image.iter_mut().for_each(|entry| *entry = *entry * scale % PRIME);
        self.known.push(Known { id, degrees: polynomial.degrees().collect(), image: (var, image) });
    }

    /// Divides out the known factors from the `first` on. Returns what is left, if anything changed.
    fn trial(
        &self,
        table: &FactorTable,
        id: FactorId,
        first: usize,
        found: &mut BTreeMap<FactorId, i32>,
    ) -> Option<Poly> {
        let (mut quotient, mut cached): (Option<Poly>, _) = (None, None);
        budget::spend(self.known.len() - first);
        for known in &self.known[first..] {
            loop {
                let rest = quotient.as_ref().unwrap_or(table.get(id));
                let (var, image) = &known.image;
                let Ok(place) = rest.vars().binary_search(var) else {
                    break;
                };
                if known.degrees.iter().any(|&(var, degree)| rest.degree(var) < degree)
                    || !divides(image, &cached.get_or_insert_with(|| images(rest))[place])
                {
                    break;
                }
                let Some(next) = rest.div_exact(table.get(known.id)) else {
                    break;
                };
                (quotient, cached) = (Some(next), None);
                *found.entry(known.id).or_default() += 1;
            }
        }
        quotient
    }

    fn split(&mut self, table: &mut FactorTable, id: FactorId, thorough: bool) -> Option<Powers> {
        let mut found = BTreeMap::new();
        let first = match self.status.get(&id) {
            Some(Status::Irreducible) => return None,
            Some(&Status::Tried(count)) if count == self.known.len() && !thorough => return None,
            Some(&Status::Tried(count)) => count,
            None => 0,
            Some(Status::Split(parts)) => {
                for (part, times) in parts.clone() {
                    for (factor, k) in
                        self.split(table, part, thorough).unwrap_or_else(|| smallvec![(part, 1)])
                    {
                        *found.entry(factor).or_default() += k * times;
                    }
                }
                return Some(found.into_iter().collect());
            }
        };
        let rest = self
            .trial(table, id, first, &mut found)
            .map_or(Some(id), |quotient| table.insert(&quotient).1);
        match rest {
            Some(rest) if rest != id => {
                self.status.entry(rest).or_insert(Status::Tried(self.known.len()));
                found.insert(rest, 1);
                self.status.insert(id, Status::Split(found.into_iter().collect()));
                return self.split(table, id, thorough || is_eager(table.get(rest)));
            }
            Some(_) if thorough || is_eager(table.get(id)) => {
                for (factor, times) in table.get(id).factor().1 {
                    let factor = table.insert(&factor).1?;
                    self.learn(table, factor);
                    found.insert(factor, times as i32);
                }
            }
            Some(_) => found = BTreeMap::from([(id, 1)]),
            None => {}
        }
        if found.contains_key(&id) {
            if !matches!(self.status.get(&id), Some(Status::Irreducible)) {
                self.status.insert(id, Status::Tried(self.known.len()));
            }
            return None;
        }
        let powers: Powers = found.into_iter().collect();
        self.status.insert(id, Status::Split(powers.clone()));
        Some(powers)
    }
}

#[derive(Clone, Default)]
struct Shared(Rc<RefCell<Oracle>>);

impl Hints for Shared {
    fn split(
        &mut self,
        table: &mut FactorTable,
        factor: FactorId,
        thorough: bool,
    ) -> Option<Powers> {
        self.0.borrow_mut().split(table, factor, thorough)
    }
}

/// The factors met in a search, which the checker will want to be told.
#[derive(Clone)]
pub(crate) struct Knowledge {
    pub factors: Factors,
    oracle: Shared,
}

impl Default for Knowledge {
    fn default() -> Self {
        let oracle = Shared::default();
        Self { factors: Factors::trusting(Box::new(oracle.clone())), oracle }
    }
}

impl Knowledge {
    /// How many different sums have been met.
    pub(super) fn progress(&self) -> usize {
        self.oracle.0.borrow().status.len()
    }

    /// The hints for a certificate that holds all these searches.
    pub(crate) fn pooled(searches: &[Self]) -> (FactorTable, Box<dyn Hints>) {
        let first = searches.first().cloned().unwrap_or_default();
        let mut table = first.factors.with_table(FactorTable::clone);
        for other in searches.iter().skip(1) {
            for known in &other.oracle.0.borrow().known {
                if let (_, Some(id)) = table.insert(&other.factors.get(known.id)) {
                    first.oracle.0.borrow_mut().learn(&table, id);
                }
            }
        }
        // The table is a copy, so the oracle must not outlive it under the old one.
        let oracle = first.oracle.0.take();
        (table, Box::new(Shared(Rc::new(RefCell::new(oracle)))))
    }
}
