//! Buchberger's algorithm with the Gebauer–Möller criteria and the sugar strategy.
//!
//! This is the reference that F4 is tested against. It is also the exact engine for small
//! ideals, for parameters and for cofactors.

use super::domain::Domain;
use super::monomials::Monomials;
use super::pairs::{Element, Lead, Pairs};
use super::polynomial::{Polynomial, System};
use super::reduction::Reduction;

/// Is told how each new element arose: the reduction's remainder divided by the content.
pub(super) trait Observer<D: Domain>: FnMut(&Monomials, Reduction<D>, D::Value) {}

impl<D: Domain, F: FnMut(&Monomials, Reduction<D>, D::Value)> Observer<D> for F {}

struct Run<D: Domain, O> {
    domain: D,
    /// The generators, then every element in the order in which the observer saw it.
    system: System<D::Value>,
    observer: O,
}

/// The reduced basis, by increasing leading monomial.
pub(super) fn basis<D: Domain>(domain: D, generators: System<D::Value>) -> System<D::Value> {
    observed_basis(domain, generators, |_: &Monomials, _, _| {})
}

/// The reduced basis. Its elements are the last ones that the observer sees.
pub(super) fn observed_basis<D: Domain>(
    domain: D,
    generators: System<D::Value>,
    observer: impl Observer<D>,
) -> System<D::Value> {
    let mut run = Run { domain, system: generators, observer };
    let minimal = run.complete();
    run.interreduce(minimal)
}

/// The reduced basis from any Gröbner basis.
pub(super) fn reduced<D: Domain>(domain: D, basis: System<D::Value>) -> System<D::Value> {
    let leads = basis.leads();
    Run { domain, system: basis, observer: |_: &Monomials, _, _| {} }.interreduce(leads)
}

impl<D: Domain, O: Observer<D>> Run<D, O> {
    /// Adds remainders until every pair reduces to zero, and returns a minimal basis.
    fn complete(&mut self) -> Vec<Lead> {
        let System { table, polynomials } = &self.system;
        let with_sugar = |lead: Lead| (polynomials[lead.element.index()].degree(table), lead);
        let mut waiting: Vec<_> = self.system.leads().into_iter().map(with_sugar).collect();
        waiting.sort_by(|a, b| b.0.cmp(&a.0).then(table.compare(b.1.mono, a.1.mono)));
        let (mut pairs, mut reducers) = (Pairs::default(), Vec::new());
        loop {
            let next_pair = pairs.least_sugar();
            let is_due = |input: &mut (u32, Lead)| next_pair.is_none_or(|sugar| input.0 <= sugar);
            let (sugar, reduction) = match (waiting.pop_if(is_due), next_pair) {
                (Some((sugar, input)), _) => (sugar, self.start(input.element)),
                (None, Some(sugar)) => {
                    let System { table, polynomials } = &mut self.system;
                    let elements = pairs.take(table, sugar, 1)[0].elements;
                    (sugar, Reduction::of_pair(self.domain, table, polynomials, elements))
                }
                (None, None) => return reducers,
            };
            if let Some(lead) = self.finish(reduction, &reducers) {
                if self.system.table.degree(lead.mono) == 0 {
                    return vec![lead];
                }
                pairs.insert(&mut self.system.table, lead, sugar);
                reducers = pairs.active().to_vec();
                reducers.sort_by_key(|lead| self.system.polynomials[lead.element.index()].len());
            }
        }
    }

    fn interreduce(mut self, mut leads: Vec<Lead>) -> System<D::Value> {
        leads.sort_by(|a, b| self.system.table.compare(a.mono, b.mono));
        let first = self.system.polynomials.len();
        let mut done = Vec::new();
        for lead in leads {
            let table = &self.system.table;
            if Lead::dividing(&done, table, table, lead.mono).is_none() {
                let reduction = self.start(lead.element);
                done.extend(self.finish(reduction, &done));
            }
        }
        self.system.polynomials.drain(..first);
        self.system
    }

    fn start(&mut self, element: Element) -> Reduction<D> {
        let System { table, polynomials } = &mut self.system;
        let one = table.one();
        Reduction::new(self.domain, table, element, one, &polynomials[element.index()])
    }

    /// Divides by the reducers, and stores the remainder unless it is zero.
    fn finish(&mut self, mut reduction: Reduction<D>, reducers: &[Lead]) -> Option<Lead> {
        let System { table, polynomials } = &mut self.system;
        reduction.divide(table, reducers, polynomials);
        let mut remainder: Polynomial<_> = reduction.take_remainder();
        let lead = Lead::new(table, polynomials.len(), *remainder.monomials.first()?);
        let content = self.domain.normalize(&mut remainder.coefficients);
        polynomials.push(remainder);
        (self.observer)(table, reduction, content);
        Some(lead)
    }
}
