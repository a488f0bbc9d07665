//! A set given by polynomial equations and sign conditions, kept in factored form.
//!
//! Invariant: every polynomial in `equations`, `nonzero` and `inequalities` is irreducible and
//! primitive, and the denominators of `values` are products of `nonzero` ones.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::chain::{Chain, top};
use super::cover::norms;
use super::symbols::Class;
use super::system::System;
use crate::budget;
use crate::compile::{Formula, Signs};
use crate::poly::{Fraction, Poly, Var};
use crate::sorting::Sorting;

/// A product of powers that has one of the given signs.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Inequality {
    pub factors: Vec<(Poly, u32)>,
    pub signs: Signs,
}

/// Whether the content is negative, and the irreducible factors.
type Factored = Rc<(bool, Vec<(Poly, u32)>)>;

/// Why a cell is a special case of another.
#[derive(Clone)]
pub(super) enum Cause {
    /// A leading coefficient vanishes. With it go the variables and equations that it depends on.
    Initial(Chain, BTreeSet<Var>),
    /// It is on the boundary of a branch on which no figure was found.
    Edge,
    /// An answer leaves it out, and it is looked at afterwards.
    Examined,
}

#[derive(Clone)]
pub(super) struct Cell {
    pub equations: Vec<Poly>,
    /// Equations that have not been factored yet.
    pub fresh: Vec<Poly>,
    pub nonzero: BTreeSet<Poly>,
    pub inequalities: Vec<Inequality>,
    /// Disjunctions of inequalities, which a figure has to satisfy too.
    pub filters: Rc<[Formula]>,
    pub values: Vec<Fraction>,
    /// The variables that have not been substituted.
    pub variables: BTreeSet<Var>,
    pub cause: Option<Cause>,
    factored: Rc<RefCell<FxHashMap<Poly, Factored>>>,
}

/// Whether all terms are squares with coefficients of one sign.
pub(crate) fn is_sum_of_squares(poly: &Poly) -> bool {
    let negative = poly.leading_coefficient().is_negative();
    poly.terms().all(|(monomial, c)| {
        c.is_negative() == negative && monomial.exponents().all(|k| k % 2 == 0)
    })
}

/// Whether its form shows that a polynomial has no real zero.
pub(crate) fn is_definite(poly: &Poly) -> bool {
    is_sum_of_squares(poly) && poly.terms().any(|(monomial, _)| monomial.total_degree() == 0)
}

/// The polynomial at `var = value`, times the denominator to the polynomial's degree in `var`.
pub(super) fn cleared(poly: &Poly, var: Var, value: &Fraction) -> Poly {
    poly.cleared(var, value.numerator(), value.denominator())
}

/// The fraction at `var = value`, where its denominator does not vanish.
pub(crate) fn substituted(fraction: &Fraction, var: Var, value: &Fraction) -> Fraction {
    let (above, below) = (fraction.numerator(), fraction.denominator());
    let (up, down) = (above.degree(var), below.degree(var));
    if up + down == 0 {
        return fraction.clone();
    }
    Fraction::new(
        cleared(above, var, value) * value.denominator().pow(down.saturating_sub(up)),
        cleared(below, var, value) * value.denominator().pow(up.saturating_sub(down)),
    )
}

impl Cell {
    /// `None`, here and below, stands for a set that is seen to be empty.
    pub(super) fn new(system: &System) -> Option<Self> {
        let mut cell = Self {
            equations: Vec::new(),
            fresh: system.equations.iter().map(|(poly, _)| poly.clone()).collect(),
            nonzero: BTreeSet::new(),
            inequalities: Vec::new(),
            filters: system.filters.clone().into(),
            values: system.values.clone(),
            variables: system.variables.clone(),
            cause: None,
            factored: Rc::default(),
        };
        for (poly, signs) in &system.inequalities {
            cell.require(vec![(poly.clone(), 1)], *signs)?;
        }
        Some(cell)
    }

    pub(super) fn factor(&self, poly: &Poly) -> Factored {
        budget::spend(poly.len());
        if let Some(known) = self.factored.borrow().get(poly) {
            return known.clone();
        }
        let (content, factors) = poly.factor();
        let factored = Rc::new((content.is_negative(), factors));
        self.factored.borrow_mut().insert(poly.clone(), factored.clone());
        factored
    }

    /// The factors that are not known to differ from zero.
    pub(super) fn doubtful(&self, poly: &Poly) -> Vec<Poly> {
        let factored = self.factor(poly);
        let factors = factored.1.iter().map(|(factor, _)| factor);
        factors.filter(|&factor| !self.nonzero.contains(factor)).cloned().collect()
    }

