//! Closing a case by angle chases, one for each alternative of its disjunctions.

use crate::certificate::Facts;
use crate::certificate::format::Move;
use crate::compile::{Atom, Formula};
use crate::triangular::Knowledge;
use crate::{budget, linear};

/// The moves that close a case by angle chases, if that much work finds them.
pub(super) fn by_chase(facts: &Facts<'_>, work: u64) -> Option<Vec<Move>> {
    /// The most disjunctions that are taken apart on one path.
    const DEPTH: usize = 3;
    fn close(facts: &Facts<'_>, depth: usize) -> Option<Vec<Move>> {
        if facts.absurd {
            return Some(vec![Move::Absurd]);
        } else if let Some(chase) = linear::chase(facts) {
            return Some(vec![Move::Chase(chase)]);
        }
        // The alternatives inside one comparison of angles tell a chase nothing new.
        let comparisons = &facts.subjects.setting.comparisons;
        let is_inside = |formula: &Formula| {
            let own = formula.atoms();
            let has_all =
                |atoms: Vec<Atom>| own.iter().all(|a| atoms.iter().any(|b| a.term == b.term));
            comparisons.iter().any(|comparison| has_all(comparison.formula.atoms()))
        };
        let step = Move::Cases {
            disjunction: facts.disjunctions.iter().rposition(|own| !is_inside(own))?,
        };
        let (cases, mut moves) =
            (facts.clone().after(&step, &Knowledge::default().factors).ok()?, vec![step]);
        for case in &cases {
            moves.extend(close(case, depth.checked_sub(1)?)?);
        }
        Some(moves)
    }
    facts.subjects.setting.comparisons.first()?;
    budget::attempt(work, || close(facts, DEPTH))?
}
