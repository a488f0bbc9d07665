//! Trading the equation that ties a triangle for an inequality.
//!
//! If a claim failed on the curve e = 0, it would fail just beside it, on either side. So it is
//! enough to refute one side, where the triangle is free and half angles make its sides rational.
//! This is the usual proof of the Steiner–Lehmus theorem: the larger angle has the shorter bisector.

use std::collections::BTreeSet;

use super::frames::Placement;
use crate::certificate::format::{Chart, StageKind};
use crate::certificate::{Case, Element, FactorId, Facts, Stuck};
use crate::compile::Term;
use crate::figure::Block;

/// For a plan that begins with the three corners, and leaves out the equation of the last.
#[derive(Clone)]
pub(crate) struct Tilting {
    /// The equation, then the terms whose signs it is to follow.
    pub terms: Vec<Term>,
    /// The sign of their product.
    pub positive: bool,
    /// What the conditions of the proof say is not zero.
    pub guards: Vec<Term>,
}

impl Tilting {
    /// The corners in half angles. No other block may branch, since a branch that is real on the
    /// curve alone would go unseen.
    pub(super) fn placement(facts: &Facts<'_>, blocks: &[&Block]) -> Option<Placement> {
        let setting = facts.subjects.setting;
        let is_single = |block: &&Block| {
            (!block.branches()
                || matches!(block.terms()[..], [e] if setting.regular.contains_key(&e)))
                && facts.subjects.is_whole(&block.stage(setting, StageKind::Regular))
        };
        let placed = |unit| Placement::new(facts, blocks, &[0, 1, 2], unit, Some(Chart::Halves));
        blocks.iter().all(is_single).then(|| placed(true).or_else(|| placed(false)))?
    }

    /// Whether the conditions leave out no whole part of the curve: it has no double component, and
    /// none on which a guard is zero. Nothing else looks at its components one by one. A factor with
    /// a constant angle in it might split or meet another at the true angle, so there may be none.
    pub(super) fn is_fair(&self, case: &mut Case<'_>, levels: &[usize]) -> Result<bool, Stuck> {
        let factors = case.field.factors.clone();
        let powers = |value: Element| match value {
            Element::Base(ref product) if !value.is_zero() => {
                Some(factors.factored(product).powers)
            }
            _ => None,
        };
        let height = case.construction.frame_points[2][1];
        let (Some(mut components), Some(flat)) =
            (powers(case.value(self.terms[0])?), powers(case.value(height)?))
        else {
            return Ok(false);
        };
        let is_definite = |id| {
            let factor = factors.get(id);
            factor.terms().any(|(monomial, _)| monomial.total_degree() == 0)
                && factor.terms().all(|(monomial, coefficient)| {
                    !coefficient.is_negative() && monomial.exponents().all(|k| k % 2 == 0)
                })
        };
        components.retain(|&mut (id, k)| {
            k > 0 && flat.iter().all(|&(other, _)| other != id) && !is_definite(id)
        });
        let mut guarded = BTreeSet::<FactorId>::new();
        for &guard in self.guards.iter().filter(|guard| levels[guard.index()] != usize::MAX) {
            let Some(powers) = powers(case.value(guard)?) else {
                return Ok(false);
            };
            guarded.extend(powers.iter().map(|&(id, _)| id));
        }
        let angles = case.signs.near.parameters.len() as u32;
        let has_angle = |&id: &FactorId| {
            factors.get(id).vars().first().is_some_and(|v| v.0 < angles)
                && factors.get(id).vars().last().is_some_and(|v| v.0 >= angles)
        };
        Ok(!guarded.iter().any(has_angle)
            && components.iter().all(|(id, k)| *k == 1 && !guarded.contains(id) && !has_angle(id)))
    }
}
