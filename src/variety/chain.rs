//! Triangular sets, and the test that one describes an irreducible variety.
//!
//! A chain stands for the closure of its zeros at which no leading coefficient vanishes. If each
//! element is irreducible over the field of the earlier ones, a polynomial vanishes there exactly
//! when its pseudo-remainder is zero (Ritt; Wu, *Mechanical Theorem Proving in Geometries*).

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::radicals::{completed, square_root};
use super::symbols::Class;
use crate::arith::Int;
use crate::groebner::Order;
use crate::ideal::{Ideal, Ring};
use crate::poly::{Poly, Var};

/// Small enough to find roots by trying every residue.
const FIRST_PRIME: u64 = 101;
const MODULAR_TRIES: usize = 64;

/// Polynomials whose last variables increase.
#[derive(Clone, Debug, Default)]
pub(super) struct Chain(pub Vec<Poly>);

/// The last variable of a polynomial that is not constant.
pub(super) fn top(poly: &Poly) -> Var {
    *poly.vars().last().expect("the polynomial is not constant")
}

/// A remainder of a multiple of `poly` by a divisor of the leading coefficient's powers.
pub(crate) fn pseudo_remainder(mut poly: Poly, divisor: &Poly, var: Var) -> Poly {
    let (degree, leading) = (divisor.degree(var), divisor.leading_in(var));
    while let Some(excess) = poly.degree(var).checked_sub(degree) {
        let own = poly.leading_in(var);
        let common = own.gcd(&leading);
        poly = poly * leading.cancel(&common)
            - divisor * own.cancel(&common) * Poly::monomial([(var, excess)]);
    }
    poly
}

impl Chain {
    pub(super) fn tops(&self) -> Vec<Var> {
        self.0.iter().map(top).collect()
    }

    pub(super) fn element(&self, var: Var) -> Option<&Poly> {
        self.0.iter().find(|poly| top(poly) == var)
    }

    pub(super) fn initials(&self) -> impl Iterator<Item = Poly> {
        self.0.iter().map(|poly| poly.leading_in(top(poly)))
    }

    pub(super) fn remainder(&self, poly: &Poly) -> Poly {
        self.0
            .iter()
            .rev()
            .fold(poly.clone(), |poly, divisor| pseudo_remainder(poly, divisor, top(divisor)))
    }

    pub(super) fn annihilates(&self, poly: &Poly) -> bool {
        self.remainder(poly).is_zero()
    }

    /// The elements on which some variables depend, and all the variables met on the way.
    pub(super) fn support(
        &self,
        variables: impl IntoIterator<Item = Var>,
    ) -> (Self, BTreeSet<Var>) {
        let (mut variables, mut elements) = (BTreeSet::from_iter(variables), Vec::new());
        for poly in self.0.iter().rev() {
            if variables.contains(&top(poly)) {
                variables.extend(poly.vars());
                elements.insert(0, poly.clone());
            }
        }
        (Self(elements), variables)
    }

    /// `None` if the chain is irreducible. Otherwise equations of which each of its zeros has to
    /// satisfy one, each of lower degree than the element with the same last variable.
    pub(super) fn split(&self, ring: &Ring, rng: &mut Rng) -> Option<Vec<Poly>> {
        for length in 2..=self.0.len() {
            let (prefix, last) = (Self(self.0[..length].to_vec()), &self.0[length - 1]);
            if Self(self.0[..length - 1].to_vec()).annihilates(&last.leading_in(top(last))) {
                return Some(Vec::new());
            } else if prefix.is_visibly_irreducible(ring, rng) {
                continue;
            }
            let own = prefix.support([top(last)]).0;
            let chains = (own.0.len() < length).then_some(&own).into_iter().chain([&prefix]);
            if let Some(factors) = chains.filter_map(|chain| chain.factors_of_last(ring)).next() {
                return Some(factors);
            }
        }
        None
    }

    fn ideal(&self, ring: &Ring, elements: Vec<Poly>) -> Ideal {
        ring.over(self.tops().into_iter().rev()).ideal(elements)
    }

    fn degree(&self) -> Int {
        self.0.iter().fold(Int::ONE, |product, poly| {
            &product * &Int::from(i64::from(poly.degree(top(poly))))
        })
    }

