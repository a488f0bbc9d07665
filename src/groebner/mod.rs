//! Gröbner bases over ℚ, prime fields and ℚ(parameters). This layer knows no geometry.
//!
//! Every function takes the variables largest first; any other variable is a parameter. A basis
//! is reduced and sorted by increasing leading monomial. Over ℚ its elements are primitive with
//! positive leading coefficients, and modulo a prime they are monic.

#[cfg(test)]
pub(crate) mod against_singular;
mod buchberger;
mod certify;
mod cofactors;
mod domain;
mod f4;
mod lift;
mod listing;
mod modular;
mod monomials;
pub(crate) mod notation;
mod order;
mod pairs;
pub(crate) mod parallel;
mod parametrize;
mod polynomial;
mod quotient;
mod reduction;
mod refute;
mod route;
pub(crate) mod series;
mod settings;
#[cfg(test)]
mod tests;
mod trace;

use crate::arith::{Int, Prime};
use crate::budget;
use crate::poly::{Poly, Var};
pub(crate) use cofactors::{Division, basis_with_cofactors, divide};
use domain::{Coefficients, Integers, Parameters};
pub(crate) use listing::Listing;
pub(crate) use order::Order;
use pairs::Element;
pub(crate) use parametrize::{Points, parametrize};
use polynomial::System;
use reduction::Reduction;
pub(crate) use refute::refute;
pub(crate) use settings::{Certainty, Progress, Settings};

/// Buchberger's algorithm over ℤ gets this much work, about a millisecond, before F4 takes over.
const EXACT_WORK: u64 = 100_000;

#[derive(Clone)]
enum Elements {
    Rational(System<Int>),
    Parametric(System<Poly>),
}

/// A reduced Gröbner basis over ℚ or ℚ(parameters).
#[derive(Clone)]
pub(crate) struct Basis {
    variables: Vec<Var>,
    elements: Elements,
    certainty: Certainty,
}

/// The reduced basis, proved if that is affordable.
#[cfg(test)]
pub(crate) fn basis(generators: &[Poly], variables: &[Var], order: &Order) -> Basis {
    basis_with(generators, variables, order, &Settings::default())
}

pub(crate) fn basis_with(
    generators: &[Poly],
    variables: &[Var],
    order: &Order,
    settings: &Settings,
) -> Basis {
    let (elements, certainty) = if has_parameters(generators, variables) {
        let system = System::read(Parameters, generators, variables, order);
        (Elements::Parametric(buchberger::basis(Parameters, system)), Certainty::Proved)
    } else {
        let (basis, certainty) =
            rational_basis(&System::read(Integers, generators, variables, order), settings);
        (Elements::Rational(basis), certainty)
    };
    Basis { variables: variables.to_vec(), elements, certainty }
}

fn rational_basis(generators: &System<Int>, settings: &Settings) -> (System<Int>, Certainty) {
    if let Some(basis) =
        budget::attempt(EXACT_WORK, || buchberger::basis(Integers, generators.clone()))
    {
        return (basis, Certainty::Proved);
    }
    let mut primes = generators.primes();
    loop {
        let candidate = modular::likely_basis(generators, &mut primes, settings);
        match settings.try_proof(|settings| {
            certify::is_basis_of(&candidate, generators, &mut primes, settings)
        }) {
            Some(true) => return (candidate, Certainty::Proved),
            Some(false) => {}
            None => return (candidate, Certainty::Likely),
        }
    }
}

/// A reduced basis that is only to be printed.
pub(crate) struct ListedBasis {
    pub elements: Listing,
    pub leading_exponents: Vec<Vec<u32>>,
    pub certainty: Certainty,
}

