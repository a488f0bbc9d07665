//! Derivatives and substitution in terms, by one pass over the graph in operand order.

use rustc_hash::FxHashMap;

use super::scalar::Scalar;
use super::term::{Node, Term, Terms};

impl Terms {
    /// The parts of `roots` that depend on the given variables' terms, operands first.
    pub(crate) fn depending(&self, roots: &[Term], variables: &[Term]) -> Vec<Term> {
        // Operands come first, so nothing older than every variable depends on one.
        let oldest = variables.iter().min().copied();
        let mut found = self.below(roots.iter().copied(), |term| Some(term) < oldest);
        let mut count = 0;
        for index in 0..found.len() {
            let term = found[index];
            let operands = self.with_node(term, Node::operands);
            if variables.contains(&term)
                || operands.iter().any(|a| found[..count].binary_search(a).is_ok())
            {
                found[count] = term;
                count += 1;
            }
        }
        found.truncate(count);
        found
    }

    /// The derivative, valid where no root that depends on `variable` is zero.
    pub(crate) fn derivative(&self, term: Term, variable: Term) -> Scalar<'_> {
        let zero = self.number(0);
        let mut slopes: FxHashMap<Term, Scalar<'_>> = FxHashMap::default();
        for part in self.depending(&[term], &[variable]) {
            let slope = |a| slopes.get(&a).copied().unwrap_or(zero);
            let value = |a| self.scalar(a);
            let derivative = match self.node(part) {
                Node::Constant(_) | Node::Cosine(_) => zero,
                Node::Variable(_) => self.number(1),
                Node::Neg(a) => -slope(a),
                Node::Add(a, b) => slope(a) + slope(b),
                Node::Sub(a, b) => slope(a) - slope(b),
                Node::Mul(a, b) => slope(a) * value(b) + value(a) * slope(b),
                Node::Div(a, b) => (slope(a) - value(part) * slope(b)) / value(b),
                Node::Norm(a, b) => (slope(a) * value(a) + slope(b) * value(b)) * 2,
                Node::Abs(a) => slope(a) * value(a) / value(part),
                Node::Sqrt { radicand, .. } => slope(radicand) / value(part) / 2,
            };
            slopes.insert(part, derivative);
        }
        slopes.get(&term).copied().unwrap_or(zero)
    }

    /// The term with the given variables set to zero.
    pub(crate) fn at_zero(&self, term: Term, variables: &[Term]) -> Scalar<'_> {
        let images = variables.iter().map(|&variable| (variable, self.integer(0)));
        self.rebuilt(term, self.depending(&[term], variables), images.collect(), false)
    }

    /// The term with some of its parts replaced, though not inside the parts that are `kept`.
    pub(crate) fn replaced(
        &self,
        term: Term,
        images: &[(Term, Term)],
        kept: impl Fn(Term) -> bool,
    ) -> Scalar<'_> {
        let images: FxHashMap<Term, Term> = images.iter().copied().collect();
        let parts = self.below([term], |part| kept(part) || images.contains_key(&part));
        self.rebuilt(term, parts, images, true)
    }

    /// Makes `parts` again from the images of their operands. A root stays safe if `values_stay`.
    fn rebuilt(
        &self,
        term: Term,
        parts: Vec<Term>,
        mut images: FxHashMap<Term, Term>,
        values_stay: bool,
    ) -> Scalar<'_> {
        for part in parts {
            let image = |a| images.get(&a).copied().unwrap_or(a);
            let value = match self.node(part) {
                node if node.operands().iter().all(|&a| image(a) == a) => continue,
                Node::Constant(_) | Node::Cosine(_) | Node::Variable(_) => continue,
                Node::Neg(a) => self.neg(image(a)),
                Node::Add(a, b) => self.add(image(a), image(b)),
                Node::Sub(a, b) => self.sub(image(a), image(b)),
                Node::Mul(a, b) => self.mul(image(a), image(b)),
                Node::Div(a, b) => self.div(image(a), image(b)),
                Node::Norm(a, b) => self.norm(image(a), image(b)),
                Node::Abs(a) => self.abs(image(a)),
                Node::Sqrt { radicand, safe } => self.sqrt(image(radicand), safe && values_stay),
            };
            images.insert(part, value);
        }
        self.scalar(images.get(&term).copied().unwrap_or(term))
    }

    /// A bound on the degree in the given variables; `None` if they divide or stand under a root.
    pub(crate) fn degree(&self, term: Term, variables: &[Term]) -> Option<u32> {
        let mut degrees: FxHashMap<Term, u32> = FxHashMap::default();
        for part in self.depending(&[term], variables) {
            let of = |a| degrees.get(&a).copied().unwrap_or(0);
            let degree = match self.node(part) {
                Node::Constant(_) | Node::Cosine(_) | Node::Variable(_) => 1,
                Node::Neg(a) => of(a),
                Node::Add(a, b) | Node::Sub(a, b) => of(a).max(of(b)),
                Node::Mul(a, b) => of(a).saturating_add(of(b)),
                Node::Norm(a, b) => of(a).max(of(b)).saturating_mul(2),
                Node::Div(a, b) if of(b) == 0 => of(a),
                Node::Div(..) | Node::Abs(_) | Node::Sqrt { .. } => return None,
            };
            degrees.insert(part, degree);
        }
        Some(degrees.get(&term).copied().unwrap_or(0))
    }
}
