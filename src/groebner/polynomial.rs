//! Polynomials over interned monomials, sorted by a term order, and their passage to and from
//! the order-free [`Poly`].

use std::hash::{Hash, Hasher};

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHasher};

use super::domain::Coefficients;
use super::monomials::{Mono, Monomials};
use super::order::{Exponent, Order};
use super::pairs::Lead;
use crate::arith::{Int, Prime, RandomPrimes};
use crate::budget::{self, Exhausted};
use crate::poly::{Poly, Var};

/// Terms in decreasing order, none of them zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Polynomial<V> {
    pub monomials: Vec<Mono>,
    pub coefficients: Vec<V>,
}

impl<V> Default for Polynomial<V> {
    fn default() -> Self {
        Self { monomials: Vec::new(), coefficients: Vec::new() }
    }
}

impl<V> FromIterator<(Mono, V)> for Polynomial<V> {
    fn from_iter<I: IntoIterator<Item = (Mono, V)>>(terms: I) -> Self {
        let (monomials, coefficients) = terms.into_iter().unzip();
        Self { monomials, coefficients }
    }
}

impl<V> Polynomial<V> {
    /// From terms with distinct monomials, in any order.
    pub(super) fn sorted(table: &Monomials, mut terms: Vec<(Mono, V)>) -> Self {
        budget::spend(4 * terms.len());
        terms.sort_unstable_by(|a, b| table.compare(b.0, a.0));
        terms.into_iter().collect()
    }

    pub(super) fn len(&self) -> usize {
        self.monomials.len()
    }

    pub(super) fn is_zero(&self) -> bool {
        self.monomials.is_empty()
    }

    pub(super) fn lead(&self) -> Mono {
        self.monomials[0]
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (Mono, &V)> {
        self.monomials.iter().copied().zip(&self.coefficients)
    }

    pub(super) fn degree(&self, table: &Monomials) -> u32 {
        self.monomials.iter().map(|&mono| table.degree(mono)).max().unwrap_or(0)
    }
}

/// Polynomials with the table of their monomials.
#[derive(Clone)]
pub(super) struct System<V> {
    pub table: Monomials,
    pub polynomials: Vec<Polynomial<V>>,
}

impl<V: Clone> System<V> {
    /// The polynomials in `variables`. Their other variables go into the coefficients.
    pub(super) fn read<D: Coefficients<Value = V>>(
        domain: D,
        polys: &[Poly],
        variables: &[Var],
        order: &Order,
    ) -> Self {
        let mut table = Monomials::new(variables.len(), order.clone());
        let polynomials =
            polys.iter().map(|poly| read(domain, &mut table, poly, variables)).collect();
        Self { table, polynomials }
    }

    pub(super) fn write<D: Coefficients<Value = V>>(
        &self,
        domain: D,
        variables: &[Var],
    ) -> Vec<Poly> {
        self.polynomials.iter().map(|p| write(domain, &self.table, p.terms(), variables)).collect()
    }

    /// The leading monomials of the nonzero polynomials.
    pub(super) fn leads(&self) -> Vec<Lead> {
        let nonzero = self.polynomials.iter().enumerate().filter(|(_, p)| !p.is_zero());
        nonzero.map(|(index, p)| Lead::new(&self.table, index, p.lead())).collect()
    }

    /// Whether this reduced basis is that of the whole ring.
    pub(super) fn is_unit(&self) -> bool {
        self.polynomials.first().is_some_and(|p| self.table.degree(p.lead()) == 0)
    }

    pub(super) fn leading_exponents(&self) -> impl Iterator<Item = &[Exponent]> {
        self.polynomials.iter().map(|p| self.table.exponents(p.lead()))
    }

    /// The same polynomials under another order.
    pub(super) fn reordered(&self, order: &Order) -> Self {
        self.rewritten(self.table.variables(), order, |_, _| {})
    }

    /// The polynomials made homogeneous by a new last variable.
    pub(super) fn homogenized(&self, order: &Order) -> Self {
        let complete = |exponents: &mut Vec<Exponent>, missing| exponents.push(missing);
        self.rewritten(self.table.variables() + 1, order, complete)
    }