/// The reduced basis over ℚ or modulo a prime, in the variables `Var(i)` with these names.
pub(crate) fn listed_basis(
    generators: &[Poly],
    names: &[String],
    order: &Order,
    prime: Option<Prime>,
    settings: &Settings,
) -> ListedBasis {
    fn list<V: Clone + Send + Sync + 'static>(
        (basis, certainty): (System<V>, Certainty),
        names: &[String],
        integer: fn(&V) -> Int,
    ) -> ListedBasis {
        let leading_exponents = basis.leading_exponents().map(widen).collect();
        ListedBasis { elements: Listing::new(basis, names, integer), leading_exponents, certainty }
    }
    let variables: Vec<_> = (0..names.len() as u32).map(Var).collect();
    let generators = System::read(Integers, generators, &variables, order);
    match prime {
        None => list(rational_basis(&generators, settings), names, Int::clone),
        Some(prime) => {
            let basis = modular::basis_modulo(generators.modulo(prime), prime, settings);
            list(basis, names, |&residue| i64::from(residue).into())
        }
    }
}

impl Basis {
    pub(crate) fn polynomials(&self) -> Vec<Poly> {
        match &self.elements {
            Elements::Rational(system) => system.write(Integers, &self.variables),
            Elements::Parametric(system) => system.write(Parameters, &self.variables),
        }
    }

    pub(crate) fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// For each element, the exponent of each variable in its leading monomial.
    pub(crate) fn leading_exponents(&self) -> Vec<Vec<u32>> {
        match &self.elements {
            Elements::Rational(system) => system.leading_exponents().map(widen).collect(),
            Elements::Parametric(system) => system.leading_exponents().map(widen).collect(),
        }
    }

    /// For each element, its leading coefficient: a polynomial in the parameters.
    pub(crate) fn leading_coefficients(&self) -> Vec<Poly> {
        match &self.elements {
            Elements::Rational(system) => system
                .polynomials
                .iter()
                .map(|p| Poly::constant(p.coefficients[0].clone()))
                .collect(),
            Elements::Parametric(system) => {
                system.polynomials.iter().map(|p| p.coefficients[0].clone()).collect()
            }
        }
    }

    /// Whether the ideal is the whole ring.
    pub(crate) fn is_unit(&self) -> bool {
        match &self.elements {
            Elements::Rational(system) => system.is_unit(),
            Elements::Parametric(system) => system.is_unit(),
        }
    }

    /// The normal form as a numerator over a denominator that holds only parameters. The two
    /// may share a factor.
    pub(crate) fn normal_form(&self, poly: &Poly) -> (Poly, Poly) {
        match &self.elements {
            Elements::Parametric(system) => normal_form(Parameters, system, poly, &self.variables),
            Elements::Rational(system) if has_parameters([poly], &self.variables) => {
                let system = System::read(
                    Parameters,
                    &self.polynomials(),
                    &self.variables,
                    system.table.order(),
                );
                normal_form(Parameters, &system, poly, &self.variables)
            }
            Elements::Rational(system) => normal_form(Integers, system, poly, &self.variables),
        }
    }

    pub(crate) fn contains(&self, poly: &Poly) -> bool {
        self.normal_form(poly).0.is_zero()
    }
}

fn normal_form<D: Coefficients>(
    domain: D,
    basis: &System<D::Value>,
    poly: &Poly,
    variables: &[Var],
) -> (Poly, Poly) {
    let mut table = basis.table.clone();
    let (dividend, one) = (polynomial::read(domain, &mut table, poly, variables), table.one());
    let mut reduction = Reduction::new(domain, &mut table, Element(0), one, &dividend);
    reduction.divide(&mut table, &basis.leads(), &basis.polynomials);
    let numerator =
        polynomial::write(domain, &table, reduction.take_remainder().terms(), variables);
    (
        numerator,
        polynomial::write(domain, &table, [(one, &reduction.scale())].into_iter(), variables),
    )
}

fn has_parameters<'a>(polys: impl IntoIterator<Item = &'a Poly>, variables: &[Var]) -> bool {
    polys.into_iter().flat_map(Poly::vars).any(|var| !variables.contains(var))
}

fn widen(exponents: &[order::Exponent]) -> Vec<u32> {
    exponents.iter().map(|&exponent| exponent.into()).collect()
}
