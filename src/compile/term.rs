//! Real terms, shared in one acyclic graph.
//!
//! A construction is a term in the coordinates of earlier points, so nothing is expanded until a
//! route asks for it. Invariant: equal nodes are stored once, and a node's operands come before it.

use std::cell::RefCell;

use indexmap::IndexMap;
use num_rational::{BigRational, Rational64};
use num_traits::{One, Signed, Zero};
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::budget;

/// Constants are folded up to this many bits, so that compiling never does heavy arithmetic.
const FOLDED_BITS: u64 = 1 << 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Term(u32);

impl Term {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A real unknown: a coordinate of a declared point, or a declared number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Variable(pub u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Constant(BigRational),
    Variable(Variable),
    /// The cosine of this multiple of π, strictly between 0 and 1/2.
    Cosine(Rational64),
    Neg(Term),
    Add(Term, Term),
    Sub(Term, Term),
    Mul(Term, Term),
    Div(Term, Term),
    /// The sum of two squares, which is zero only when both terms are.
    Norm(Term, Term),
    Abs(Term),
    /// The non-negative root. If `safe`, the radicand is non-negative by its very form.
    Sqrt {
        radicand: Term,
        safe: bool,
    },
}

impl Node {
    pub(crate) fn operands(&self) -> SmallVec<[Term; 2]> {
        match *self {
            Self::Constant(_) | Self::Variable(_) | Self::Cosine(_) => smallvec![],
            Self::Neg(a) | Self::Abs(a) | Self::Sqrt { radicand: a, .. } => smallvec![a],
            Self::Add(a, b)
            | Self::Sub(a, b)
            | Self::Mul(a, b)
            | Self::Div(a, b)
            | Self::Norm(a, b) => {
                smallvec![a, b]
            }
        }
    }

    pub(crate) fn is_root(&self) -> bool {
        matches!(self, Self::Abs(_) | Self::Sqrt { .. })
    }
}

/// What the form of a term shows about it.
#[derive(Clone, Copy, Debug)]
struct Form {
    nonnegative: bool,
    /// The power of length that it scales with, if it is homogeneous.
    weight: Option<i32>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    nodes: RefCell<IndexMap<Node, Form, FxBuildHasher>>,
}

impl Terms {
    pub(crate) fn len(&self) -> usize {
        self.nodes.borrow().len()
    }

    /// Every term so far, operands first.
    pub(crate) fn all(&self) -> impl Iterator<Item = Term> + use<> {
        (0..self.len() as u32).map(Term)
    }

    /// The term with this index, which must be below the length.
    pub(crate) fn nth(&self, index: usize) -> Term {
        assert!(index < self.len(), "a term of this graph");
        Term(index as u32)
    }

    pub(crate) fn node(&self, term: Term) -> Node {
        self.with_node(term, Node::clone)
    }

    pub(crate) fn with_node<T>(&self, term: Term, read: impl FnOnce(&Node) -> T) -> T {
        let nodes = self.nodes.borrow();
        read(nodes.get_index(term.index()).expect("a term of this graph").0)
    }

    pub(crate) fn as_constant(&self, term: Term) -> Option<BigRational> {
        self.with_node(term, |node| match node {
            Node::Constant(value) => Some(value.clone()),
            _ => None,
        })
    }

    pub(crate) fn is_zero(&self, term: Term) -> bool {
        self.with_node(term, |node| matches!(node, Node::Constant(value) if value.is_zero()))
    }

    pub(crate) fn is_nonnegative(&self, term: Term) -> bool {
        self.nodes.borrow()[term.index()].nonnegative
    }

    /// The two terms that are zero exactly when this sum of squares or other non-negative terms is.
    pub(crate) fn parts(&self, term: Term) -> Option<[Term; 2]> {
        self.with_node(term, |node| match *node {
            Node::Norm(a, b) => Some([a, b]),
            Node::Add(a, b) if self.is_nonnegative(term) => Some([a, b]),
            _ => None,
        })
    }

    pub(crate) fn weight(&self, term: Term) -> Option<i32> {
        self.nodes.borrow()[term.index()].weight
    }

