//! The quantity that must not be zero for a stage to be open.
//!
//! A stage is open at a figure if every small change of the earlier variables can be followed by a
//! small change of its own. For a Jacobian of full rank that is the implicit function theorem. For
//! a monic quadratic it is the continuity of roots: over ℂ, or over ℝ if the root is always double.

use rustc_hash::FxHashMap;

use super::format::{StageKind, Tilt};
use super::rejection::Rejection;
use super::tableau::Facts;
use crate::compile::{Node, Scalar, Setting, Term};

/// The most equations in one stage. The determinant costs 2ⁿ if it is dense.
const MAX_EQUATIONS: usize = 63;

/// A stage, with its names resolved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Equations {
    pub variables: Vec<Term>,
    pub equations: Vec<Term>,
    pub kind: StageKind,
}

impl Equations {
    /// The roots that vary with the stage. Its derivatives exist only where they are not zero.
    pub(crate) fn roots(&self, setting: &Setting) -> Vec<Term> {
        let mut varying = setting.terms.depending(&self.equations, &self.variables);
        varying.retain(|&term| setting.terms.with_node(term, Node::is_root));
        varying
    }

    pub(crate) fn pivot<'s>(&self, setting: &'s Setting) -> Result<Scalar<'s>, Rejection> {
        let terms = &setting.terms;
        let twice = |equation, variable| {
            terms.derivative(terms.derivative(equation, variable).term, variable)
        };
        let gradient = |equation, [x, y]: [Term; 2]| {
            terms.vector([x, y].map(|v| terms.derivative(equation, v).term))
        };
        let is_polynomial =
            || self.equations.iter().all(|&e| terms.degree(e, &self.variables).is_some());
        let pivot = match (self.kind, &self.variables[..], &self.equations[..]) {
            (StageKind::Regular, _, []) => return Ok(terms.number(1)),
            (StageKind::Regular, _, [e]) if setting.regular.get(e) == Some(&self.variables) => {
                return Ok(terms.number(1));
            }
            // The second term is zero in the figure, and makes this the radius of a circle.
            (StageKind::Regular, &[x, y], &[e]) if is_polynomial() => {
                gradient(e, [x, y]).norm() - twice(e, x) * terms.scalar(e) * 2
            }
            (StageKind::Regular, &[x, y], &[e]) => gradient(e, [x, y]).norm(),
            (StageKind::Regular, variables, equations)
                if variables.len() == equations.len() && variables.len() <= MAX_EQUATIONS =>
            {
                let row =
                    |&equation| variables.iter().map(|&v| terms.derivative(equation, v)).collect();
                determinant(setting, &equations.iter().map(row).collect::<Vec<_>>())
            }
            (StageKind::Quadratic | StageKind::Tangent, &[x], &[e]) if is_polynomial() => {
                twice(e, x)
            }
            (StageKind::Quadratic | StageKind::Tangent, &[x, y], &[e, f]) if is_polynomial() => {
                (gradient(f, [x, y]) * twice(e, x) - gradient(e, [x, y]) * twice(f, x)).norm()
            }
            _ => return Err(Rejection::Rule("stage")),
        };
        Ok(self.roots(setting).into_iter().fold(pivot, |pivot, root| pivot * terms.scalar(root)))
    }
}

impl Tilt {
    /// Takes the equation out of its stage, and returns the terms and the sign of the product.
    /// Its gradient is not zero, so it takes either sign nearby while the other terms keep theirs.
    pub(super) fn untie(
        &self,
        facts: &Facts<'_>,
        stages: &mut [Equations],
    ) -> Result<(Vec<Term>, bool), Rejection> {
        let Some([stage, later @ ..]) = stages.get_mut(self.stage..) else {
            return Err(Rejection::Missing("stage"));
        };
        let (setting, mut terms) = (facts.subjects.setting, std::mem::take(&mut stage.equations));
        let later: Vec<Term> = later.iter().flat_map(|stage| stage.variables.clone()).collect();
        Rejection::Rule("tilt").unless(
            stage.kind == StageKind::Regular
                && matches!(terms[..], [equation] if !setting.regular.contains_key(&equation))
                && setting.terms.depending(&terms, &later).is_empty(),
        )?;
        for subject in &self.along {
            Rejection::UnlistedCondition.unless(facts.is_nonzero(subject)?)?;
            terms.push(facts.subjects.term(subject)?);
        }
        Ok((terms, self.positive))
    }
}

/// Laplace expansion, row by row, with one minor for each set of columns.
fn determinant<'s>(setting: &'s Setting, rows: &[Vec<Scalar<'s>>]) -> Scalar<'s> {
    let zero = setting.terms.number(0);
    let mut minors = vec![(0u64, setting.terms.number(1))];
    for row in rows {
        let mut next: FxHashMap<u64, Scalar<'s>> = FxHashMap::default();
        for &(columns, minor) in &minors {
            for (j, &entry) in row
                .iter()
                .enumerate()
                .filter(|&(j, e)| columns >> j & 1 == 0 && e.term != zero.term)
            {
                let sum = next.entry(columns | 1 << j).or_insert(zero);
                *sum = if (columns >> j).count_ones() % 2 == 0 {
                    *sum + minor * entry
                } else {
                    *sum - minor * entry
                };
            }
        }
        minors = next.into_iter().collect();
        minors.sort_by_key(|&(columns, _)| columns);
    }
    minors.first().map_or(zero, |&(_, minor)| minor)
}
