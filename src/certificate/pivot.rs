//! The quantity that must not be zero for a stage to be open.
//!
//! A stage is open at a figure if every small change of the earlier variables can be followed by a
//! small change of its own. For a Jacobian of full rank that is the implicit function theorem. For
//! a monic quadratic it is the continuity of roots: over ℂ, or over ℝ if the root is always double.

use rustc_hash::FxHashMap;

use super::format::{StageKind, Tilt};
use super::rejection::Rejection;
use super::tableau::Facts;
use crate::compile::{Node, Scalar, Setting, Term, Turn};
use crate::sorting::Sorting;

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
    /// The turns that an equation stands for, if the stage goes by those.
    pub(crate) fn turns<'s>(&self, setting: &'s Setting, equation: Term) -> Option<&'s [Turn]> {
        setting.phases.get(&equation).filter(|_| self.kind == StageKind::Regular).map(Vec::as_slice)
    }

    /// What must not be zero for its derivatives to exist: the roots that vary with the stage, and
    /// the arms of its angles.
    pub(crate) fn guards(&self, setting: &Setting) -> Vec<Term> {
        let (terms, equations) = (&setting.terms, self.equations.iter().copied());
        let turns = equations.clone().filter_map(|e| self.turns(setting, e)).flatten();
        let own: Vec<Term> = turns.flat_map(|turn| turn.guards(terms, &self.variables)).collect();
        let mut guards = terms.depending(&[&self.equations[..], &own].concat(), &self.variables);
        guards.retain(|&term| terms.with_node(term, Node::is_root) && !own.contains(&term));
        guards.extend(own.into_iter().collect::<indexmap::IndexSet<_>>());
        guards
    }

    /// Whether it is open at every figure, by what the translation guarantees.
    pub(crate) fn is_always_open(&self, setting: &Setting) -> bool {
        self.kind == StageKind::Regular
            && match &self.equations[..] {
                [e] => setting.regular.get(e) == Some(&self.variables),
                equations => equations.is_empty(),
            }
    }

    pub(crate) fn pivot<'s>(&self, setting: &'s Setting) -> Result<Scalar<'s>, Rejection> {
        let guards = if self.is_always_open(setting) { Vec::new() } else { self.guards(setting) };
        let determinant = self.determinant(setting)?;
        Ok(guards.into_iter().fold(determinant, |pivot, guard| pivot * setting.terms.scalar(guard)))
    }

    /// The pivot without its guards.
    pub(crate) fn determinant<'s>(&self, setting: &'s Setting) -> Result<Scalar<'s>, Rejection> {
        let terms = &setting.terms;
        let slope = |equation, variable| match self.turns(setting, equation) {
            Some(turns) => turns
                .iter()
                .fold(terms.number(0), |sum, turn| sum + turn.derivative(terms, variable)),
            None => terms.derivative(equation, variable),
        };
        let twice = |equation, variable| {
            terms.derivative(terms.derivative(equation, variable).term, variable)
        };
        let gradient =
            |equation, [x, y]: [Term; 2]| terms.vector([x, y].map(|v| slope(equation, v).term));
        let is_polynomial =
            || self.equations.iter().all(|&e| terms.degree(e, &self.variables).is_some());
        Ok(match (self.kind, &self.variables[..], &self.equations[..]) {
            _ if self.is_always_open(setting) => terms.number(1),
            // The second term is zero in the figure, and makes this the radius of a circle.
            (StageKind::Regular, &[x, y], &[e])
                if is_polynomial() && self.turns(setting, e).is_none() =>
            {
                gradient(e, [x, y]).norm() - twice(e, x) * terms.scalar(e) * 2
            }
            (StageKind::Regular, &[x, y], &[e]) => gradient(e, [x, y]).norm(),
            (StageKind::Regular, variables, equations)
                if variables.len() == equations.len() && variables.len() <= MAX_EQUATIONS =>
            {
                let row = |&equation| variables.iter().map(|&v| slope(equation, v)).collect();
                determinant(setting, &equations.iter().map(row).collect::<Vec<_>>())
            }
            (StageKind::Quadratic | StageKind::Tangent, &[x], &[e]) if is_polynomial() => {
                twice(e, x)
            }
            (StageKind::Quadratic | StageKind::Tangent, &[x, y], &[e, f]) if is_polynomial() => {
                (gradient(f, [x, y]) * twice(e, x) - gradient(e, [x, y]) * twice(f, x)).norm()
            }
            _ => return Err(Rejection::Rule("stage")),
        })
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
            let is_nonzero = facts.truth(&facts.subjects.value(subject)?.is_nonzero());
            Rejection::UnlistedCondition.unless(is_nonzero == Some(true))?;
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
        minors.order_by_key(|&(columns, _)| columns);
    }
    minors.first().map_or(zero, |&(_, minor)| minor)
}
