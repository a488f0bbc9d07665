//! The cosines of constant angles, by square roots where they can be and else by one algebraic number.

use num_rational::Rational64;

use super::problem::{Case, Definition, fresh, var};
use crate::arith::Interval;
use crate::compile::{Node, Scalar, Term, Terms};
use crate::poly::{Poly, Var, chebyshev, cosine_polynomial};

/// The cosine of a multiple of π/8, π/10 or π/12.
fn surd(terms: &Terms, turn: Rational64) -> Option<Scalar<'_>> {
    let root = |n| terms.number(n).root();
    Some(match (*turn.numer(), *turn.denom()) {
        (1, 4) => root(2) / 2,
        (1, 6) => root(3) / 2,
        (1, 5) => (root(5) + 1) / 4,
        (2, 5) => (root(5) - 1) / 4,
        (1, 12) => (root(6) + root(2)) / 4,
        (5, 12) => (root(6) - root(2)) / 4,
        (1, 8) => (root(2) + 2).root() / 2,
        (3, 8) => surd(terms, Rational64::new(1, 8))? * (root(2) - 1),
        (1, 10) => (root(5) * 2 + 10).root() / 4,
        (3, 10) => surd(terms, Rational64::new(1, 10))? * (root(5) - 1) / 2,
        _ => return None,
    })
}

impl Case {
    /// Defines the cosines that some terms depend on. If that takes a new variable, it is the
    /// largest root of the polynomial that is returned with it.
    pub(super) fn define_cosines(
        &mut self,
        terms: &Terms,
        used: Vec<Term>,
    ) -> Option<(Term, Poly)> {
        let mut others = Vec::new();
        for term in terms.below(used, |_| false) {
            if let Node::Cosine(turn) = terms.node(term) {
                match surd(terms, turn) {
                    Some(value) => {
                        drop(self.definitions.insert(term, Definition::Term(value.term)))
                    }
                    None => others.push((term, turn)),
                }
            }
        }
        let (_, order) = terms.cosine_order(others.iter().map(|&(term, _)| term))?;
        let double = fresh(terms);
        let at = |case: &mut Self, poly| {
            let name = fresh(terms);
            let definition = Definition::Polynomial(std::rc::Rc::new(poly), vec![double.term]);
            case.definitions.insert(name.term, definition);
            name
        };
        let bound = Interval::cosine(Rational64::new(2, order), 48).upper();
        let minimal = cosine_polynomial(var(double.term), order as u32);
        let equation = at(self, minimal.clone()).is_zero();
        let largest = (double - terms.scalar(terms.constant(bound)) * 2).is_positive();
        self.facts.splice(0..0, [double.is_positive(), equation, largest]);
        for (term, turn) in others {
            let value = at(self, chebyshev(Var(0), (turn * order).to_integer() as u32)) / 2;
            self.definitions.insert(term, Definition::Term(value.term));
        }
        Some((double.term, minimal))
    }
}
