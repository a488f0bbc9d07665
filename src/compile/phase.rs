//! An equation between angles as the angle itself, whose derivatives are far simpler than its own.
//!
//! Invariant: where no arm is zero, the equation holds exactly if the sum of the turns is one of
//! some isolated values. So near such a figure the sum can stand for the equation.

use super::scalar::Scalar;
use super::term::{Term, Terms};

/// A whole multiple of the turn from one vector to another.
#[derive(Clone, Debug)]
pub(crate) struct Turn {
    pub multiple: i64,
    pub arms: [[Term; 2]; 2],
    /// For a school angle, the term whose sign the turn is taken with.
    pub sense: Option<Term>,
}

impl Turn {
    fn varies(&self, terms: &Terms, variables: &[Term]) -> bool {
        !terms.depending(self.arms.as_flattened(), variables).is_empty()
    }

    /// What must not be zero for the turn to exist and to be smooth in the variables.
    pub(crate) fn guards(&self, terms: &Terms, variables: &[Term]) -> Vec<Term> {
        let lengths = self.arms.map(|arm| terms.vector(arm).norm().term);
        let sense = self.sense.filter(|_| self.varies(terms, variables));
        lengths.into_iter().chain(sense.map(|sense| terms.abs(sense))).collect()
    }

    pub(crate) fn derivative<'t>(&self, terms: &'t Terms, variable: Term) -> Scalar<'t> {
        let [from, to] = self.arms.map(|arm| {
            let slope = terms.vector(arm.map(|part| terms.derivative(part, variable).term));
            terms.vector(arm).cross(slope) / terms.vector(arm).norm()
        });
        let sign = self.sense.map(|sense| terms.scalar(sense) / terms.scalar(sense).abs());
        sign.into_iter().fold((to - from) * self.multiple, |turn, sign| turn * sign)
    }
}
