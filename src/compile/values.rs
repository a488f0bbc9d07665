//! The values of terms in one figure, computed on demand and undone on backtracking.

use rustc_hash::FxHashMap;

use super::{Node, Signs, Term, Terms};
use crate::arith::{Derivative, Real, enclose_zero};
use crate::budget;

#[derive(Clone)]
enum Slot<R> {
    Empty,
    Undefined,
    Known(R),
}

pub(crate) struct Values<'t, R> {
    terms: &'t Terms,
    pub bits: u32,
    slots: Vec<Slot<R>>,
    /// The terms filled since the start, constants apart.
    trail: Vec<Term>,
    stack: Vec<Term>,
}

impl<'t, R: Real> Values<'t, R> {
    pub(crate) fn new(terms: &'t Terms, bits: u32) -> Self {
        Self { terms, bits, slots: Vec::new(), trail: Vec::new(), stack: Vec::new() }
    }

    pub(crate) fn number(&self, value: f64) -> R {
        R::exactly(value, self.bits)
    }

    pub(crate) fn mark(&self) -> usize {
        self.trail.len()
    }

    pub(crate) fn undo(&mut self, mark: usize) {
        for term in self.trail.drain(mark..) {
            self.slots[term.index()] = Slot::Empty;
        }
    }

    pub(crate) fn set(&mut self, variable: Term, value: R) {
        self.slots.resize(self.terms.len(), Slot::Empty);
        self.slots[variable.index()] = Slot::Known(value);
        self.trail.push(variable);
    }

    /// The value, unless a divisor may be zero, a radicand is negative or a variable has none.
    pub(crate) fn get(&mut self, term: Term) -> Option<R> {
        self.slots.resize(self.terms.len(), Slot::Empty);
        self.stack.clear();
        self.stack.push(term);
        let mut work = 0;
        while let Some(&top) = self.stack.last() {
            if matches!(self.slots[top.index()], Slot::Empty) {
                let terms = self.terms;
                if !terms.with_node(top, |node| self.fill(top, node)) {
                    continue;
                }
                work += 1;
            }
            self.stack.pop();
        }
        budget::spend(work * (1 + self.bits as usize / 16));
        self.known(term).cloned()
    }

    /// The sign, where one that cannot be told from zero is zero. An undefined term has any.
    pub(crate) fn sign(&mut self, term: Term) -> Signs {
        self.get(term)
            .map_or(Signs::ANY, |value| value.strict_sign().map_or(Signs::ZERO, Signs::of))
    }

    pub(crate) fn signs(&mut self, terms: &[Term]) -> FxHashMap<Term, Signs> {
        terms.iter().map(|&term| (term, self.sign(term))).collect()
    }

    /// The values that `terms` would have if `variables`, which have none, were at `point`.
    fn at(&mut self, variables: &[Term], point: &[R], terms: &[Term]) -> Option<Vec<R>> {
        let mark = self.mark();
        variables
            .iter()
            .zip(point)
            .for_each(|(&variable, value)| self.set(variable, value.clone()));
        let found = terms.iter().map(|&term| self.get(term)).collect();
        self.undo(mark);
        found
    }

    /// Enclosures of the one solution of `equations` that is `near`. The Jacobian is given by rows.
    pub(crate) fn enclose_zero(
        &mut self,
        variables: &[Term],
        equations: &[Term],
        jacobian: &[Term],
        near: &[f64],
    ) -> Option<Vec<R>> {
        enclose_zero(near, self.bits, |point, derivative| {
            self.at(
                variables,
                point,
                if derivative == Derivative::First { jacobian } else { equations },
            )
        })
    }

    fn known(&self, term: Term) -> Option<&R> {
        match &self.slots[term.index()] {
            Slot::Known(value) => Some(value),
            _ => None,
        }
    }

    /// Computes a node, or else schedules its operands.
    fn fill(&mut self, term: Term, node: &Node) -> bool {
        let depth = self.stack.len();
        for operand in node.operands() {
            if matches!(self.slots[operand.index()], Slot::Empty) {
                self.stack.push(operand);
            }
        }
        if self.stack.len() > depth {
            return false;
        }
        self.slots[term.index()] =
            self.compute(node).filter(R::is_finite).map_or(Slot::Undefined, Slot::Known);
        if !matches!(node, Node::Constant(_) | Node::Cosine(_)) {
            self.trail.push(term);
        }
        true
    }

    fn compute(&self, node: &Node) -> Option<R> {
        let of = |term: &Term| self.known(*term);
        Some(match node {
            Node::Constant(value) => R::rational(value, self.bits),
            Node::Cosine(turn) => R::cosine(*turn, self.bits),
            Node::Variable(_) => return None,
            Node::Neg(a) => of(a)?.negated(),
            Node::Add(a, b) => of(a)?.plus(of(b)?),
            Node::Sub(a, b) => of(a)?.minus(of(b)?),
            Node::Mul(a, b) => of(a)?.times(of(b)?),
            Node::Div(a, b) => of(a)?.over(of(b)?)?,
            Node::Norm(a, b) => of(a)?.times(of(a)?).plus(&of(b)?.times(of(b)?)),
            Node::Abs(a) => of(a)?.absolute(),
            Node::Sqrt { radicand, .. } => of(radicand)?.root()?,
        })
    }
}
