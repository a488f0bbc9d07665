//! Proofs that a basis found modulo primes is the basis over ℚ.
//!
//! Exact division shows that a candidate is a Gröbner basis of an ideal that contains the
//! generators. It does not show that the ideal is no larger. For homogeneous generators that
//! follows from the leading monomials being those found modulo a prime, since a Hilbert function
//! can only grow there (Arnold, "Modular algorithms for computing Gröbner bases", 2003,
//! Theorem 7.1). So the proof goes through the homogenised generators.

use super::buchberger::reduced;
use super::domain::Integers;
use super::modular::likely_basis;
use super::monomials::Monomials;
use super::order::Order;
use super::pairs::{Element, Lead, Pairs};
use super::parallel;
use super::polynomial::{Polynomial, System};
use super::reduction::Reduction;
use super::refute::derive_one;
use super::settings::{Progress, Settings};
use crate::arith::{Int, RandomPrimes};

/// The reduced grevlex basis, proved.
pub(super) fn proved_grevlex_basis(
    generators: &System<Int>,
    primes: &mut RandomPrimes,
    settings: &Settings,
) -> System<Int> {
    let homogeneous = generators.homogenized(&Order::GrevLex);
    loop {
        let candidate = likely_basis(&homogeneous, primes, settings);
        if generates(&candidate, &homogeneous, settings) && is_groebner(&candidate, settings) {
            return reduced(Integers, candidate.dehomogenized(&Order::GrevLex));
        }
    }
}

/// Whether a reduced candidate, in any order, is the basis of the generators' ideal.
pub(super) fn is_basis_of(
    candidate: &System<Int>,
    generators: &System<Int>,
    primes: &mut RandomPrimes,
    settings: &Settings,
) -> bool {
    if candidate.is_unit() {
        return derive_one(&generators.reordered(&Order::GrevLex), primes).is_some();
    }
    let proved = proved_grevlex_basis(generators, primes, settings);
    generates(&proved, candidate, settings)
        && (proved.leading_exponents().eq(candidate.leading_exponents())
            && *candidate.table.order() == Order::GrevLex
            || generates(candidate, generators, settings) && is_groebner(candidate, settings))
}

/// Whether division by `basis` takes every member to zero.
pub(super) fn generates(basis: &System<Int>, members: &System<Int>, settings: &Settings) -> bool {
    let start = |table: &mut Monomials, member: &Polynomial<Int>| {
        let terms =
            member.terms().map(|(mono, c)| (table.intern_from(&members.table, mono), c.clone()));
        let (member, one): (Polynomial<Int>, _) = (terms.collect(), table.one());
        Reduction::new(Integers, table, Element(0), one, &member)
    };
    all_reduce_to_zero(basis, &members.polynomials, start, settings)
}

/// Buchberger's criterion, for a list in which no leading monomial divides another.
fn is_groebner(basis: &System<Int>, settings: &Settings) -> bool {
    let (mut table, mut pairs) = (basis.table.clone(), Pairs::default());
    basis.leads().into_iter().for_each(|lead| pairs.insert(&mut table, lead, 0));
    let mut pending = Vec::new();
    while let Some(degree) = pairs.least_sugar() {
        pending.extend(pairs.take(&table, degree, usize::MAX).iter().map(|pair| pair.elements));
    }
    let start = |table: &mut Monomials, &pair: &_| {
        Reduction::of_pair(Integers, table, &basis.polynomials, pair)
    };
    all_reduce_to_zero(basis, &pending, start, settings)
}

fn all_reduce_to_zero<T: Sync>(
    basis: &System<Int>,
    items: &[T],
    start: impl Fn(&mut Monomials, &T) -> Reduction<Integers> + Sync,
    settings: &Settings,
) -> bool {
    let leads: Vec<Lead> = basis.leads();
    let vanishes = |table: &mut Monomials, (index, item)| {
        (settings.progress)(Progress::Proving { pairs_left: items.len() - index });
        let mut reduction = start(table, item);
        reduction.divide(table, &leads, &basis.polynomials);
        reduction.take_remainder().is_zero()
    };
    let table = || basis.table.clone();
    !parallel::map_with(settings.threads, items.iter().enumerate(), table, vanishes)
        .contains(&false)
}
