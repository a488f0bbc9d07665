//! Taking a figure to turn one way, where its mirror image would do as well.
//!
//! The mirror changes the sign of every y. Whether a term then keeps its value or changes its sign
//! is read off its form, and a term that does neither rules the mirror out.

use super::format::Subject;
use super::rejection::Rejection;
use super::tableau::Facts;
use crate::compile::{Node, Setting, Term};

impl Setting {
    /// For each of some terms, whether the mirror changes its sign, or `None` if it changes more.
    pub(crate) fn oddness(&self, roots: &[Term]) -> Vec<Option<bool>> {
        let (terms, mut odd) = (&self.terms, vec![None; self.terms.len()]);
        for term in terms.below(roots.iter().copied(), |_| false) {
            let of = |part: Term| odd[part.index()];
            odd[term.index()] = match terms.node(term) {
                Node::Constant(_) | Node::Cosine(_) => Some(false),
                Node::Variable(_) => Some(self.point_of(term).is_some_and(|[_, y]| y == term)),
                Node::Neg(a) => of(a),
                Node::Add(a, b) | Node::Sub(a, b) => of(a).filter(|_| of(a) == of(b)),
                Node::Mul(a, b) | Node::Div(a, b) => of(a).zip(of(b)).map(|(a, b)| a != b),
                Node::Norm(a, b) => of(a).and(of(b)).map(|_| false),
                Node::Abs(a) => of(a).map(|_| false),
                Node::Sqrt { radicand, .. } => of(radicand).filter(|is_odd| !is_odd),
            };
        }
        roots.iter().map(|root| odd[root.index()]).collect()
    }
}

impl Facts<'_> {
    /// Whether the mirror image of a figure of these facts is one too.
    pub(crate) fn is_symmetric(&self) -> bool {
        let atoms = Vec::from_iter(self.atoms());
        let odd =
            self.subjects.setting.oddness(&Vec::from_iter(atoms.iter().map(|atom| atom.term)));
        let mut both = atoms.iter().zip(odd);
        both.all(|(atom, odd)| odd.is_some_and(|odd| !odd || atom.signs == atom.signs.mirrored()))
    }

    /// Assumes that a subject is positive, which the mirror would turn from negative to positive.
    pub(crate) fn mirror(&mut self, subject: &Subject) -> Result<(), Rejection> {
        let mut terms = vec![self.subjects.term(subject)?];
        terms.extend(&self.aside);
        // The image has to meet the conditions that are yet to be assumed as well.
        for condition in self.listed.unwrap_or_default() {
            terms.push(self.subjects.term(condition)?);
        }
        let odd = self.subjects.setting.oddness(&terms);
        Rejection::Rule("mirror").unless(
            matches!(subject, Subject::Term(_))
                && odd[0] == Some(true)
                && !odd.contains(&None)
                && self.is_nonzero(subject)?
                && self.is_symmetric(),
        )?;
        self.assume(&self.subjects.value(subject)?.is_positive());
        self.settle_senses();
        Ok(())
    }
}
