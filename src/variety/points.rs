//! Systems with finitely many solutions, which go to the modular solver as they are.

use std::collections::BTreeMap;

use super::branch::{Branch, Shape, coincidences};
use super::figures::Figure;
use super::model::Model;
use super::system::System;
use crate::compile::{Formula, Signs};
use crate::groebner::Certainty;
use crate::poly::Poly;
use crate::roots::{self, RealSolution, Zeros};
use crate::syntax::Diagnostic;

/// The solutions as one branch for each set of coincident points; `None` if there are infinitely
/// many. Every sign is decided exactly.
pub(super) fn branches(
    model: &Model<'_>,
    system: &System,
    bits: u32,
) -> Result<Option<(Vec<Branch>, Certainty)>, Diagnostic> {
    let (equations, variables) = system.with_inverses();
    if equations.len() < variables.len() || variables.is_empty() {
        return Ok(None);
    }
    let (zeros, certainty) = roots::solve(&equations, &variables, &model.solver_settings());
    let (real, count) = match zeros {
        Zeros::Infinite { .. } => return Ok(None),
        Zeros::Empty => return Ok(Some((Vec::new(), certainty))),
        Zeros::Finite(solutions) => (solutions.real(), solutions.count()),
    };
    let holds = |solution: &mut RealSolution, formula: &Formula| {
        let mut sign =
            |term| Signs::of(solution.sign_of(system.values[model.place(term)].numerator()));
        formula.holds(&mut |atom| atom.given(sign(atom.term))) == Some(true)
    };
    let (is_real, mut groups) = (!real.is_empty(), BTreeMap::<_, Vec<Figure>>::new());
    for mut solution in real {
        let mut inequalities = system.inequalities.iter();
        if !inequalities.all(|(poly, signs)| signs.meets(Signs::of(solution.sign_of(poly))))
            || !system.filters.iter().all(|filter| holds(&mut solution, filter))
        {
            continue;
        }
        if let Some(obligation) =
            model.obligations.iter().find(|o| !holds(&mut solution, &o.formula))
        {
            return Err(obligation.diagnostic());
        }
        let agree = |a: usize, b: usize| {
            solution.sign_of((&system.values[a] - &system.values[b]).numerator()).is_eq()
        };
        let figures = groups.entry(coincidences(model, agree)).or_default();
        let at = system
            .variables
            .iter()
            .map(|&var| (var, solution.enclosure(&Poly::var(var), bits)))
            .collect();
        figures.push(Figure { at, bits });
    }
    if groups.is_empty() {
        groups.insert(Default::default(), Vec::new());
    }
    let shape = || Shape::Points(equations.clone(), variables.clone(), count);
    let branch = |(coincident, figures)| {
        let mut branch = Branch::new(model, shape(), system.values.clone(), figures, is_real);
        branch.coincident = coincident;
        branch
    };
    Ok(Some((groups.into_iter().map(branch).collect(), certainty)))
}
