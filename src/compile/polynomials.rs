//! Terms as polynomials.
//!
//! A quotient, a root and a coordinate of a constructed point each become a variable with one
//! defining equation, which holds wherever the term is defined. Nothing else is substituted, so the
//! polynomials stay as small as the statements.

use std::collections::btree_map::{BTreeMap, Entry};

use indexmap::IndexMap;
use num_integer::Integer;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::scalar::Scalar;
use super::setting::{Location, Setting};
use super::term::{Node, Term, Terms};
use crate::arith::Int;
use crate::poly::{Poly, Var, chebyshev, cosine_polynomial};

/// A polynomial over a positive integer.
#[derive(Clone, Debug)]
pub(crate) struct Scaled {
    pub numerator: Poly,
    pub denominator: Int,
}

/// The variable of a term is the term's index, so it is the same in every translation.
pub(crate) struct Translation<'s> {
    pub(super) terms: &'s Terms,
    /// The terms that are kept as variables although they could be expanded.
    names: FxHashMap<Term, String>,
    expansions: FxHashMap<Term, Scaled>,
    /// Every term that has been used as a variable.
    used: IndexMap<Var, Term, FxBuildHasher>,
    /// The first cosine met stands for 2 cos(π/n), in which the others are polynomials.
    cosines: Option<(Term, i64)>,
}

impl Terms {
    /// The first cosine among `terms`, and the n for which each is of a multiple of π/n.
    pub(crate) fn cosine_order(
        &self,
        terms: impl IntoIterator<Item = Term>,
    ) -> Option<(Term, i64)> {
        /// Beyond this the field of the cosines is too large to compute in.
        const LARGEST: i64 = 100_000;
        let mut found: Option<(Term, i64)> = None;
        for term in terms {
            if let Some(n) = self.with_node(term, |node| {
                if let Node::Cosine(turn) = node { Some(*turn.denom()) } else { None }
            }) {
                let (first, order) = found.unwrap_or((term, 1));
                if order.lcm(&n) > LARGEST {
                    crate::budget::give_up(crate::budget::Exhausted::Size);
                }
                found = Some((first, order.lcm(&n)));
            }
        }
        found
    }
}

impl<'s> Translation<'s> {
    /// Keeps the coordinates of the setting's points as variables.
    pub(crate) fn new(setting: &'s Setting) -> Self {
        Self::keeping(setting, true)
    }

    /// Keeps the declared variables, and the constructed points if asked to.
    pub(crate) fn keeping(setting: &'s Setting, constructed: bool) -> Self {
        let mut translation = Self::expanding(&setting.terms);
        for (name, term) in &setting.variables {
            translation.keep(*term, name.clone());
        }
        let (named, unnamed): (Vec<_>, Vec<_>) =
            setting.points.iter().partition(|(_, location)| location.named);
        for (label, location) in named.into_iter().chain(unnamed).filter(|_| constructed) {
            for (term, axis) in location.at.into_iter().zip(["x", "y"]) {
                translation.keep(term, format!("{label}.{axis}"));
            }
        }
        translation
    }

    /// Keeps the coordinates, without their signs, of all points but those that are `unfolded`.
    /// Each cosine is a variable of its own.
    pub(crate) fn unfolding(setting: &'s Setting, unfolded: &[String]) -> Self {
        let terms = &setting.terms;
        let coordinates = |point: &Location| point.at.map(|c| terms.unsigned(c).0);
        let open: Vec<Term> = unfolded
            .iter()
            .filter_map(|label| setting.points.get(label))
            .flat_map(coordinates)
            .collect();
        let mut translation = Self::blank(terms);
        for &term in setting.coordinates.iter().filter(|c| !open.contains(c)) {
            translation.keep(term, String::new());
        }
        translation
    }

    /// Expands everything that is a polynomial.
    pub(crate) fn expanding(terms: &'s Terms) -> Self {
        Self { cosines: terms.cosine_order(terms.all()), ..Self::blank(terms) }
    }

    fn blank(terms: &'s Terms) -> Self {
        let (names, expansions, used) = Default::default();
        Self { terms, names, expansions, used, cosines: None }
    }

    /// Makes each cosine a variable of its own, without a definition.
    pub(crate) fn with_cosines_as_variables(mut self) -> Self {
        let is_cosine = |&term: &Term| matches!(self.terms.node(term), Node::Cosine(_));
        let cosines = self.terms.all().filter(is_cosine);
        self.names.extend(cosines.map(|term| (term, format!("c{}", term.index()))));
        self.cosines = None;
        self
    }

