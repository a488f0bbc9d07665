//! Certified roots of polynomials in one variable, and solutions of polynomial systems.
//!
//! A root is a squarefree polynomial with a region that holds just one of its roots. Regions
//! shrink on demand. Intervals show that a value is not zero, and only a gcd shows that it is.

mod complex;
mod dense;
mod isolate;
mod point;
mod real;
mod system;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, OnceLock};

use rustc_hash::FxHashMap;

use crate::groebner::parallel::lock;
use crate::poly::{Poly, Var};
use dense::Dense;
use point::Disc;
pub(crate) use real::{RealRoot, real_roots};
pub(crate) use system::{RealSolution, Zeros, solve};

/// A squarefree polynomial, shared by its roots.
#[derive(Debug)]
struct Defining {
    poly: Poly,
    variable: Var,
    dense: Dense,
    factors: OnceLock<Vec<Poly>>,
    /// The results of [`Defining::split`], since every root tends to be asked the same.
    splits: Mutex<FxHashMap<Poly, Arc<[Dense; 2]>>>,
}

impl Defining {
    fn new(poly: &Poly) -> Arc<Self> {
        Self::of_squarefree(poly.squarefree().1.into_iter().map(|factor| factor.0).product())
    }

    fn of_squarefree(poly: Poly) -> Arc<Self> {
        let variable = poly.vars().first().copied().unwrap_or(Var(0));
        Arc::new(Self {
            dense: Dense::from(&poly),
            variable,
            poly,
            factors: OnceLock::new(),
            splits: Mutex::default(),
        })
    }

    /// The gcd with another polynomial, and the cofactor of that gcd.
    fn split(&self, other: &Poly) -> Arc<[Dense; 2]> {
        if let Some(parts) = lock(&self.splits).get(other) {
            return parts.clone();
        }
        let common = self.poly.gcd(other);
        let parts = Arc::new([&common, &self.poly.cancel(&common)].map(Dense::from));
        lock(&self.splits).insert(other.clone(), parts.clone());
        parts
    }

    fn factors(&self) -> &[Poly] {
        self.factors
            .get_or_init(|| self.poly.factor().1.into_iter().map(|factor| factor.0).collect())
    }
}

trait Root {
    fn defining(&self) -> &Arc<Defining>;

    /// A disc that holds the root, with about `bits` bits in its centre.
    fn disc(&mut self, bits: i64) -> Disc;

    /// Whether a polynomial vanishes at the root. The root belongs either to its gcd with the
    /// defining polynomial or to the cofactor, and intervals rule out the other one.
    fn is_root_of(&mut self, poly: &Poly) -> bool {
        let parts = self.defining().split(poly);
        let [common, cofactor] = &*parts;
        if common.degree() == 0 || cofactor.degree() == 0 {
            return cofactor.degree() == 0;
        }
        precisions(64, |bits| {
            let disc = self.disc(bits);
            let is_ruled_out = |part: &Dense| part.image(&disc).excludes_zero();
            if is_ruled_out(cofactor) { Some(true) } else { is_ruled_out(common).then_some(false) }
        })
    }
}

/// Doubles a number of bits until `attempt` succeeds.
fn precisions<T>(mut bits: i64, mut attempt: impl FnMut(i64) -> Option<T>) -> T {
    loop {
        if let Some(result) = attempt(bits) {
            return result;
        }
        bits *= 2;
    }
}

/// Enough bits for this many digits and a good many more.
fn bits_for_digits(digits: usize) -> i64 {
    (digits as f64 * std::f64::consts::LOG2_10) as i64 + 64
}