    /// Homogeneous polynomials with their last variable set to one.
    pub(super) fn dehomogenized(&self, order: &Order) -> Self {
        let variables = self.table.variables() - 1;
        self.rewritten(variables, order, |exponents, _| exponents.truncate(variables))
    }

    /// Changes each exponent vector, knowing how far its degree is below its polynomial's.
    fn rewritten(
        &self,
        variables: usize,
        order: &Order,
        change: impl Fn(&mut Vec<Exponent>, Exponent),
    ) -> Self {
        let mut table = Monomials::new(variables, order.clone());
        let mut exponents = Vec::new();
        let rewrite = |polynomial: &Polynomial<V>| {
            let degree = polynomial.degree(&self.table);
            let term = |(mono, value): (Mono, &V)| {
                self.table.exponents(mono).clone_into(&mut exponents);
                change(&mut exponents, (degree - self.table.degree(mono)) as Exponent);
                (table.intern(&exponents), value.clone())
            };
            let terms = polynomial.terms().map(term).collect();
            Polynomial::sorted(&table, terms)
        };
        let polynomials = self.polynomials.iter().map(rewrite).collect();
        Self { table, polynomials }
    }
}

impl<V: Hash> System<V> {
    /// A seed for the random choices made about this system.
    pub(super) fn fingerprint(&self) -> u64 {
        let mut hasher = FxHasher::default();
        self.polynomials.hash(&mut hasher);
        hasher.finish()
    }
}

impl System<Int> {
    pub(super) fn modulo(&self, prime: Prime) -> System<u32> {
        let image = |polynomial: &Polynomial<Int>| {
            let residues = polynomial.terms().map(|(mono, value)| (mono, prime.residue(value)));
            residues.filter(|term| term.1 != 0).collect()
        };
        System {
            table: self.table.clone(),
            polynomials: self.polynomials.iter().map(image).collect(),
        }
    }

    /// Primes in an order that depends on every coefficient.
    pub(super) fn primes(&self) -> RandomPrimes {
        RandomPrimes::new(self.fingerprint())
    }

    /// The next prime that divides no coefficient.
    pub(super) fn good_prime(&self, primes: &mut RandomPrimes) -> Prime {
        loop {
            let prime = primes.draw();
            let mut values = self.polynomials.iter().flat_map(|p| &p.coefficients);
            if values.all(|value| prime.residue(value) != 0) {
                return prime;
            }
        }
    }
}

pub(super) fn read<D: Coefficients>(
    domain: D,
    table: &mut Monomials,
    poly: &Poly,
    variables: &[Var],
) -> Polynomial<D::Value> {
    let place = |var: &Var| variables.iter().position(|other| other == var);
    let places: Vec<_> = poly.vars().iter().map(place).collect();
    let mut groups: IndexMap<Mono, Vec<_>, FxBuildHasher> = IndexMap::default();
    let mut exponents = vec![0; variables.len()];
    for (monomial, coefficient) in poly.terms() {
        budget::spend(4 + places.len());
        let mut parameters = Vec::new();
        for ((exponent, &place), &var) in monomial.exponents().zip(&places).zip(poly.vars()) {
            match (place, Exponent::try_from(exponent)) {
                (Some(place), Ok(exponent)) => exponents[place] = exponent,
                (Some(_), Err(_)) => budget::give_up(Exhausted::Size),
                (None, _) => parameters.push((var, exponent)),
            }
        }
        groups.entry(table.intern(&exponents)).or_default().push((parameters, coefficient.clone()));
    }
    let terms = groups.into_iter().map(|(mono, group)| (mono, domain.gather(group)));
    Polynomial::sorted(table, terms.collect())
}

/// The sum of any terms.
pub(super) fn write<'a, D: Coefficients<Value: 'a>>(
    domain: D,
    table: &Monomials,
    terms: impl Iterator<Item = (Mono, &'a D::Value)>,
    variables: &[Var],
) -> Poly {
    let mut written = Vec::new();
    for (mono, value) in terms {
        domain.scatter(value, |mut powers, coefficient| {
            let exponents = table.exponents(mono).iter().map(|&e| u32::from(e));
            powers.extend(variables.iter().copied().zip(exponents).filter(|power| power.1 > 0));
            written.push((powers, coefficient.clone()));
        });
    }
    Poly::from_terms(written)
}
