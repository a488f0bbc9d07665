//! Division with quotients, and bases that remember how they arose from their generators.

use super::buchberger::observed_basis;
use super::domain::{Coefficients, Integers, Parameters};
use super::has_parameters;
use super::monomials::Monomials;
use super::order::Order;
use super::pairs::Element;
use super::polynomial::{System, read, write};
use super::reduction::{Multiple, Reduction};
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// The identity `scale · p = Σ cofactors[i] · generators[i] + remainder` for some polynomial p.
/// The scale is not zero and holds only parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Division {
    pub scale: Poly,
    pub cofactors: Vec<Poly>,
    pub remainder: Poly,
}

/// Divides by any list of polynomials, preferring the earlier divisors.
pub(crate) fn divide(
    dividend: &Poly,
    divisors: &[Poly],
    variables: &[Var],
    order: &Order,
) -> Division {
    if has_parameters(divisors.iter().chain([dividend]), variables) {
        divide_over(Parameters, dividend, divisors, variables, order)
    } else {
        divide_over(Integers, dividend, divisors, variables, order)
    }
}

fn divide_over<D: Coefficients>(
    domain: D,
    dividend: &Poly,
    divisors: &[Poly],
    variables: &[Var],
    order: &Order,
) -> Division {
    let mut system = System::read(domain, divisors, variables, order);
    let (leads, table) = (system.leads(), &mut system.table);
    let (dividend, one) = (read(domain, table, dividend, variables), table.one());
    let mut reduction =
        Reduction::new(domain, table, Element(divisors.len() as u32), one, &dividend);
    reduction.divide(table, &leads, &system.polynomials);
    let remainder = write(domain, table, reduction.take_remainder().terms(), variables);
    let mut cofactors = vec![Poly::zero(); divisors.len() + 1];
    for (element, cofactor) in collect(domain, table, reduction.into_multiples(), variables) {
        cofactors[element.index()] = -cofactor;
    }
    Division { scale: -cofactors.pop().unwrap_or_default(), cofactors, remainder }
}

/// The cofactor of each element that occurs among the multiples, in increasing order.
pub(super) fn collect<D: Coefficients>(
    domain: D,
    table: &Monomials,
    mut multiples: Vec<Multiple<D::Value>>,
    variables: &[Var],
) -> Vec<(Element, Poly)> {
    multiples.order_by_key(|multiple| multiple.element);
    let cofactor = |group: &[Multiple<D::Value>]| {
        let terms = group.iter().map(|multiple| (multiple.factor, &multiple.coefficient));
        (group[0].element, write(domain, table, terms, variables))
    };
    multiples.chunk_by(|a, b| a.element == b.element).map(cofactor).collect()
}

/// The reduced basis, each element with its division by the generators, which leaves nothing.
pub(crate) fn basis_with_cofactors(
    generators: &[Poly],
    variables: &[Var],
    order: &Order,
) -> Vec<(Poly, Division)> {
    if has_parameters(generators, variables) {
        track(Parameters, generators, variables, order)
    } else {
        track(Integers, generators, variables, order)
    }
}

fn track<D: Coefficients>(
    domain: D,
    generators: &[Poly],
    variables: &[Var],
    order: &Order,
) -> Vec<(Poly, Division)> {
    let mut origins = Vec::new();
    let record = |table: &Monomials, reduction: Reduction<D>, content: D::Value| {
        let mut terms = Vec::new();
        domain.scatter(&content, |powers, c| terms.push((powers, c.clone())));
        let parts = collect(domain, table, reduction.into_multiples(), variables);
        origins.push((Poly::from_terms(terms), parts));
    };
    let system = System::read(domain, generators, variables, order);
    let basis = observed_basis(domain, system, record).write(domain, variables);

    // Only the ancestors of the final elements are multiplied out.
    let (count, total) = (generators.len(), generators.len() + origins.len());
    let mut needed: Vec<bool> = (0..total).map(|index| index + basis.len() >= total).collect();
    for (index, (_, parts)) in origins.iter().enumerate().rev() {
        if needed[count + index] {
            parts.iter().for_each(|part| needed[part.0.index()] = true);
        }
    }
    let unit = |index| Division {
        scale: Poly::one(),
        cofactors: (0..count).map(|other| i64::from(other == index).into()).collect(),
        remainder: Poly::zero(),
    };
    let mut divisions: Vec<_> = (0..count).map(unit).collect();
    for ((content, parts), &needed) in origins.iter().zip(&needed[count..]) {
        let parts = if needed { parts.as_slice() } else { &[] };
        divisions.push(combine(&divisions, count, content, parts));
    }
    basis.into_iter().rev().zip(divisions.into_iter().rev()).rev().collect()
}

/// The division of `Σ cofactor · element / content`, from those of the elements.
fn combine(
    divisions: &[Division],
    count: usize,
    content: &Poly,
    parts: &[(Element, Poly)],
) -> Division {
    let scales = parts.iter().map(|part| &divisions[part.0.index()].scale);
    let common = scales.fold(Poly::one(), |lcm, scale| scale.cancel(&lcm.gcd(scale)) * lcm);
    let mut cofactors = vec![Poly::zero(); count];
    for (element, cofactor) in parts {
        let division = &divisions[element.index()];
        let factor = common.cancel(&division.scale) * cofactor;
        for (sum, term) in cofactors.iter_mut().zip(&division.cofactors) {
            *sum = &*sum + &factor * term;
        }
    }
    let scale = common * content;
    let shared = cofactors.iter().fold(scale.clone(), |shared, cofactor| shared.gcd(cofactor));
    Division {
        scale: scale.cancel(&shared),
        cofactors: cofactors.iter().map(|cofactor| cofactor.cancel(&shared)).collect(),
        remainder: Poly::zero(),
    }
}
