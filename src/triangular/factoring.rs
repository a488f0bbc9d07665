//! Factoring equations in unknowns: over the parameters, and over the tower by norms (Trager, 1976).

use std::collections::BTreeSet;

use super::radicals::content;
use crate::certificate::{Element, Field, Powers, Symbol};
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// Symbols become variables from these numbers on, beyond any parameter.
const FIRST_ROOT: u32 = 1 << 20;
const FIRST_UNKNOWN: u32 = 1 << 21;
/// The largest degree of a norm that is worth factoring.
const LARGEST_NORM: usize = 150;

fn var_of(symbol: Symbol) -> Var {
    match symbol {
        Symbol::Root(index) => Var(FIRST_ROOT + index as u32),
        Symbol::Unknown(index) => Var(FIRST_UNKNOWN + index as u32),
    }
}

/// The element without its content, as one polynomial in parameters and symbols.
pub(crate) fn flatten(field: &Field, element: &Element) -> Poly {
    fn expand(field: &Field, element: &Element) -> Poly {
        match element {
            Element::Base(product) => field
                .factors
                .with_table(|table| table.expand(&product.powers))
                .scale(&product.numerator),
            Element::Series(symbol, parts) => {
                let var = Poly::var(var_of(*symbol));
                parts.iter().rev().fold(Poly::zero(), |sum, part| sum * &var + expand(field, part))
            }
        }
    }
    let Some(scale) = content(element).inverse() else {
        return Poly::zero();
    };
    expand(field, &element.map(&|product| product.times(&scale)))
}

fn unflatten(field: &Field, polynomial: &Poly) -> Element {
    let Some(&var) = polynomial.vars().last().filter(|var| var.0 >= FIRST_ROOT) else {
        return Element::Base(field.factors.polynomial(polynomial));
    };
    let symbol = match var.0.checked_sub(FIRST_UNKNOWN) {
        Some(index) => Symbol::Unknown(index as usize),
        None => Symbol::Root((var.0 - FIRST_ROOT) as usize),
    };
    Element::series(
        symbol,
        polynomial.coefficients(var).iter().map(|part| unflatten(field, part)).collect(),
    )
}

/// The factors of the product of the conjugates of a unit.
pub(super) fn norm_factors(field: &Field, element: &Element) -> Powers {
    let mut norm = element.clone();
    while let Some(adjugate) = field.adjugate(&norm) {
        norm = field.mul(&norm, &adjugate);
    }
    field.factors.factored(norm.leading()).powers
}

/// The factors with unknowns in them, treating the roots as independent.
pub(super) fn factor_formally(field: &Field, equation: &Element) -> Vec<(Element, u32)> {
    let factors = flatten(field, equation).factor().1;
    factors
        .iter()
        .map(|(factor, times)| (unflatten(field, factor), *times))
        .filter(|(factor, _)| !factor.is_known())
        .collect()
}

/// The roots that an element mentions, and those that their equations do.
fn roots_of(field: &Field, element: &Element, found: &mut BTreeSet<usize>) {
    if let Element::Series(symbol, parts) = element {
        parts.iter().for_each(|part| roots_of(field, part, found));
        if let Symbol::Root(index) = *symbol {
            add_root(field, index, found);
        }
    }
}

fn add_root(field: &Field, index: usize, found: &mut BTreeSet<usize>) {
    if found.insert(index) {
        field.relations()[index].iter().for_each(|part| roots_of(field, part, found));
    }
}

fn monic(field: &Field, polynomial: &Element, unknown: Symbol) -> Option<Element> {
    Some(field.mul(polynomial, &field.inverse(&polynomial.coefficients(unknown).pop()?).ok()?))
}

/// Euclid's algorithm for polynomials in one unknown. The result is monic.
pub(super) fn gcd(field: &Field, a: &Element, b: &Element, unknown: Symbol) -> Option<Element> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        b = monic(field, &b, unknown)?;
        (a, b) = (b.clone(), field.pseudo_remainder(a, &b, unknown));
    }
    monic(field, &a, unknown)
}

/// The distinct monic irreducible factors, lowest degree first, of a polynomial in one unknown over
/// the roots in it and `also`. `None` if that is too much work.
pub(super) fn factor_over_tower(
    field: &Field,
    polynomial: &Element,
    unknown: Symbol,
    also: &[usize],
) -> Option<Vec<Element>> {
    let mut roots = BTreeSet::new();
    roots_of(field, polynomial, &mut roots);
    also.iter().for_each(|&index| add_root(field, index, &mut roots));
    let coefficients = polynomial.coefficients(unknown);
    let degree = roots.iter().fold(coefficients.len() - 1, |degree, &index| {
        degree.saturating_mul(field.relations()[index].len())
    });
    if degree > LARGEST_NORM {
        return None;
    }
    // For the norm the unknown has to be a parameter, below the roots.
    let stand_in = var_of(unknown);
    let parameter = Element::Base(field.factors.polynomial(&Poly::var(stand_in)));
    let mut best = None;
    for step in 1..4 {
        let multiples = roots.iter().zip(1..).map(|(&index, k)| {
            field.mul(&Element::integer(step * k), &Element::symbol(Symbol::Root(index)))
        });
        let shift = multiples.fold(Element::integer(0), |sum, part| field.add(&sum, &part));
        let mut powers =
            norm_factors(field, &field.horner(&coefficients, &field.sub(&parameter, &shift)));
        powers.retain(|(id, _)| field.factors.get(*id).contains(stand_in));
        let is_squarefree = powers.iter().all(|&(_, k)| k == 1);
        best = Some((powers, field.add(&Element::symbol(unknown), &shift)));
        if is_squarefree {
            break;
        }
    }
    let (powers, shifted) = best?;
    if let [(_, 1)] = powers[..] {
        return Some(vec![monic(field, polynomial, unknown)?]);
    }
    let mut factors = Vec::new();
    for (id, _) in powers {
        let parts = unflatten(field, &field.factors.get(id)).coefficients(unknown);
        let reduced = parts.iter().rev().fold(Element::integer(0), |sum, part| {
            field.pseudo_remainder(
                field.add(&field.mul(&sum, &shifted), part),
                &monic(field, polynomial, unknown).unwrap_or(polynomial.clone()),
                unknown,
            )
        });
        factors
            .extend(gcd(field, polynomial, &reduced, unknown).filter(|factor| !factor.is_known()));
    }
    factors.order_by_key(|factor| factor.coefficients(unknown).len());
    Some(factors)
}