    /// Adds the condition that a product of powers of any polynomials has one of these signs.
    pub(super) fn require(&mut self, powers: Vec<(Poly, u32)>, mut signs: Signs) -> Option<()> {
        let mut factors: Vec<(Poly, u32)> = Vec::new();
        for (poly, times) in powers.iter().filter(|(_, times)| *times > 0) {
            if poly.is_zero() {
                return signs.allows_zero().then_some(());
            }
            let factored = self.factor(poly);
            if factored.0 && times % 2 == 1 {
                signs = signs.mirrored();
            }
            for (factor, k) in &factored.1 {
                match factors.iter_mut().find(|(known, _)| known == factor) {
                    Some((_, total)) => *total += k * times,
                    None => factors.push((factor.clone(), k * times)),
                }
            }
        }
        if !signs.allows_zero() {
            self.nonzero.extend(factors.iter().map(|(factor, _)| factor.clone()));
        }
        factors.retain_mut(|(factor, times)| {
            *times = 2 - *times % 2;
            *times == 1 || !self.nonzero.contains(factor)
        });
        factors.order();
        let inequality = Inequality { factors, signs };
        if inequality.factors.is_empty() {
            return signs.meets(Signs::POSITIVE).then_some(());
        } else if signs != Signs::NONZERO && !self.inequalities.contains(&inequality) {
            self.inequalities.push(inequality);
        }
        Some(())
    }

    /// Solves `equation`, whose coefficient of `var` is not zero, for that variable.
    pub(super) fn solve_for(&mut self, equation: &Poly, var: Var) -> Option<()> {
        let value = Fraction::new(-equation.coefficient(var, 0), equation.coefficient(var, 1));
        self.variables.remove(&var);
        let touched: Vec<Poly> =
            self.nonzero.iter().filter(|poly| poly.contains(var)).cloned().collect();
        for poly in touched {
            self.nonzero.remove(&poly);
            self.require(vec![(cleared(&poly, var, &value), 1)], Signs::NONZERO)?;
        }
        let mentions = |inequality: &mut Inequality| {
            inequality.factors.iter().any(|(poly, _)| poly.contains(var))
        };
        for Inequality { factors, signs } in
            self.inequalities.extract_if(.., mentions).collect::<Vec<_>>()
        {
            let degree = factors.iter().map(|(poly, times)| poly.degree(var) * times).sum();
            let powers = factors.iter().map(|(poly, times)| (cleared(poly, var, &value), *times));
            self.require(powers.chain([(value.denominator().clone(), degree)]).collect(), signs)?;
        }
        self.fresh.extend(self.equations.extract_if(.., |poly| poly.contains(var)));
        for poly in self.fresh.iter_mut().filter(|poly| poly.contains(var)) {
            *poly = cleared(poly, var, &value);
        }
        for known in &mut self.values {
            *known = substituted(known, var, &value);
        }
        Some(())
    }

    /// Compares the inequalities with each other, by linear algebra over GF(2) on the signs of
    /// their factors. One that can hold only on its boundary becomes an equation.
    pub(super) fn compare_signs(&mut self) -> Option<()> {
        // Each row is a product of factors, and whether it is at most zero rather than at least.
        let mut rows: Vec<(BTreeSet<&Poly>, bool)> = Vec::new();
        let is_strict = |inequality: &Inequality| {
            inequality.factors.iter().all(|(poly, _)| self.nonzero.contains(poly))
        };
        let mut order: Vec<usize> = (0..self.inequalities.len()).collect();
        order.order_by_key(|&place| {
            (!is_strict(&self.inequalities[place]), self.inequalities[place].factors.len())
        });
        let mut tight = None;
        for place in order {
            let inequality = &self.inequalities[place];
            budget::spend(rows.len() + inequality.factors.len());
            let odd = inequality
                .factors
                .iter()
                .filter(|(poly, times)| *times == 1 && !is_sum_of_squares(poly));
            let mut product: BTreeSet<&Poly> = odd.map(|(poly, _)| poly).collect();
            let mut negative = inequality.signs.meets(Signs::NEGATIVE);
            for (row, sign) in &rows {
                if row.last().is_some_and(|pivot| product.contains(pivot)) {
                    (product, negative) = (&product ^ row, negative != *sign);
                }
            }
            if product.is_empty() && negative {
                tight = Some(place);
                break;
            } else if !product.is_empty()
                && (is_strict(inequality) || inequality.factors.len() == 1 && product.len() == 1)
            {
                rows.push((product, negative));
            }
        }
        if let Some(place) = tight {
            let Inequality { factors, signs } = self.inequalities.remove(place);
            signs.allows_zero().then_some(())?;
            self.fresh.push(factors.into_iter().map(|(poly, _)| poly).product());
        }
        Some(())
    }

    /// Polynomials in the parameters alone, one of which is zero if this one is. They stand in for
    /// one with square roots in its coefficients, which have no names. Any other is kept.
    pub(super) fn rationalised(&self, poly: &Poly) -> Vec<Poly> {
        let is_root =
            |own: &&Poly| Class::of_poly(own) == Class::Constant && own.degree(top(own)) == 2;
        let roots = self.equations.iter().rev().filter(is_root).map(|own| (top(own), own));
        let norms = Vec::from_iter(norms([poly.clone()], roots));
        let is_rational = |norm: &Poly| Class::of(norm.vars()[0]) == Class::Parameter;
        if !norms.is_empty() && norms.iter().all(is_rational) { norms } else { vec![poly.clone()] }
    }

    /// The special case in which a polynomial is zero.
    pub(super) fn special(&self, poly: &Poly, cause: Cause) -> Self {
        let mut cell = self.clone();
        cell.fresh.push(poly.clone());
        if cell.cause.is_none() || matches!(cause, Cause::Edge) {
            cell.cause = Some(cause);
        }
        cell
    }
}
