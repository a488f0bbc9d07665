//! Which modular factors belong together, by lattice reduction (van Hoeij, 2002).
//!
//! The logarithmic derivative `f·g′/g` turns products of factors `g` into sums, and has small
//! coefficients for a true factor. So the 0–1 vectors of the true factors are short in a lattice
//! made of those coefficients, which are added one at a time until nothing else is short.

use indexmap::IndexMap;

use super::lattice::{Vector, short_vectors};
use super::univariate::Lifted;
use crate::arith::Int;
use crate::poly::Poly;

/// The irreducible factors, unless the precision is too low to tell them.
pub(super) fn recombine(lifted: &Lifted) -> Option<Vec<Poly>> {
    let (count, var) = (lifted.factors.len(), lifted.var);
    let degree = lifted.product.degree(var);
    // A true factor's coefficients are less than this unit.
    let unit = Int::from(2).pow(lifted.product.factor_height() as u32 + degree.ilog2() + 1);
    let period = lifted.modulus.div_rem(&unit).0;
    let slopes: Vec<_> =
        lifted.factors.iter().map(|factor| logarithmic_derivative(lifted, factor)).collect();
    // The choices are scaled to match what rounding adds to each coefficient of a true factor.
    let (scale, error) = (Int::from(count as i64), Int::from(2 * count as i64 + 2));
    let choice =
        |own: usize| (0..count).map(|k| if k == own { scale.clone() } else { Int::ZERO }).collect();
    let (mut basis, mut bound): (Vec<Vector>, _) = ((0..count).map(choice).collect(), scale.pow(3));
    for power in (0..degree as usize - 1).rev() {
        let column: Vec<_> = slopes.iter().map(|slope| slope[power].div_rem(&unit).0).collect();
        let entry = |row: &Vector| {
            Int::dot(row.iter().zip(&column)).div_exact(&scale).symmetric_residue(&period)
        };
        let entries: Vec<_> = basis.iter().map(entry).collect();
        if entries.iter().all(|entry| entry.bits() <= error.bits() + 8) {
            continue;
        }
        let mut wrap = vec![Int::ZERO; basis[0].len()];
        wrap.push(period.clone());
        basis.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        basis.insert(0, wrap);
        bound += &error.pow(2);
        basis = short_vectors(basis, &bound);
        if let Some(factors) = read_factors(lifted, &basis) {
            return Some(factors);
        }
    }
    read_factors(lifted, &basis)
}

/// The coefficients of `product · factor′ / factor`.
fn logarithmic_derivative(lifted: &Lifted, factor: &Poly) -> Vec<Int> {
    let dense = |poly: &Poly| -> Vec<Int> {
        poly.coefficients(lifted.var).iter().map(|c| c.leading_coefficient().clone()).collect()
    };
    let (mut rest, divisor) =
        (dense(&(&lifted.product * factor.derivative(lifted.var))), dense(factor));
    let degree = divisor.len() - 1;
    for top in (degree..rest.len()).rev() {
        let quotient = rest[top].symmetric_residue(&lifted.modulus);
        rest[top - degree..top]
            .iter_mut()
            .zip(&divisor)
            .for_each(|(entry, c)| *entry -= &(c * &quotient));
        rest[top] = quotient;
    }
    rest.split_off(degree)
}

/// Modular factors on which all vectors agree lie in one true factor. If each such class gives a
/// divisor, those divisors are therefore irreducible.
fn read_factors(lifted: &Lifted, basis: &[Vector]) -> Option<Vec<Poly>> {
    let mut classes: IndexMap<Vec<&Int>, Vec<usize>> = IndexMap::new();
    for place in 0..lifted.factors.len() {
        classes.entry(basis.iter().map(|row| &row[place]).collect()).or_default().push(place);
    }
    if classes.len() > basis.len() {
        return None;
    }
    let divisor = |class: &Vec<usize>| {
        Some(lifted.candidate(class)).filter(|f| lifted.product.div_exact(f).is_some())
    };
    classes.values().map(divisor).collect()
}
