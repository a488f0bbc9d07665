//! The values of terms in a generic figure.
//!
//! Invariant: a value is remembered only if it has no unknown in it, so it never has to be undone.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::case::{Case, Ground};
use super::field::{Element, Symbol};
use super::rejection::Rejection;
use crate::compile::{Node, Term};

/// Values are shared between cases in pages of this size.
const PAGE: usize = 32;

pub(super) type Pages = Vec<Option<Rc<[Option<Element>; PAGE]>>>;

/// Why a term has no value yet.
#[derive(Clone, Debug)]
pub(crate) enum Stuck {
    Root(Term),
    Rejected(Rejection),
}

impl From<Rejection> for Stuck {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

impl From<Stuck> for Rejection {
    fn from(stuck: Stuck) -> Self {
        match stuck {
            Stuck::Root(_) => Self::Missing("value of a root"),
            Stuck::Rejected(rejection) => rejection,
        }
    }
}

impl Case<'_> {
    pub(crate) fn known(&self, term: Term) -> Option<&Element> {
        self.values.get(term.index() / PAGE)?.as_ref()?[term.index() % PAGE].as_ref()
    }

    pub(crate) fn set(&mut self, term: Term, value: Element) {
        self.values.resize(self.values.len().max(term.index() / PAGE + 1), None);
        Rc::make_mut(self.values[term.index() / PAGE].get_or_insert_default())
            [term.index() % PAGE] = Some(value);
    }

    pub(crate) fn value(&mut self, term: Term) -> Result<Element, Stuck> {
        Ok(self.evaluate(&[term], false)?.remove(0))
    }

    /// Whether an absolute value is the negative of its operand, if the facts tell. A witness is
    /// checked without the cases that led to it.
    fn sense(&self, root: Term) -> Option<bool> {
        let known = self.construction.facts.senses.iter().find(|&&(own, _)| own == root)?;
        (self.construction.ground != Ground::Witness).then_some(known.1)
    }

    /// With `extend`, a quotient or root of unknowns is a new unknown with a new equation.
    pub(super) fn evaluate(&mut self, roots: &[Term], extend: bool) -> Result<Vec<Element>, Stuck> {
        let terms = &self.construction.facts.subjects.setting.terms;
        let mut open: FxHashMap<Term, Element> =
            self.stage.iter().flat_map(|stage| stage.values.clone()).collect();
        for term in terms.below(roots.iter().copied(), |term| {
            self.known(term).is_some() || open.contains_key(&term)
        }) {
            let of = |operand| self.known(operand).unwrap_or_else(|| &open[&operand]);
            let (field, node) = (&self.field, terms.node(term));
            let unknown = self
                .stage
                .as_ref()
                .filter(|_| extend)
                .map(|stage| Element::symbol(Symbol::Unknown(stage.created)));
            let (value, equation) = match (node, unknown) {
                (Node::Constant(value), _) => (Element::rational(&value), None),
                (Node::Cosine(turn), _) => (self.cosine(turn)?, None),
                (Node::Variable(_), _) => {
                    return Err(Rejection::Missing("value of a variable").into());
                }
                (Node::Neg(a), _) => (of(a).negated(), None),
                (Node::Add(a, b), _) => (field.add(of(a), of(b)), None),
                (Node::Sub(a, b), _) => (field.sub(of(a), of(b)), None),
                (Node::Mul(a, b), _) => (field.mul(of(a), of(b)), None),
                (Node::Norm(a, b), _) => {
                    (field.add(&field.square(of(a)), &field.square(of(b))), None)
                }
                (Node::Div(a, b), Some(q)) if !of(b).is_known() => {
                    (q.clone(), Some(field.sub(&field.mul(&q, of(b)), of(a))))
                }
                (Node::Div(a, b), _) => (field.mul(of(a), &field.inverse(of(b))?), None),
                (Node::Abs(a), _) if self.sense(term) == Some(true) => (of(a).negated(), None),
                (Node::Abs(a), _) if self.sense(term) == Some(false) => (of(a).clone(), None),
                (Node::Abs(a) | Node::Sqrt { radicand: a, .. }, _) if of(a).is_known() => {
                    return Err(Stuck::Root(term));
                }
                (Node::Abs(a), Some(r)) => {
                    (r.clone(), Some(field.sub(&field.square(&r), &field.square(of(a)))))
                }
                (Node::Sqrt { radicand, .. }, Some(r)) => {
                    (r.clone(), Some(field.sub(&field.square(&r), of(radicand))))
                }
                (Node::Abs(_) | Node::Sqrt { .. }, None) => {
                    return Err(Rejection::Missing("value of a variable").into());
                }
            };
            if let (Some(equation), Some(stage)) = (equation, &mut self.stage) {
                stage.aliases.push((Symbol::Unknown(stage.created), term));
                stage.new_unknown();
                stage.equations.push(equation);
            }
            if value.is_known() {
                self.set(term, value);
            } else {
                open.insert(term, value);
            }
        }
        Ok(roots
            .iter()
            .map(|term| self.known(*term).unwrap_or_else(|| &open[term]).clone())
            .collect())
    }

    /// The factors and divisors of a term, each with whether it divides, and its own minus sign.
    pub(crate) fn leaves(&self, term: Term) -> (Vec<(Term, bool)>, bool) {
        const MOST: usize = 32;
        let terms = &self.construction.facts.subjects.setting.terms;
        let (mut stack, mut leaves, mut minus) = (vec![(term, false)], Vec::new(), false);
        while let Some((term, divides)) = stack.pop() {
            match terms.node(term) {
                _ if leaves.len() + stack.len() > MOST => leaves.push((term, divides)),
                Node::Neg(a) => (minus, ()) = (!minus, stack.push((a, divides))),
                Node::Mul(a, b) => stack.extend([(a, divides), (b, divides)]),
                Node::Div(a, b) => stack.extend([(a, divides), (b, true)]),
                _ => leaves.push((term, divides)),
            }
        }
        (leaves, minus)
    }

    /// Whether a term is zero. A sum of two squares is, if both are.
    pub(crate) fn vanishes(&mut self, term: Term) -> Result<bool, Stuck> {
        for (leaf, _) in self.leaves(term).0.into_iter().filter(|&(_, divides)| !divides) {
            let zero = match self.construction.facts.subjects.setting.terms.node(leaf) {
                Node::Norm(a, b) => self.value(a)?.is_zero() && self.value(b)?.is_zero(),
                Node::Sub(p, q) => self.are_equal(p, q)?,
                _ => self.value(leaf)?.is_zero(),
            };
            if zero {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Squared lengths are compared as differences of squares, which is far cheaper.
    fn are_equal(&mut self, p: Term, q: Term) -> Result<bool, Stuck> {
        let terms = &self.construction.facts.subjects.setting.terms;
        let (Node::Norm(a, b), Node::Norm(c, d)) = (terms.node(p), terms.node(q)) else {
            let values = self.evaluate(&[p, q], false)?;
            return Ok(self.field.sub(&values[0], &values[1]).is_zero());
        };
        let (values, field) = (self.evaluate(&[a, b, c, d], false)?, &self.field);
        let [x, y] = [0, 1].map(|i| {
            field
                .mul(&field.sub(&values[i], &values[i + 2]), &field.add(&values[i], &values[i + 2]))
        });
        Ok(field.add(&x, &y).is_zero())
    }
}
