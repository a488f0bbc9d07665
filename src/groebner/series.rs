//! The Hilbert series of a monomial ideal I, by splitting on a pivot p:
//! H(I) = H(I + p) + t^deg(p)·H(I : p) (Bigatti, "Computation of Hilbert–Poincaré series", 1997).

use crate::budget;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

pub(crate) type Exponents = Vec<u32>;

const T: Var = Var(0);

fn power(exponent: u32) -> Poly {
    Poly::var(T).pow(exponent)
}

pub(crate) fn one_minus_power(exponent: u32) -> Poly {
    Poly::one() - power(exponent)
}

/// The series times (1 − t) for each variable.
pub(crate) fn numerator(generators: Vec<Exponents>) -> Poly {
    let (mut sum, mut pending) = (Poly::zero(), vec![(0, minimal(generators))]);
    while let Some((shift, mut generators)) = pending.pop() {
        let Some((variable, exponent)) = pivot(&generators) else {
            let factors =
                generators.iter().map(|generator| one_minus_power(generator.iter().sum()));
            sum = sum + factors.product::<Poly>() * power(shift);
            continue;
        };
        let mut quotient = generators.clone();
        quotient.iter_mut().for_each(|g| g[variable] = g[variable].saturating_sub(exponent));
        pending.push((shift + exponent, minimal(quotient)));
        let mut pivot = vec![0; generators[0].len()];
        pivot[variable] = exponent;
        generators.retain(|generator| generator[variable] < exponent);
        generators.push(pivot);
        pending.push((shift, generators));
    }
    sum
}

/// A median power of the commonest variable, unless the generators are pairwise coprime.
fn pivot(generators: &[Exponents]) -> Option<(usize, u32)> {
    let uses = |variable: &usize| generators.iter().filter(|g| g[*variable] > 0).count();
    let variable = (0..generators.first()?.len()).max_by_key(uses).filter(|v| uses(v) > 1)?;
    // The pure power, if there is one, is the highest, so the lower median is not in the ideal.
    let mut exponents: Vec<_> = generators.iter().map(|g| g[variable]).filter(|&e| e > 0).collect();
    exponents.sort_unstable();
    Some((variable, exponents[(exponents.len() - 1) / 2]))
}

pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(x, y)| x <= y)
}

/// The generators that no other divides.
pub(crate) fn minimal(mut generators: Vec<Exponents>) -> Vec<Exponents> {
    generators.order_by_key(|generator| generator.iter().sum::<u32>());
    let mut kept: Vec<Exponents> = Vec::new();
    for generator in generators {
        budget::spend(1 + kept.len());
        if !kept.iter().any(|divisor| divides(divisor, &generator)) {
            kept.push(generator);
        }
    }
    kept
}
