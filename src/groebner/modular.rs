//! Reduced bases modulo a prime, and likely ones over ℚ, by F4.
//!
//! F4 is at its best in grevlex. For an order that is not graded, a zero-dimensional ideal is
//! therefore computed in grevlex and converted.

use super::f4::{F4, Strategy};
use super::lift::{Image, lift};
use super::order::Order;
use super::polynomial::{Polynomial, System};
use super::quotient::{Converter, is_zero_dimensional};
use super::settings::{Certainty, Settings};
use super::trace::Trace;
use crate::arith::{Fields, Int, Lanes, Prime, RandomPrimes, RationalVector};

/// The generators in grevlex, if going through that order may pay.
fn detour<V: Clone>(generators: &System<V>) -> Option<System<V>> {
    let may_be_finite = generators.leads().len() >= generators.table.variables();
    (may_be_finite && !generators.table.order().is_graded())
        .then(|| generators.reordered(&Order::GrevLex))
}

pub(super) fn basis_modulo(
    generators: System<u32>,
    prime: Prime,
    settings: &Settings,
) -> (System<u32>, Certainty) {
    let run = |system: System<u32>| {
        let sugar = !system.table.order().is_graded();
        F4::new(
            system,
            prime,
            Strategy {
                randomized: settings.proof_work.is_some(),
                sugar,
            },
            settings,
        )
        .basis()
    };
    if let Some((graded, certainty)) = detour(&generators).map(run)
        && is_zero_dimensional(&graded)
    {
        let spread = |p: &Polynomial<u32>| p.coefficients.iter().map(|&c| Lanes([c; _])).collect();
        let coefficients: Vec<_> = graded.polynomials.iter().map(spread).collect();
        let converter = Converter::new(&graded, generators.table.order());
        let image = converter.convert(&Fields::uniform(prime), &coefficients);
        let Image { shape, vectors } = image.expect("lanes with one prime agree on what is zero");
        let first_lanes = vectors
            .into_iter()
            .map(|vector| vector.iter().map(|lanes| lanes.0[0]).collect());
        return (
            shape.system(&generators.table, first_lanes, |&c| c == 0),
            certainty,
        );
    }
    run(generators)
}

/// The reduced basis over ℚ with primitive elements, by increasing leading monomial.
pub(super) fn likely_basis(
    generators: &System<Int>,
    primes: &mut RandomPrimes,
    settings: &Settings,
) -> System<Int> {
    if let Some(graded) = detour(generators) {
        while let trace = Trace::learn(&graded, primes, settings)
            && is_zero_dimensional(&trace.basis)
        {
            let converter = Converter::new(&trace.basis, generators.table.order());
            let image = |fields: &Fields| converter.convert(fields, &trace.replay(fields)?);
            if let Some((shape, vectors)) = lift(primes, settings, image) {
                let numerators = vectors.into_iter().map(|vector| vector.numerators);
                return shape.system(&generators.table, numerators, Int::is_zero);
            }
        }
    }
    loop {
        if let Some(basis) =
            lift_trace(Trace::learn(generators, primes, settings), primes, settings)
        {
            return basis;
        }
    }
}

/// The basis over ℚ that a trace computes, unless its prime was unlucky.
pub(super) fn lift_trace(
    trace: Trace,
    primes: &mut RandomPrimes,
    settings: &Settings,
) -> Option<System<Int>> {
    let image = |fields: &Fields| match trace.basis.is_unit() {
        true => Some(Image {
            shape: (),
            vectors: vec![vec![Lanes::ONE]],
        }),
        false => Some(Image {
            shape: (),
            vectors: trace.replay(fields)?,
        }),
    };
    let ((), vectors) = lift(primes, settings, image)?;
    let with_coefficients = |(polynomial, vector): (Polynomial<u32>, RationalVector)| Polynomial {
        monomials: polynomial.monomials,
        coefficients: vector.numerators,
    };
    let polynomials = trace
        .basis
        .polynomials
        .into_iter()
        .zip(vectors)
        .map(with_coefficients);
    Some(System {
        polynomials: polynomials.collect(),
        table: trace.basis.table,
    })
}
