//! Ideals of polynomial rings over ℚ or ℚ(parameters), and linear systems.
//!
//! Any variable that is not one of a [`Ring`]'s is a parameter, and a polynomial in parameters
//! alone is a unit. Most operations are those of Cox, Little and O'Shea, *Ideals, Varieties, and
//! Algorithms*, chapter 4: a new variable and an elimination.

#[cfg(test)]
mod against_singular;
mod cases;
mod decompose;
mod dependence;
mod dimension;
mod hilbert;
pub(crate) mod linear;
mod operations;
mod syzygy;
#[cfg(test)]
mod tests;
mod varieties;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use crate::groebner::{self, Basis, Certainty, Order, Settings};
use crate::poly::{Fraction, Poly, Var};
pub(crate) use cases::Case;
pub(crate) use decompose::Component;
pub(crate) use hilbert::HilbertSeries;

/// The variables of a polynomial ring, largest first.
#[derive(Clone)]
pub(crate) struct Ring {
    variables: Rc<[Var]>,
    /// That of the least certain basis so far, shared with every ring derived from this one.
    certainty: Rc<Cell<Certainty>>,
    certified: bool,
}

impl Ring {
    pub(crate) fn new(variables: &[Var]) -> Self {
        Self {
            variables: variables.into(),
            certainty: Rc::new(Cell::new(Certainty::Proved)),
            certified: false,
        }
    }

    /// The ring in which every basis is proved, whatever that costs, if `certified`.
    pub(crate) fn certified(self, certified: bool) -> Self {
        Self { certified, ..self }
    }

    pub(crate) fn variables(&self) -> &[Var] {
        &self.variables
    }

    /// Whether everything computed in this ring so far is proved.
    pub(crate) fn certainty(&self) -> Certainty {
        self.certainty.get()
    }

    pub(crate) fn ideal(&self, generators: impl IntoIterator<Item = Poly>) -> Ideal {
        let generators = generators
            .into_iter()
            .filter(|poly| !poly.is_zero())
            .collect();
        Ideal {
            ring: self.clone(),
            generators,
            basis: OnceCell::new(),
        }
    }

    /// The polynomial without its factors that are units, leading with a positive coefficient.
    pub(crate) fn primitive(&self, poly: &Poly) -> Poly {
        if poly.vars().iter().all(|var| self.variables.contains(var)) {
            return poly.primitive().1;
        }
        let parts = poly.collect(|var| self.variables.contains(&var));
        poly.cancel(&Poly::gcd_of(parts.iter().map(|part| &part.1)))
            .primitive()
            .1
    }

    /// The irreducible factors that are not units.
    pub(crate) fn factor(&self, poly: &Poly) -> Vec<(Poly, u32)> {
        self.primitive(poly).factor().1
    }

    pub(crate) fn is_constant(&self, poly: &Poly) -> bool {
        !poly.vars().iter().any(|var| self.variables.contains(var))
    }

    /// A ring in other variables, whose results count towards this one's certainty.
    pub(crate) fn over(&self, variables: impl IntoIterator<Item = Var>) -> Self {
        Self {
            variables: variables.into_iter().collect(),
            ..self.clone()
        }
    }

    /// The ring in which these variables are parameters.
    fn without(&self, variables: &[Var]) -> Self {
        self.over(
            self.variables
                .iter()
                .copied()
                .filter(|var| !variables.contains(var)),
        )
    }

    /// The ring with more variables, larger than its own.
    fn below(&self, variables: &[Var]) -> Self {
        self.over(variables.iter().chain(&*self.variables).copied())
    }

    /// Variables that are neither the ring's nor in these polynomials.
    fn fresh<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>, count: usize) -> Vec<Var> {
        let used = polys
            .into_iter()
            .flat_map(Poly::vars)
            .copied()
            .chain(self.variables.iter().copied());
        (used.max().map_or(0, |var| var.0 + 1)..)
            .map(Var)
            .take(count)
            .collect()
    }

    fn basis(&self, generators: &[Poly], order: &Order) -> Basis {
        let mut settings = Settings::default();
        settings.proof_work = settings.proof_work.filter(|_| !self.certified);
        let basis = groebner::basis_with(generators, &self.variables, order, &settings);
        self.certainty
            .set(self.certainty.get().min(basis.certainty()));
        basis
    }
}

#[derive(Clone)]
pub(crate) struct Ideal {
    ring: Ring,
    generators: Rc<[Poly]>,
    basis: OnceCell<Rc<Basis>>,
}

impl Ideal {
    pub(crate) fn ring(&self) -> &Ring {
        &self.ring
    }

    pub(crate) fn generators(&self) -> &[Poly] {
        &self.generators
    }

    /// The reduced grevlex basis, computed once.
    pub(crate) fn basis(&self) -> &Rc<Basis> {
        self.basis
            .get_or_init(|| self.ring.basis(&self.generators, &Order::GrevLex).into())
    }

    pub(crate) fn basis_in(&self, order: &Order) -> Rc<Basis> {
        if *order == Order::GrevLex {
            return self.basis().clone();
        }
        let converted = self.converted(self.ring.variables(), order);
        self.ring
            .basis(converted.as_deref().unwrap_or(&self.generators), order)
            .into()
    }

    /// The same ideal, generated by its reduced grevlex basis.
    pub(crate) fn reduced(&self) -> Self {
        Self {
            generators: self.basis().polynomials().into(),
            ..self.clone()
        }
    }

    pub(crate) fn is_unit(&self) -> bool {
        self.basis().is_unit()
    }

    pub(crate) fn contains(&self, poly: &Poly) -> bool {
        self.basis().contains(poly)
    }

    pub(crate) fn includes(&self, other: &Self) -> bool {
        other.generators.iter().all(|poly| self.contains(poly))
    }

    pub(crate) fn normal_form(&self, poly: &Poly, order: &Order) -> Fraction {
        let (numerator, denominator) = self.basis_in(order).normal_form(poly);
        Fraction::new(numerator, denominator)
    }

    pub(crate) fn hilbert_series(&self) -> HilbertSeries {
        HilbertSeries::new(&self.basis().leading_exponents(), self.ring.variables.len())
    }

    /// As many variables as possible among which the ideal has no relation, the smallest
    /// preferred; `None` for the whole ring.
    pub(crate) fn independent_set(&self) -> Option<Vec<Var>> {
        let places =
            hilbert::independent_set(&self.basis().leading_exponents(), self.ring.variables.len())?;
        Some(
            places
                .into_iter()
                .map(|place| self.ring.variables[place])
                .collect(),
        )
    }

    /// The ideal with more generators.
    pub(crate) fn with(&self, more: impl IntoIterator<Item = Poly>) -> Self {
        self.ring.ideal(self.generators.iter().cloned().chain(more))
    }

    /// The ideal that the same polynomials generate in another ring.
    pub(crate) fn in_ring(&self, ring: &Ring) -> Self {
        Self {
            ring: ring.clone(),
            generators: self.generators.clone(),
            basis: OnceCell::new(),
        }
    }
}

/// Equality of two ideals of one ring.
impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        self.basis().polynomials() == other.basis().polynomials()
    }
}

impl std::fmt::Debug for Ideal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.generators.iter()).finish()
    }
}
