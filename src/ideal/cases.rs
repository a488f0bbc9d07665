//! Comprehensive Gröbner systems (Kapur, Sun and Wang, 2010).
//!
//! A basis with the parameters as smaller variables stays a basis wherever the leading
//! coefficients of its minimal elements do not vanish. Each of their factors opens a further case.

use super::{Ideal, Ring};
use crate::groebner::series::divides;
use crate::groebner::{self, Order};
use crate::poly::Poly;
use crate::sorting::Sorting;

/// Values of the parameters, and polynomials that become a minimal Gröbner basis at each of them.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub zero: Vec<Poly>,
    pub nonzero: Vec<Poly>,
    pub basis: Vec<Poly>,
}

/// The complex values of the parameters at which an ideal vanishes and no listed factor does.
/// Invariant: there are some, and the ideal is that of all polynomials that vanish on them.
#[derive(Clone)]
struct Cell {
    zero: Ideal,
    nonzero: Vec<Poly>,
}

impl Cell {
    fn new(zero: &Ideal, nonzero: &[Poly]) -> Option<Self> {
        let mut primes = zero.minimal_primes();
        primes.retain(|prime| !nonzero.iter().any(|poly| prime.contains(poly)));
        if primes.is_empty() {
            return None;
        }
        let zero = zero.meet(primes).reduced();
        let simplified =
            nonzero.iter().flat_map(|poly| zero.ring.factor(&zero.basis().normal_form(poly).0));
        let mut factors: Vec<_> = simplified.map(|(factor, _)| factor).collect();
        factors.order();
        factors.dedup();
        // A condition that the equations and the other conditions imply is left out.
        for place in (0..factors.len()).rev() {
            let factor = factors.remove(place);
            if !zero.with([factor.clone()]).radical_contains(&factors.iter().cloned().product()) {
                factors.insert(place, factor);
            }
        }
        Some(Self { zero, nonzero: factors })
    }

    fn where_zero(&self, poly: &Poly) -> Option<Self> {
        Self::new(&self.zero.with([poly.clone()]), &self.nonzero)
    }

    fn where_nonzero(&self, poly: &Poly) -> Option<Self> {
        Self::new(&self.zero, &[&self.nonzero[..], std::slice::from_ref(poly)].concat())
    }

    fn with_basis(self, basis: Vec<Poly>) -> Case {
        Case { zero: self.zero.generators.to_vec(), nonzero: self.nonzero, basis }
    }
}

impl Ideal {
    /// Disjoint cases that cover the values of the parameters at which `denominator` is not zero,
    /// the general one first. The order is lex if `lex`, and otherwise grevlex.
    pub(crate) fn cases(&self, denominator: &Poly, lex: bool) -> Vec<Case> {
        let mut parameters: Vec<_> =
            self.generators.iter().chain([denominator]).flat_map(Poly::vars).copied().collect();
        parameters.sort_unstable();
        parameters.dedup();
        let space = self.ring.over(parameters).without(&self.ring.variables);
        let count = self.ring.variables.len();
        let order = Order::Blocks(if lex { vec![1; count] } else { vec![count] });
        let (mut cases, whole) = (Vec::new(), space.below(&self.ring.variables));
        let defined = Cell::new(&space.ideal([]), std::slice::from_ref(denominator));
        let mut pending = Vec::from_iter(defined.map(|cell| (cell, self.generators.to_vec())));
        while let Some((cell, generators)) = pending.pop() {
            let basis = whole.basis(&[&generators, cell.zero.generators()].concat(), &order);
            let generators = basis.polynomials();
            if let Some(obstacle) =
                generators.iter().find(|p| self.ring.is_constant(p) && !cell.zero.contains(p))
            {
                cases.extend(
                    cell.where_nonzero(obstacle).map(|cell| cell.with_basis(vec![Poly::one()])),
                );
                pending.extend(cell.where_zero(obstacle).map(|cell| (cell, generators.clone())));
                continue;
            }
            let (mut minimal, mut heads) = (Vec::new(), Vec::<Vec<u32>>::new());
            let (mut general, mut special) = (Some(cell), Vec::new());
            for (poly, exponents) in generators.iter().zip(basis.leading_exponents()) {
                if self.ring.is_constant(poly)
                    || heads.iter().any(|head| divides(head, &exponents[..count]))
                {
                    continue;
                }
                for (factor, _) in space.factor(&self.ring.coefficient(poly, &exponents)) {
                    special.extend(general.as_ref().and_then(|cell| cell.where_zero(&factor)));
                    general = general.and_then(|cell| cell.where_nonzero(&factor));
                }
                heads.push(exponents[..count].to_vec());
                minimal.push(poly.clone());
            }
            cases.extend(general.map(|cell| {
                let basis = tidy(&self.ring, minimal, &order, &cell.zero.in_ring(&whole));
                cell.with_basis(basis)
            }));
            pending.extend(special.into_iter().rev().map(|cell| (cell, generators.clone())));
        }
        cases
    }
}

/// Reduces each element by the smaller ones. It is only multiplied and divided by factors of
/// leading coefficients, which do not vanish.
fn tidy(ring: &Ring, minimal: Vec<Poly>, order: &Order, zero: &Ideal) -> Vec<Poly> {
    let mut basis = Vec::new();
    for poly in minimal {
        let remainder = groebner::divide(&poly, &basis, &ring.variables, order).remainder;
        basis.push(ring.primitive(&zero.basis().normal_form(&ring.primitive(&remainder)).0));
    }
    basis
}
