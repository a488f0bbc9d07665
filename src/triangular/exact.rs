//! Exact values in one sampled figure, where intervals cannot tell a term from zero.
//!
//! With its free values pinned, the figure is one branch of a tower of number fields. On each
//! branch a term is zero, or its inverse is bounded by Cauchy's bound on the roots.

use num_rational::BigRational;

use super::oracle::Knowledge;
use super::search::{Aim, Search, Task};
use crate::certificate::format::{Frame, StageKind};
use crate::certificate::{Case, Element, Equations, Field, Ground, Symbol};
use crate::compile::{Signs, Term};
use crate::figure::{Clause, Plan, Sample};

/// A number b such that each of `terms`, in the sample, is zero or larger than 2^-b. It is zero if
/// they all vanish. `watched` are terms of `clause` that are certainly not zero in the sample.
pub(crate) fn separation_bits(
    clause: &Clause<'_>,
    plan: &Plan,
    sample: &Sample,
    watched: &[Term],
    terms: &[Term],
) -> Option<u64> {
    let mut bits = 0;
    for (field, values) in &on_every_branch(clause, plan, sample, watched, terms, true)? {
        for value in values.iter().filter(|value| !value.is_zero()) {
            bits = bits.max(size(field, &field.inverse(value).ok()?) + 1);
        }
    }
    Some(bits)
}

/// Whether none of `terms` is zero on any branch, real or not, with the sample's free values. Then
/// each is zero only where a polynomial in the free coordinates is.
pub(crate) fn vanish_on_no_branch(
    clause: &Clause<'_>,
    plan: &Plan,
    sample: &Sample,
    watched: &[Term],
    terms: &[Term],
) -> bool {
    // A branch that signs rule out here may be real for other free values.
    let apart: Vec<Term> = watched
        .iter()
        .copied()
        .filter(|&term| clause.facts.signs(term) == Signs::NONZERO)
        .collect();
    let branches = on_every_branch(clause, plan, sample, &apart, terms, false);
    branches.is_some_and(|branches| {
        branches.iter().all(|(field, values)| values.iter().all(|value| field.is_unit(value)))
    })
}

/// The values of `terms` on each branch that `watched` leave; `None` unless there are finitely many.
fn on_every_branch(
    clause: &Clause<'_>,
    plan: &Plan,
    sample: &Sample,
    watched: &[Term],
    terms: &[Term],
    real: bool,
) -> Option<Vec<(Field, Vec<Element>)>> {
    let setting = clause.setting();
    let (needed, mut stages) =
        (plan.support(setting, terms.iter().chain(watched).copied()), Vec::new());
    let mut stage = |variables, equations| {
        stages.push(Equations { variables, equations, kind: StageKind::Regular })
    };
    for ((block, choice), _) in
        plan.blocks.iter().zip(&sample.choices).zip(needed).filter(|(_, needed)| *needed)
    {
        let mut open = block.variables.clone();
        for &(variable, value) in &choice.pinned {
            stage(
                vec![variable],
                vec![
                    setting
                        .terms
                        .sub(variable, setting.terms.constant(BigRational::from_float(value)?)),
                ],
            );
            open.retain(|&other| other != variable);
        }
        if !open.is_empty() {
            stage(open, block.terms());
        }
    }
    let (aim, frame) = (Aim::Evaluate(terms.to_vec()), Frame::default());
    let case = Case::on_stages(
        &clause.facts,
        &frame,
        Ground::of_proof(real),
        stages,
        &Knowledge::default().factors,
    )
    .ok()?;
    let found = Search::run(Task { watched, ..Task::plain(clause, &aim) }, case).ok()?;
    (!found.values.is_empty()).then_some(found.values)
}

/// A bound on the binary logarithm of the absolute value of every conjugate.
fn size(field: &Field, element: &Element) -> u64 {
    match element {
        Element::Base(product) => {
            (product.numerator.bits() + 1).saturating_sub(product.denominator.bits())
        }
        Element::Series(symbol, parts) => {
            let relation =
                if let Symbol::Root(index) = symbol { &field.relations()[*index][..] } else { &[] };
            let root = 1 + relation.iter().map(|c| size(field, c)).max().unwrap_or(0);
            parts.iter().zip(0..).map(|(part, k)| size(field, part) + k * root).max().unwrap_or(0)
                + parts.len() as u64
        }
    }
}
