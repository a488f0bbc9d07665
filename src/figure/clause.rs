//! One case of a statement, with the names under which a certificate can refer to its facts.

use super::block::Equation;
use crate::certificate::Facts;
use crate::certificate::format::Subject;
use crate::compile::{Setting, Signs, Term};

#[derive(Clone)]
pub(crate) struct Clause<'s> {
    pub facts: Facts<'s>,
    /// The subjects of facts that are not the statement's own.
    pub extra: Vec<Subject>,
}

impl<'s> Clause<'s> {
    pub(crate) fn new(facts: Facts<'s>) -> Self {
        Self { facts, extra: Vec::new() }
    }

    pub(crate) fn setting(&self) -> &'s Setting {
        self.facts.subjects.setting
    }

    pub(crate) fn subject(&self, term: Term) -> Option<Subject> {
        let subjects = self.facts.subjects;
        let own = subjects.terms.get_index_of(&term).map(Subject::Term);
        own.or_else(|| {
            self.extra.iter().find(|subject| subjects.term(subject) == Ok(term)).cloned()
        })
    }

    /// Whether some literal is an inequality, and not merely about a square.
    pub(super) fn has_order(&self) -> bool {
        let terms = &self.setting().terms;
        self.facts
            .literals
            .iter()
            .any(|(&term, &signs)| signs != signs.mirrored() && !terms.is_nonnegative(term))
    }

    fn smooth(&self, term: Term) -> Term {
        let terms = &self.setting().terms;
        let image = |&(root, is_negative): &(Term, bool)| {
            let inner = terms.node(root).operands()[0];
            (root, if is_negative { terms.neg(inner) } else { inner })
        };
        match Vec::from_iter(self.facts.senses.iter().map(image)) {
            images if images.is_empty() => term,
            images => terms.replaced(term, &images, |_| false).term,
        }
    }

    /// The equations among the literals, with a vector equation as its two coordinates.
    pub(crate) fn equations(&self) -> Vec<Equation> {
        let mut equations: Vec<Equation> = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        let zeros = self.facts.literals.iter().filter(|&(_, &signs)| signs == Signs::ZERO);
        for (term, subject) in zeros.filter_map(|(&term, _)| Some((term, self.subject(term)?))) {
            let mut open = vec![(term, subject)];
            while let Some((term, subject)) = open.pop() {
                if !seen.insert(term) {
                    continue;
                } else if self.setting().terms.parts(term).is_none() {
                    equations.push(Equation { term, subject, smooth: self.smooth(term) });
                    continue;
                }
                let parts =
                    [true, false].map(|second| Subject::Part(Box::new(subject.clone()), second));
                open.extend(
                    parts
                        .into_iter()
                        .filter_map(|part| Some((self.facts.subjects.term(&part).ok()?, part))),
                );
            }
        }
        equations
    }
}
