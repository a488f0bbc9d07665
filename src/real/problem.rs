//! A formula in real variables, of which some have been given in terms of others.
//!
//! Invariant: each solution of the problem that it was made from is a solution of one of its cases,
//! and no variable is defined in terms of itself.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::expansion::Findings;
use super::tower::Tower;
use crate::compile::{Formula, Scalar, Signs, Term, Terms, Variable};
use crate::poly::{Poly, Var};

#[derive(Clone)]
pub(super) enum Definition {
    Term(Term),
    /// A polynomial at some terms, one for each of its variables.
    Polynomial(Rc<Poly>, Vec<Term>),
}

/// Some facts, and what has been put for their variables.
#[derive(Clone, Default)]
pub(super) struct Case {
    /// The simplest first.
    pub facts: Vec<Formula>,
    pub definitions: FxHashMap<Term, Definition>,
    /// The equations that have been taken up on the way here.
    pub tried: Vec<Poly>,
    /// What was found out in the case that it is a part of, if no variable has gone since.
    pub inherited: Option<Rc<Findings>>,
}

/// A disjunction of cases, over a graph of its own.
pub(crate) struct Problem {
    pub terms: Terms,
    pub(super) start: Case,
    /// For each point that has a chart, the ways in which it may lie.
    pub(super) choices: Vec<Vec<Case>>,
}

impl Problem {
    /// With no facts yet. The terms keep their numbers.
    pub(crate) fn new(terms: Terms) -> Self {
        Self { terms, start: Case::default(), choices: Vec::new() }
    }

    pub(crate) fn assume(&mut self, formula: &Formula) {
        self.start.facts.extend(formula.conjuncts().into_iter().cloned());
    }

    pub(crate) fn variable(&self) -> Scalar<'_> {
        fresh(&self.terms)
    }

    /// Puts a term for a variable that it does not depend on.
    pub(crate) fn define(&mut self, variable: Term, value: Term) {
        self.start.definitions.insert(variable, Definition::Term(value));
    }

    /// A polynomial at some terms, one for each of its variables.
    pub(crate) fn polynomial(&mut self, poly: &Poly, at: Vec<Term>) -> Term {
        self.start.polynomial(&self.terms, poly, at)
    }
}

pub(super) fn fresh(terms: &Terms) -> Scalar<'_> {
    terms.scalar(terms.variable(Variable(u32::MAX - terms.len() as u32), Some(0)))
}

/// A variable that has no definition stands for itself.
pub(super) fn var(term: Term) -> Var {
    Var(term.index() as u32)
}

impl Case {
    fn polynomial(&mut self, terms: &Terms, poly: &Poly, at: Vec<Term>) -> Term {
        if let Some(value) = poly.as_constant() {
            return terms.constant(value.to_bigint().into());
        }
        let name = fresh(terms).term;
        self.definitions.insert(name, Definition::Polynomial(Rc::new(poly.clone()), at));
        name
    }

    /// The term of a polynomial in free variables and roots.
    pub(super) fn term<'t>(&mut self, terms: &'t Terms, tower: &Tower, poly: &Poly) -> Scalar<'t> {
        let of = |&var: &Var| match tower.radicand(var) {
            Some(radicand) => self.term(terms, tower, radicand).root().term,
            None => terms.nth(var.0 as usize),
        };
        let at = poly.vars().iter().map(of).collect();
        terms.scalar(self.polynomial(terms, poly, at))
    }

    /// The case in which a polynomial has one of these signs.
    pub(super) fn with(mut self, terms: &Terms, tower: &Tower, poly: &Poly, signs: Signs) -> Self {
        let fact = Formula::sign(self.term(terms, tower, poly), signs);
        self.facts.insert(0, fact);
        self
    }
}
