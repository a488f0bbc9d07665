//! How a claim's work is shared between the decision of signs and the constructions.
//!
//! The odds bear on the time alone. Either route may decide any claim that it finishes.

use super::{Method, Prover};
use crate::compile::{Atom, Node, Role, Signs};
use crate::figure::Residues;

/// How the decision of signs is expected to do beside the constructions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Odds {
    /// By how much less work it gets.
    pub handicap: u64,
    pub goes_first: bool,
    /// The claim is an inequality, for which constructions are the weaker route.
    pub is_order: bool,
}

impl Odds {
    pub(super) const INEQUALITY: Self = Self { handicap: 1, goes_first: true, is_order: true };
}

pub(super) fn is_order(atom: &Atom) -> bool {
    !atom.incidental && atom.signs != atom.signs.mirrored()
}

fn is_equation(atom: &Atom) -> bool {
    !atom.incidental && atom.signs == Signs::ZERO
}

impl Prover<'_> {
    /// The place of signs in the race with constructions, if they are to run at all.
    pub(super) fn odds_of_signs(&self) -> Option<Odds> {
        let (setting, claimed) = (&self.query.setting, self.goal.atoms());
        if self.method != Method::Auto {
            return None;
        } else if claimed.iter().any(is_order) && !claimed.iter().any(is_equation) {
            return Some(Odds::INEQUALITY);
        }
        let stated = |roles: &[Role]| {
            let hypotheses = setting.hypotheses.iter().filter(|h| roles.contains(&h.role));
            Vec::from_iter(hypotheses.flat_map(|h| h.formula.atoms()))
        };
        let (assumed, all) = (stated(&[Role::Assumed]), stated(&[Role::Assumed, Role::Defining]));
        let is_sized = assumed.iter().any(|atom| setting.terms.weight(atom.term).is_none());
        let equations = assumed.iter().filter(|atom| is_equation(atom)).map(|atom| atom.term);
        let mut parts = setting.terms.below(equations, |_| false).into_iter();
        // Given lengths, school angles and sums of lengths have solutions that only signs tell apart.
        let is_metric = is_sized || parts.any(|part| setting.terms.with_node(part, Node::is_root));
        (is_metric || all.iter().any(is_order)).then_some(())?;

        let (handicap, goes_first) = match self.shape_freedom(is_sized) {
            0 | 1 => (1, is_metric),
            2 => (if is_metric { 1 } else { 2 }, false),
            _ => (32, false),
        };
        Some(Odds { handicap, goes_first, is_order: false })
    }

    /// How many parameters the shape of a figure has, going by the count of its equations.
    fn shape_freedom(&self, is_sized: bool) -> usize {
        let setting = &self.query.setting;
        let stated =
            setting.hypotheses.iter().filter(|h| matches!(h.role, Role::Assumed | Role::Defining));
        let mut residues = Residues::new(&setting.terms);
        let ties = stated
            .flat_map(|h| h.formula.atoms())
            .filter(|atom| is_equation(atom) && !residues.is_zero(atom.term));
        let is_fixed = setting.anchored || setting.points.is_empty();
        let motions = if is_fixed { 0 } else { 4 - usize::from(is_sized) };
        setting.variables.len().saturating_sub(ties.count() + motions)
    }
}
