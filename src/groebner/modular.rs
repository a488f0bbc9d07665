//! Reduced bases modulo a prime, and likely ones over ℚ.

use super::lift::{Image, lift};
use super::polynomial::{Polynomial, System};
use super::quotient::Converter;
use super::route::Runner;
use super::settings::{Certainty, Settings};
use super::trace::Trace;
use crate::arith::{Fields, Int, Lanes, Prime, RandomPrimes, RationalVector};

pub(super) fn basis_modulo(
    generators: System<u32>,
    prime: Prime,
    settings: &Settings,
) -> (System<u32>, Certainty) {
    let order = generators.table.order();
    let (basis, _, certainty) =
        Runner::new(prime, settings.proof_work.is_some(), settings).explore(&generators);
    if basis.table.order() == order {
        return (basis, certainty);
    }
    let spread = |p: &Polynomial<u32>| p.coefficients.iter().map(|&c| Lanes([c; _])).collect();
    let coefficients: Vec<_> = basis.polynomials.iter().map(spread).collect();
    let image = Converter::new(&basis, order).convert(&Fields::uniform(prime), &coefficients);
    let Image { shape, vectors } = image.expect("lanes with one prime agree on what is zero");
    let first_lanes =
        vectors.into_iter().map(|vector| vector.iter().map(|lanes| lanes.0[0]).collect());
    (shape.system(&generators.table, first_lanes, |&c| c == 0), certainty)
}

/// The reduced basis over ℚ with primitive elements, by increasing leading monomial.
pub(super) fn likely_basis(
    generators: &System<Int>,
    primes: &mut RandomPrimes,
    settings: &Settings,
) -> System<Int> {
    loop {
        let trace = Trace::learn(generators, primes, settings);
        let lifted = match trace.basis.table.order() == generators.table.order() {
            true => lift_trace(trace, primes, settings),
            false => lift_conversion(&trace, generators, primes, settings),
        };
        if let Some(basis) = lifted {
            return basis;
        }
    }
}

/// The conversion over ℚ of a trace's basis to the generators' order.
fn lift_conversion(
    trace: &Trace,
    generators: &System<Int>,
    primes: &mut RandomPrimes,
    settings: &Settings,
) -> Option<System<Int>> {
    let converter = Converter::new(&trace.basis, generators.table.order());
    let image = |fields: &Fields| converter.convert(fields, &trace.replay(fields)?);
    let (shape, vectors) = lift(primes, settings, image)?;
    let numerators = vectors.into_iter().map(|vector| vector.numerators);
    Some(shape.system(&generators.table, numerators, Int::is_zero))
}

/// The basis over ℚ that a trace computes, unless its prime was unlucky.
fn lift_trace(trace: Trace, primes: &mut RandomPrimes, settings: &Settings) -> Option<System<Int>> {
    let image = |fields: &Fields| match trace.basis.is_unit() {
        true => Some(Image { shape: (), vectors: vec![vec![Lanes::ONE]] }),
        false => Some(Image { shape: (), vectors: trace.replay(fields)? }),
    };
    let ((), vectors) = lift(primes, settings, image)?;
    let with_coefficients = |(polynomial, vector): (Polynomial<u32>, RationalVector)| Polynomial {
        monomials: polynomial.monomials,
        coefficients: vector.numerators,
    };
    let polynomials = trace.basis.polynomials.into_iter().zip(vectors).map(with_coefficients);
    Some(System { polynomials: polynomials.collect(), table: trace.basis.table })
}