    /// The terms that `roots` are made of, operands first, without those that are `known`.
    pub(crate) fn below(
        &self,
        roots: impl IntoIterator<Item = Term>,
        known: impl Fn(Term) -> bool,
    ) -> Vec<Term> {
        let mut stack: Vec<Term> = roots.into_iter().collect();
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        while let Some(term) = stack.pop() {
            if !known(term) && seen.insert(term) {
                found.push(term);
                stack.extend(self.with_node(term, Node::operands));
            }
        }
        budget::spend(found.len());
        found.sort_unstable();
        found
    }

    /// Raises the level of each term to the highest of its operands.
    pub(crate) fn spread(&self, mut levels: Vec<usize>) -> Vec<usize> {
        budget::spend(levels.len() / 4);
        for (index, node) in self.nodes.borrow().keys().enumerate() {
            levels[index] =
                node.operands().iter().fold(levels[index], |level, a| level.max(levels[a.index()]));
        }
        levels
    }

    pub(crate) fn variable(&self, variable: Variable, weight: Option<i32>) -> Term {
        self.insert(Node::Variable(variable), Form { nonnegative: false, weight })
    }

    pub(crate) fn constant(&self, value: BigRational) -> Term {
        self.intern(Node::Constant(value))
    }

    pub(crate) fn integer(&self, value: i64) -> Term {
        self.constant(BigRational::from_integer(value.into()))
    }

    /// The cosine of `turn` times π.
    pub(crate) fn cosine(&self, turn: Rational64) -> Term {
        let turn = turn - (turn / 2).floor() * 2;
        let half = Rational64::new(1, 2);
        if turn > Rational64::one() {
            self.cosine(-turn + 2)
        } else if turn > half {
            self.neg(self.cosine(-turn + 1))
        } else {
            match turn.denom() {
                1 => self.integer(1),
                2 => self.integer(0),
                3 => self.constant(BigRational::new(1.into(), 2.into())),
                _ => self.intern(Node::Cosine(turn)),
            }
        }
    }

    pub(crate) fn neg(&self, a: Term) -> Term {
        match self.node(a) {
            Node::Constant(value) => self.constant(-value),
            Node::Neg(inner) => inner,
            _ => self.intern(Node::Neg(a)),
        }
    }