    /// Makes a term a variable with this name, unless it is a constant or has a name already.
    pub(crate) fn keep(&mut self, term: Term, name: String) {
        if !self.terms.with_node(term, |node| matches!(node, Node::Constant(_) | Node::Cosine(_))) {
            self.names.entry(term).or_insert(name);
        }
    }

    /// Gives a term the value 0 in what is translated from now on.
    pub(crate) fn set_zero(&mut self, term: Term) {
        let bare = self.terms.unsigned(term).0;
        self.names.insert(bare, String::new());
        self.expansions.insert(bare, Scaled::zero());
    }

    pub(crate) fn is_named(&self, term: Term) -> bool {
        self.names.contains_key(&term)
    }

    fn is_variable(&self, term: Term) -> bool {
        self.is_named(term)
            || self.terms.with_node(term, |node| {
                matches!(node, Node::Variable(_) | Node::Div(..))
                    || node.is_root()
                    || self.cosines.is_none() && matches!(node, Node::Cosine(_))
            })
    }

    pub(crate) fn var(term: Term) -> Var {
        Var(term.index() as u32)
    }

    /// The term that a variable of one of the translated polynomials stands for.
    pub(crate) fn term(&self, var: Var) -> Term {
        self.used[&var]
    }

    pub(crate) fn name(&self, var: Var) -> String {
        let term = self.term(var);
        self.names.get(&term).cloned().unwrap_or_else(|| match self.terms.node(term) {
            Node::Cosine(_) => {
                format!("2cos(π/{})", self.cosines.map_or(1, |(_, order)| order))
            }
            Node::Div(..) => format!("q{}", var.0),
            _ => format!("r{}", var.0),
        })
    }

    /// A positive multiple of the term.
    pub(crate) fn polynomial(&mut self, term: Term) -> Poly {
        self.scaled(term).numerator
    }

    pub(crate) fn scaled(&mut self, term: Term) -> Scaled {
        let mut stack = vec![term];
        while let Some(&top) = stack.last() {
            if self.expansions.contains_key(&top) {
                stack.pop();
                continue;
            }
            let node = self.terms.node(top);
            if self.is_variable(top) {
                let variable = self.variable(top);
                self.expansions.insert(top, variable);
                continue;
            }
            let depth = stack.len();
            stack.extend(
                node.operands()
                    .into_iter()
                    .filter(|operand| !self.expansions.contains_key(operand)),
            );
            if stack.len() == depth {
                let expansion = self.expand(&node);
                self.expansions.insert(top, expansion);
            }
        }
        self.expansions[&term].clone()
    }

    /// The equation that defines a variable, or `None` if it is declared.
    pub(crate) fn definition(&mut self, var: Var) -> Option<Poly> {
        let term = self.term(var);
        let own = self.variable(term);
        let node = self.terms.node(term);
        let operands: Vec<Scaled> =
            node.operands().into_iter().map(|operand| self.scaled(operand)).collect();
        let (left, right) = match (&node, &operands[..]) {
            (Node::Variable(_), _) => return None,
            (Node::Cosine(_), _) => return Some(cosine_polynomial(var, self.cosines?.1 as u32)),
            (Node::Div(..), [a, b]) => (own.times(b), a.clone()),
            (Node::Abs(_), [a]) => (own.times(&own), a.times(a)),
            (Node::Sqrt { .. }, [a]) => (own.times(&own), a.clone()),
            _ => (own, self.expand(&node)),
        };
        Some(left.plus(&right.negated()).numerator.primitive().1)
    }

    /// A polynomial that vanishes wherever `polynomial` does, without the unnamed quotients and
    /// roots that are `unwanted`: the resultant with each one's definition, newest first.
    pub(crate) fn eliminate(
        &mut self,
        mut polynomial: Poly,
        unwanted: impl Fn(&Node) -> bool,
    ) -> Poly {
        loop {
            let goes = |var: &&Var| {
                let term = self.term(**var);
                let node = self.terms.node(term);
                !self.names.contains_key(&term)
                    && (node.is_root() || matches!(node, Node::Div(..)))
                    && unwanted(&node)
            };
            let Some(&var) = polynomial.vars().iter().rev().find(goes) else {
                return polynomial;
            };
            polynomial = self.without(polynomial, var, true);
        }
    }

