//! A term over one denominator.
//!
//! Invariant: the numerator is the term times powers of the numerators of its divisors. Divisors
//! are told apart by their terms, so that no gcd is needed for a sum to share them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::polynomials::{Scaled, Translation};
use super::term::{Node, Term};
use crate::poly::{Poly, Var};

/// How often the numerator of each divisor divides.
type Denominator = BTreeMap<Term, u32>;

#[derive(Clone)]
struct Fraction(Scaled, Denominator);

#[derive(Default)]
struct Fractions(FxHashMap<Term, Fraction>);

impl Fractions {
    /// The numerator of a fraction over a multiple of its denominator.
    fn over(&self, Fraction(numerator, own): &Fraction, common: &Denominator) -> Scaled {
        let missing = common.iter().flat_map(|(divisor, &power)| {
            (own.get(divisor).copied().unwrap_or(0)..power).map(|_| &self.0[divisor].0)
        });
        missing.fold(numerator.clone(), |product, factor| product.times(factor))
    }

    /// The numerators of two fractions over their least common denominator, and that.
    fn alike(&self, a: &Fraction, b: &Fraction) -> ([Scaled; 2], Denominator) {
        let mut common = a.1.clone();
        for (&divisor, &power) in &b.1 {
            let most = common.entry(divisor).or_default();
            *most = power.max(*most);
        }
        ([a, b].map(|fraction| self.over(fraction, &common)), common)
    }

    /// The value of a node whose operands have one, unless it is a variable.
    fn value(&self, node: &Node) -> Option<Fraction> {
        let product = |a: &Fraction, b: &Fraction| {
            let mut below = a.1.clone();
            b.1.iter().for_each(|(&divisor, power)| *below.entry(divisor).or_default() += power);
            Fraction(a.0.times(&b.0), below)
        };
        let sum = |a: &Fraction, b: &Fraction| {
            let ([a, b], common) = self.alike(a, b);
            Fraction(a.plus(&b), common)
        };
        let (of, negated) =
            (|term| &self.0[term], |a: &Fraction| Fraction(a.0.negated(), a.1.clone()));
        Some(match node {
            Node::Neg(a) => negated(of(a)),
            Node::Add(a, b) => sum(of(a), of(b)),
            Node::Sub(a, b) => sum(of(a), &negated(of(b))),
            Node::Mul(a, b) => product(of(a), of(b)),
            Node::Norm(a, b) => sum(&product(of(a), of(a)), &product(of(b), of(b))),
            Node::Div(a, b) => {
                let ([numerator, _], mut below) =
                    self.alike(of(a), &Fraction(Scaled::zero(), of(b).1.clone()));
                of(b)
                    .1
                    .iter()
                    .for_each(|(divisor, power)| *below.entry(*divisor).or_default() -= power);
                *below.entry(*b).or_default() += 1;
                Fraction(numerator, below)
            }
            _ => return None,
        })
    }
}

impl Translation<'_> {
    /// The term times powers of its divisors, with no unnamed quotient and no square of an unnamed
    /// root left. With `norm` it is also multiplied by its conjugates, so that no root is left.
    pub(crate) fn numerator(&mut self, term: Term, norm: bool) -> Poly {
        let (terms, mut fractions) = (self.terms, Fractions::default());
        let is_leaf = |part| self.is_named(part) || terms.with_node(part, Node::is_root);
        let inner = terms.below([term], is_leaf);
        let operands = inner.iter().flat_map(|&part| terms.with_node(part, Node::operands));
        for leaf in operands.chain([term]).filter(|&part| is_leaf(part)).collect::<Vec<_>>() {
            fractions.0.insert(leaf, Fraction(self.scaled(leaf), Denominator::new()));
        }
        for part in inner {
            let value = fractions.value(&terms.node(part));
            let value = value.unwrap_or_else(|| Fraction(self.scaled(part), Denominator::new()));
            fractions.0.insert(part, value);
        }
        let (mut polynomial, mut bound) = (fractions.0[&term].0.numerator.clone(), None);
        // A root brings in the quotients and roots of its radicand, which are older.
        loop {
            let goes = |var: &&Var| {
                let term = self.term(**var);
                bound.is_none_or(|bound| **var < bound)
                    && !self.is_named(term)
                    && terms.with_node(term, |node| node.is_root() || matches!(node, Node::Div(..)))
            };
            let Some(&var) = polynomial.vars().iter().rev().find(goes) else {
                return polynomial.primitive().1;
            };
            if norm || polynomial.degree(var) > 1 || !terms.with_node(self.term(var), Node::is_root)
            {
                polynomial = self.without(polynomial, var, norm);
            }
            bound = Some(var);
        }
    }
}
