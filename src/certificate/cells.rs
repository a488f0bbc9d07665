//! Closing a branch of a construction by the complete decision of signs.
//!
//! A generic real figure of the branch gives real values to the parameters and the roots, at which
//! every product that is known to be positive is so, and no strict fact fails. So the branch has no
//! figure if those conditions have no solution.

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::case::Case;
use super::field::{Element, Symbol};
use super::product::FactorId;
use super::signs::{Key, Parity};
use crate::arith::Interval;
use crate::compile::{Atom, Formula, Signs, Term};
use crate::real::Problem;

/// A parameter that stands for a constant angle is within 2 to this power of its value.
const NEAR: i32 = -24;

struct Translation<'c, 's> {
    case: &'c Case<'s>,
    problem: Problem,
    parameters: Vec<Term>,
    roots: Vec<Term>,
    factors: FxHashMap<FactorId, Term>,
}

impl Case<'_> {
    /// Whether the signs that are known leave no generic figure.
    pub(crate) fn has_no_cell(&self) -> bool {
        let problem = Problem::new(Default::default());
        let parameters = (0..self.field.parameters()).map(|_| problem.variable().term).collect();
        let (roots, factors) = Default::default();
        let mut all = Translation { case: self, problem, parameters, roots, factors };
        let mut formulas = Vec::new();
        for (&parameter, near) in all.parameters.iter().zip(&self.signs.near.parameters) {
            formulas.push(all.beside(parameter, near));
        }
        for relation in self.field.relations() {
            let root = match self.cosine_order.filter(|_| all.roots.is_empty()) {
                Some(order) => {
                    (all.problem.terms.scalar(all.problem.terms.cosine((1, order).into())) * 2).term
                }
                None => {
                    let root = all.problem.variable().term;
                    let lower = Vec::from_iter(relation.iter().map(|c| all.element(c)));
                    let terms = &all.problem.terms;
                    let horner = |sum, &c| terms.sub(terms.mul(sum, root), c);
                    formulas.push(
                        terms.scalar(lower.iter().rev().fold(terms.integer(1), horner)).is_zero(),
                    );
                    root
                }
            };
            all.roots.push(root);
        }
        formulas.extend(self.signs.rows.values().map(|row| all.sign(row, Signs::POSITIVE)));
        let facts = self.construction.facts;
        let literals = facts.atoms().take(facts.literals.len()).map(Formula::Atom);
        for formula in literals.chain(facts.disjunctions.iter().chain(&facts.regions).cloned()) {
            formulas.push(all.nearby(&formula, false));
        }
        formulas.iter().for_each(|formula| all.problem.assume(formula));
        all.problem.solve(&[]).is_none()
    }
}

impl Translation<'_, '_> {
    fn beside(&self, parameter: Term, value: &Interval) -> Formula {
        let (terms, step) = (&self.problem.terms, BigRational::from_integer(2.into()).pow(NEAR));
        let steps = (value.midpoint() / &step).round();
        let offset = terms.scalar(parameter) / terms.scalar(terms.constant(step))
            - terms.scalar(terms.constant(steps));
        Formula::all([(offset + 1).is_positive(), (-offset + 1).is_positive()])
    }

    fn factor(&mut self, id: FactorId) -> Term {
        let (poly, parameters) = (self.case.field.factors.get(id), &self.parameters);
        let at = poly.vars().iter().map(|var| parameters[var.0 as usize]);
        *self.factors.entry(id).or_insert_with(|| self.problem.polynomial(&poly, at.collect()))
    }

    fn element(&mut self, element: &Element) -> Term {
        match element {
            Element::Series(symbol, parts) => {
                let Symbol::Root(index) = *symbol else {
                    unreachable!("neither a key nor a relation has an unknown");
                };
                let parts = Vec::from_iter(parts.iter().rev().map(|part| self.element(part)));
                let (terms, root) = (&self.problem.terms, self.roots[index]);
                parts
                    .into_iter()
                    .fold(terms.integer(0), |sum, c| terms.add(terms.mul(sum, root), c))
            }
            Element::Base(product) => {
                let scale = BigRational::new(
                    product.numerator.to_bigint(),
                    product.denominator.to_bigint(),
                );
                let mut term = self.problem.terms.constant(scale);
                for &(id, exponent) in &product.powers {
                    let factor = self.factor(id);
                    let terms = &self.problem.terms;
                    let power = terms.scalar(factor).pow(exponent.unsigned_abs()).term;
                    term =
                        if exponent < 0 { terms.div(term, power) } else { terms.mul(term, power) };
                }
                term
            }
        }
    }

    /// That a product of keys, none of which is zero, has one of these signs.
    fn sign(&mut self, parity: &Parity, signs: Signs) -> Formula {
        let mut product = self.problem.terms.integer(1);
        for &key in &parity.0 {
            let factor = match key {
                Key::MinusOne => self.problem.terms.integer(-1),
                Key::Parameter(var) => self.parameters[var.0 as usize],
                Key::Factor(id) => self.factor(id),
                Key::Element(index) => self.element(&self.case.signs.elements[index]),
            };
            product = self.problem.terms.mul(product, factor);
        }
        match signs & Signs::NONZERO {
            Signs::NONZERO => Formula::TRUE,
            strict => Formula::sign(self.problem.terms.scalar(product), strict),
        }
    }

    /// What a fact says of the generic neighbours. Only inside a region that `is_open` does an atom
    /// that allows zero say anything.
    fn nearby(&mut self, formula: &Formula, is_open: bool) -> Formula {
        let is_open = is_open || matches!(formula, Formula::Region { open: true, .. });
        let Formula::Atom(Atom { term, signs, .. }) = formula else {
            let parts =
                Vec::from_iter(formula.parts().iter().map(|part| self.nearby(part, is_open)));
            return if let Formula::Any(_) = formula {
                Formula::any(parts)
            } else {
                Formula::all(parts)
            };
        };
        let facts = self.case.construction.facts;
        let signs = *signs & if is_open { facts.nearby(*term) } else { facts.signs(*term) };
        match self.case.observed.get(term) {
            _ if signs.allows_zero() && !is_open => Formula::TRUE,
            Some(Some(parity)) => self.sign(&self.case.signs.reduced(parity), signs),
            Some(None) => Formula::truth(signs.allows_zero()),
            None => Formula::truth(signs != Signs::NONE),
        }
    }
}