    /// The distinct factors of the last element over the earlier ones, unless it is irreducible.
    fn factors_of_last(&self, ring: &Ring) -> Option<Vec<Poly>> {
        if let Some((last, lower)) =
            self.0.split_last().filter(|_| self.0.iter().all(|poly| poly.degree(top(poly)) == 2))
        {
            let (slope, discriminant) = completed(last);
            let root = square_root(lower, &discriminant)?;
            let scaled = slope * root.denominator();
            let mut factors = vec![&scaled - root.numerator(), &scaled + root.numerator()];
            factors.dedup();
            return Some(factors);
        }
        let primes = self.ideal(ring, self.0.clone()).minimal_primes();
        if matches!(&primes[..], [only] if only.hilbert_series().degree() == self.degree()) {
            return None;
        }
        let var = top(self.0.last()?);
        let factor = |prime: &Ideal| {
            prime.basis_in(&Order::Lex).polynomials().into_iter().find(|poly| poly.contains(var))
        };
        Some(primes.iter().filter_map(factor).collect())
    }

    /// A sufficient test: a factorisation of the last element would survive at a simple zero of the
    /// earlier ones, modulo a prime or with integers for the free variables.
    fn is_visibly_irreducible(&self, ring: &Ring, rng: &mut Rng) -> bool {
        let Some((last, earlier)) = self.0.split_last() else {
            return true;
        };
        let (tops, variables) = (self.tops(), self.support(self.tops()).1);
        let free: Vec<Var> = variables.into_iter().filter(|var| !tops.contains(var)).collect();
        if last.degree(top(last)) <= 3 {
            let primes =
                (FIRST_PRIME..).filter(|&n| (2..n).take_while(|d| d * d <= n).all(|d| n % d != 0));
            return primes.take(MODULAR_TRIES).any(|prime| {
                let mut point = free.iter().map(|&var| (var, rng.u64(..prime))).collect();
                has_inert_point(earlier, last, prime, &mut point)
            });
        }
        let values: Vec<(Var, Poly)> =
            free.iter().map(|&var| (var, Poly::from(rng.i64(2..200)))).collect();
        let special = |poly: &Poly| {
            values.iter().fold(poly.clone(), |poly, (var, value)| poly.substitute(*var, value))
        };
        let fibre = self.ideal(ring, self.0.iter().map(special).collect());
        !free.is_empty()
            && fibre.dimension() == Some(0)
            && matches!(&fibre.minimal_primes()[..], [only] if only.hilbert_series().degree() == self.degree())
    }
}

/// The factors of an irreducible polynomial over ℚ(√d), if there are two. `root` stands for √d.
pub(crate) fn conjugate_factors(poly: &Poly, d: &Int, root: Var) -> Option<Vec<Poly>> {
    let lowest = Class::Constant.var(0);
    let chain = Chain(vec![Poly::var(lowest).pow(2) - Poly::constant(d.clone()), poly.clone()]);
    let factors = chain.split(&Ring::new(&[]), &mut Rng::with_seed(6))?;
    let renamed = |factor: &Poly| {
        factor.primitive_in(top(poly)).rename(|var| if var == lowest { root } else { var })
    };
    Some(factors.iter().map(renamed).collect())
}

/// Whether `point` extends to a simple zero of `earlier` over which `last` has no root.
fn has_inert_point(
    earlier: &[Poly],
    last: &Poly,
    prime: u64,
    point: &mut BTreeMap<Var, u64>,
) -> bool {
    let poly = earlier.first().unwrap_or(last);
    let var = top(poly);
    let coefficients = Vec::from_iter(
        poly.coefficients(var).iter().map(|c| c.evaluate_mod(prime, |var| point[&var])),
    );
    if coefficients.last() == Some(&0) {
        return false;
    }
    crate::budget::spend(prime as usize * coefficients.len());
    // The value and the derivative, by Horner's rule.
    let at = |x: u64| {
        coefficients.iter().rev().fold((0, 0), |(value, slope), c| {
            ((value * x + c) % prime, (slope * x + value) % prime)
        })
    };
    let mut roots = (0..prime).filter(|&x| at(x).0 == 0);
    if earlier.is_empty() {
        return roots.next().is_none();
    }
    roots.filter(|&x| at(x).1 != 0).any(|root| {
        point.insert(var, root);
        has_inert_point(&earlier[1..], last, prime, point)
    })
}