    pub(crate) fn add(&self, a: Term, b: Term) -> Term {
        if let Some(sum) = self.fold(a, b, |a, b| a + b) {
            return sum;
        }
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b } else { a };
        }
        let ((a, minus_a), (b, minus_b)) = (self.unsigned(a), self.unsigned(b));
        let (low, high) = (a.min(b), a.max(b));
        if minus_a == minus_b {
            self.signed(self.intern(Node::Add(low, high)), minus_a)
        } else if a == b {
            self.integer(0)
        } else {
            self.signed(
                self.intern(Node::Sub(high, low)),
                if high == a { minus_a } else { minus_b },
            )
        }
    }

    pub(crate) fn sub(&self, a: Term, b: Term) -> Term {
        self.add(a, self.neg(b))
    }

    pub(crate) fn mul(&self, a: Term, b: Term) -> Term {
        if let Some(product) = self.fold(a, b, |a, b| a * b) {
            return product;
        }
        if self.is_zero(a) || self.is_zero(b) {
            return self.integer(0);
        }
        let ((a, minus_a), (b, minus_b)) = (self.unsigned(a), self.unsigned(b));
        let product = match (self.node(a), self.node(b)) {
            (Node::Constant(one), _) if one.is_one() => b,
            (_, Node::Constant(one)) if one.is_one() => a,
            (Node::Sqrt { radicand, .. }, _) if a == b => radicand,
            (Node::Abs(inner), _) if a == b => self.mul(inner, inner),
            _ => self.intern(Node::Mul(a.min(b), a.max(b))),
        };
        self.signed(product, minus_a != minus_b)
    }

    /// The quotient, which means something only where `b` is not zero.
    pub(crate) fn div(&self, a: Term, b: Term) -> Term {
        if self.is_zero(a) || self.is_zero(b) {
            return self.integer(0);
        }
        if let Some(divisor) = self.as_constant(b) {
            return self.mul(a, self.constant(divisor.recip()));
        }
        let ((a, minus_a), (b, minus_b)) = (self.unsigned(a), self.unsigned(b));
        let quotient = if a == b { self.integer(1) } else { self.intern(Node::Div(a, b)) };
        self.signed(quotient, minus_a != minus_b)
    }

    pub(crate) fn norm(&self, a: Term, b: Term) -> Term {
        let [a, b] = [a, b].map(|part| match self.node(self.unsigned(part).0) {
            Node::Abs(inner) => inner,
            _ => self.unsigned(part).0,
        });
        if let Some(norm) = self.fold(a, b, |a, b| a * a + b * b) {
            norm
        } else if self.is_zero(a) || self.is_zero(b) {
            self.add(self.mul(a, a), self.mul(b, b))
        } else {
            self.intern(Node::Norm(a.min(b), a.max(b)))
        }
    }

    pub(crate) fn abs(&self, a: Term) -> Term {
        let a = self.unsigned(a).0;
        if self.is_nonnegative(a) { a } else { self.intern(Node::Abs(a)) }
    }

    /// The square root. The caller passes `safe` if the radicand is never negative.
    pub(crate) fn sqrt(&self, radicand: Term, safe: bool) -> Term {
        match self.node(radicand) {
            Node::Mul(a, b) if a == b => return self.abs(a),
            Node::Constant(value) if !value.is_positive() => return self.integer(0),
            Node::Constant(value) => {
                let root = BigRational::new(value.numer().sqrt(), value.denom().sqrt());
                if &root * &root == value {
                    return self.constant(root);
                }
            }
            _ => {}
        }
        self.intern(Node::Sqrt { radicand, safe: safe || self.is_nonnegative(radicand) })
    }

    /// Whether the root of this term has been made as one that is always real.
    pub(crate) fn has_safe_root(&self, radicand: Term) -> bool {
        self.nodes.borrow().contains_key(&Node::Sqrt { radicand, safe: true })
    }

    /// The term without its minus sign, and whether it had one.
    pub(crate) fn unsigned(&self, term: Term) -> (Term, bool) {
        let minus = self.with_node(term, |node| match node {
            Node::Constant(value) => value.is_negative(),
            other => matches!(other, Node::Neg(_)),
        });
        (self.signed(term, minus), minus)
    }

    fn signed(&self, term: Term, minus: bool) -> Term {
        if minus { self.neg(term) } else { term }
    }

    fn fold(
        &self,
        a: Term,
        b: Term,
        operation: fn(&BigRational, &BigRational) -> BigRational,
    ) -> Option<Term> {
        let (a, b) = (self.as_constant(a)?, self.as_constant(b)?);
        let bits = |value: &BigRational| value.numer().bits() + value.denom().bits();
        let size = bits(&a) + bits(&b);
        budget::spend((size * size / 256) as usize);
        (size <= FOLDED_BITS).then(|| self.constant(operation(&a, &b)))
    }

    fn intern(&self, node: Node) -> Term {
        let form = self.form(&node);
        self.insert(node, form)
    }

    fn insert(&self, node: Node, form: Form) -> Term {
        budget::spend(4);
        let mut nodes = self.nodes.borrow_mut();
        let entry = nodes.entry(node);
        let term = Term(entry.index() as u32);
        entry.or_insert(form);
        term
    }

    fn form(&self, node: &Node) -> Form {
        let both = |a, b| self.is_nonnegative(a) && self.is_nonnegative(b);
        let weights = |a, b| self.weight(a).zip(self.weight(b));
        let common = |a, b| weights(a, b).and_then(|(a, b)| (a == b).then_some(a));
        let (nonnegative, weight) = match *node {
            Node::Constant(ref value) => (!value.is_negative(), Some(0)),
            Node::Variable(_) => (false, None),
            Node::Cosine(_) => (true, Some(0)),
            Node::Neg(a) => (false, self.weight(a)),
            Node::Add(a, b) => (both(a, b), common(a, b)),
            Node::Sub(a, b) => (false, common(a, b)),
            Node::Mul(a, b) => {
                (a == b || both(a, b), weights(a, b).and_then(|(a, b)| a.checked_add(b)))
            }
            Node::Div(a, b) => (both(a, b), weights(a, b).and_then(|(a, b)| a.checked_sub(b))),
            Node::Norm(a, b) => (true, common(a, b).and_then(|weight| weight.checked_mul(2))),
            Node::Abs(a) => (true, self.weight(a)),
            Node::Sqrt { radicand, .. } => {
                (true, self.weight(radicand).filter(|w| w % 2 == 0).map(|w| w / 2))
            }
        };
        Form { nonnegative, weight }
    }
}
