//! Values of terms at a fixed random point modulo a prime, to recognise those that are identically
//! zero. Roots count as independent. This only guides the search.

use rustc_hash::FxHashMap;

use crate::arith::Int;
use crate::compile::{Node, Term, Terms};

const PRIME: u64 = (1 << 61) - 1;

pub(crate) struct Residues<'t> {
    terms: &'t Terms,
    /// Each as a fraction, which spares the inversions.
    known: FxHashMap<Term, [u64; 2]>,
}

fn mul(a: u64, b: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(PRIME)) as u64
}

fn times([a, b]: [u64; 2], [c, d]: [u64; 2]) -> [u64; 2] {
    [mul(a, c), mul(b, d)]
}

fn plus([a, b]: [u64; 2], [c, d]: [u64; 2]) -> [u64; 2] {
    [(mul(a, d) + mul(b, c)) % PRIME, mul(b, d)]
}

impl<'t> Residues<'t> {
    pub(crate) fn new(terms: &'t Terms) -> Self {
        Self { terms, known: FxHashMap::default() }
    }

    pub(crate) fn is_zero(&mut self, term: Term) -> bool {
        self.residue(term)[0] == 0
    }

    pub(crate) fn are_equal_up_to_sign(&mut self, first: Term, second: Term) -> bool {
        let ([a, b], [c, d]) = (self.residue(first), self.residue(second));
        mul(a, d) == mul(b, c) || mul(a, d) + mul(b, c) == PRIME
    }

    /// Whether one term is the other times a small power of two, up to its sign.
    pub(crate) fn are_proportional(&mut self, first: Term, second: Term) -> bool {
        let ([a, b], [c, d]) = (self.residue(first), self.residue(second));
        let (left, right) = (mul(mul(a, d), 4), mul(b, c));
        (0..5).any(|shift| [left, PRIME - left].contains(&mul(right, 1 << shift)))
    }

    /// Whether a term is identically zero once the variables are replaced by other terms.
    pub(crate) fn vanishes_at(&mut self, term: Term, variables: &[Term], values: &[Term]) -> bool {
        self.residue(term);
        let mut changed: FxHashMap<Term, [u64; 2]> =
            variables.iter().zip(values).map(|(&v, &value)| (v, self.residue(value))).collect();
        for part in self
            .terms
            .depending(&[term], variables)
            .into_iter()
            .filter(|part| !variables.contains(part))
        {
            let value = self.compute(part, |operand| {
                changed.get(operand).copied().unwrap_or_else(|| self.known[operand])
            });
            changed.insert(part, value);
        }
        changed
            .get(&term)
            .is_some_and(|[numerator, denominator]| *numerator == 0 && *denominator != 0)
    }

    fn residue(&mut self, term: Term) -> [u64; 2] {
        if let Some(&known) = self.known.get(&term) {
            return known;
        }
        for part in self.terms.below([term], |part| self.known.contains_key(&part)) {
            let value = self.compute(part, |operand| self.known[operand]);
            self.known.insert(part, value);
        }
        self.known[&term]
    }

    fn compute(&self, term: Term, of: impl Fn(&Term) -> [u64; 2]) -> [u64; 2] {
        let minus = |a: &Term| times(of(a), [PRIME - 1, 1]);
        self.terms.with_node(term, |node| match node {
            Node::Constant(value) => {
                [value.numer(), value.denom()].map(|part| Int::from(part.clone()).residue(PRIME))
            }
            Node::Neg(a) => minus(a),
            Node::Add(a, b) => plus(of(a), of(b)),
            Node::Sub(a, b) => plus(of(a), minus(b)),
            Node::Mul(a, b) => times(of(a), of(b)),
            Node::Div(a, b) => times(of(a), [of(b)[1], of(b)[0]]),
            Node::Norm(a, b) => plus(times(of(a), of(a)), times(of(b), of(b))),
            _ => [fastrand::Rng::with_seed(term.index() as u64).u64(1..PRIME), 1],
        })
    }
}