    /// Reduces by the definition of a quotient or root. Unless `wholly`, a root may remain.
    pub(super) fn without(&mut self, mut polynomial: Poly, var: Var, wholly: bool) -> Poly {
        // The definition reads `leading * var^degree + constant`.
        let definition = self.definition(var).unwrap_or_default();
        let degree = definition.degree(var);
        if degree == 0 {
            return Poly::zero();
        }
        let (leading, value) =
            (definition.coefficient(var, degree), -definition.coefficient(var, 0));
        let is_odd = |(power, _): &(u32, Poly)| power % 2 == 1;
        if wholly && degree == 2 && polynomial.sparse_coefficients(var).iter().any(is_odd) {
            polynomial = &polynomial * &polynomial.substitute(var, &-Poly::var(var));
        }
        let top = polynomial.degree(var) / degree;
        let reduced = |(power, coefficient): (u32, Poly)| {
            let (k, rest) = (power / degree, Poly::var(var).pow(power % degree));
            coefficient * rest * value.pow(k) * leading.pow(top - k)
        };
        polynomial.sparse_coefficients(var).into_iter().map(reduced).sum()
    }

    /// The defining equations of all the variables that `polynomials` depend on, oldest first.
    pub(crate) fn definitions<'p>(
        &mut self,
        polynomials: impl IntoIterator<Item = &'p Poly>,
    ) -> Vec<(Var, Poly)> {
        let mut stack: Vec<Var> = polynomials.into_iter().flat_map(Poly::vars).copied().collect();
        let mut found = BTreeMap::new();
        while let Some(var) = stack.pop() {
            if let Entry::Vacant(entry) = found.entry(var) {
                let definition = self.definition(var);
                stack.extend(definition.iter().flat_map(Poly::vars));
                entry.insert(definition);
            }
        }
        found.into_iter().filter_map(|(var, definition)| Some((var, definition?))).collect()
    }

    fn variable(&mut self, term: Term) -> Scaled {
        self.used.insert(Self::var(term), term);
        Scaled { numerator: Poly::var(Self::var(term)), denominator: 1.into() }
    }

    /// Expands one node whose operands have been.
    fn expand(&mut self, node: &Node) -> Scaled {
        if let (Node::Cosine(turn), Some((first, order))) = (node, self.cosines) {
            self.variable(first);
            let multiple = (turn * order).to_integer() as u32;
            return Scaled {
                numerator: chebyshev(Self::var(first), multiple),
                denominator: 2.into(),
            };
        }
        let of = |term| &self.expansions[term];
        match node {
            Node::Constant(value) => Scaled {
                numerator: Poly::constant(value.numer().clone().into()),
                denominator: value.denom().clone().into(),
            },
            Node::Neg(a) => of(a).negated(),
            Node::Add(a, b) => of(a).plus(of(b)),
            Node::Sub(a, b) => of(a).plus(&of(b).negated()),
            Node::Mul(a, b) => of(a).times(of(b)),
            Node::Norm(a, b) => of(a).times(of(a)).plus(&of(b).times(of(b))),
            _ => unreachable!("quotients, roots and variables are not expanded"),
        }
    }
}

impl Scaled {
    pub(super) fn zero() -> Self {
        Self { numerator: Poly::zero(), denominator: 1.into() }
    }

    pub(super) fn negated(&self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.numerator,
            denominator: &self.denominator * &other.denominator,
        }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        if self.denominator == other.denominator {
            return Self {
                numerator: &self.numerator + &other.numerator,
                denominator: self.denominator.clone(),
            };
        }
        let common = self.denominator.gcd(&other.denominator);
        let (left, right) =
            (other.denominator.div_exact(&common), self.denominator.div_exact(&common));
        Self {
            numerator: self.numerator.scale(&left) + other.numerator.scale(&right),
            denominator: &self.denominator * &left,
        }
    }
}

/// Whether a term equals this integer as a rational function of its variables and roots.
pub(super) fn is_identically(value: Scalar<'_>, expected: i64) -> bool {
    let difference = (value - expected).term;
    if let Some(constant) = value.terms.as_constant(difference) {
        return num_traits::Zero::is_zero(&constant);
    }
    let mut translation = Translation::expanding(value.terms);
    let polynomial = translation.polynomial(difference);
    translation.eliminate(polynomial, |node| matches!(node, Node::Div(..))).is_zero()
}
