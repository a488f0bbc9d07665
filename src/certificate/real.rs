//! Closing a case by the complete decision of signs, on a chart of its points.
//!
//! The certificate gives only the chart. Every figure has a place on it, so if the facts have no
//! solution there, they have none at all.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::format::{Atlas, Placement, Subject};
use super::rejection::Rejection;
use super::tableau::Facts;
use crate::compile::{Formula, Node, Quantity, Term};
use crate::real::{Problem, Solution};
use crate::sorting::Sorting;

/// Facts that this module has seen to have no solution, with the terms that they are made of. It
/// saves deciding them again in the same run, and is never stored.
#[derive(Clone, Debug, Default)]
pub(crate) struct Refuted(Option<Arc<Decided>>);

#[derive(Debug)]
struct Decided {
    formulas: Vec<Formula>,
    nodes: Vec<(Term, Node)>,
}

impl Facts<'_> {
    /// The literals and the disjunctions, those on the oldest terms first.
    fn formulas(&self) -> Vec<Formula> {
        let literals = self.atoms().take(self.literals.len()).map(Formula::Atom);
        let mut all = Vec::from_iter(literals.chain(self.disjunctions.iter().cloned()));
        all.extend(self.absurd.then_some(Formula::FALSE));
        all.order_by_key(|formula| formula.atoms().iter().map(|atom| atom.term).max());
        all
    }

    /// The facts on an atlas.
    pub(crate) fn problem(&self, atlas: &Atlas) -> Result<Problem, Rejection> {
        let (setting, frame) = (self.subjects.setting, &atlas.frame);
        let apart = |[a, b]: [&String; 2]| {
            let distance = Subject::Quantity(Quantity::Distance([a, b].map(String::clone)));
            self.is_nonzero(&distance) == Ok(true)
        };
        let is_spread = || apart([&frame.points[0], &frame.points[1]]);
        Rejection::Frame
            .unless(frame.keeps(self) && frame.points.len() < 3 && (!frame.unit || is_spread()))?;

        let (mut problem, wrong) = (Problem::new(setting.terms.clone()), Rejection::Rule("chart"));
        let declared =
            setting.points.iter().filter(|(_, p)| setting.point_of(p.at[0]) == Some(p.at));
        let mut free: FxHashMap<&String, [Term; 2]> =
            declared.map(|(name, p)| (name, p.at)).collect();
        let mut renamed = Vec::new();
        for label in &atlas.freed {
            let own = self.freed(label, &mut problem, &mut renamed).ok_or(wrong.clone())?;
            wrong.clone().unless(free.insert(label, own).is_none())?;
        }
        // Each point is given once, and after its base. Two names may be for one point.
        let order = frame.points.iter().chain(atlas.points.iter().map(|own| &own.point));
        let order: Option<Vec<[Term; 2]>> = order.map(|label| free.get(label).copied()).collect();
        let order = order.ok_or(wrong.clone())?;
        wrong.clone().unless((0..order.len()).all(|k| !order[..k].contains(&order[k])))?;

        let [zero, one] = [0, 1].map(|value| problem.terms.integer(value));
        for (place, &term) in order[..frame.points.len()].iter().flatten().enumerate() {
            match place == 2 {
                true if !frame.unit => problem.assume(&problem.terms.scalar(term).is_nonnegative()),
                is_length => problem.define(term, if is_length { one } else { zero }),
            }
        }
        // With two points on the axis, the mirror in it can bring the next to its upper side.
        let named =
            frame.points.iter().chain(&atlas.freed).filter_map(|own| setting.points.get(own));
        let is_mirrored = || {
            let odd = setting.oddness(&Vec::from_iter(named.flat_map(|point| point.at)));
            self.is_symmetric() && odd.chunks(2).all(|at| at == [Some(false), Some(true)])
        };
        if let Some(&[_, height]) =
            order.get(2).filter(|_| frame.points.len() == 2 && is_mirrored())
        {
            problem.assume(&problem.terms.scalar(height).is_nonnegative());
        }
        self.formulas().iter().for_each(|formula| problem.assume(formula));
        for (Placement { base, chart, .. }, place) in atlas.points.iter().zip(frame.points.len()..)
        {
            let earlier =
                |label| free.get(label).copied().filter(|at| !order[place..].contains(at));
            let terms = &problem.terms;
            let (from, step, is_proper) = match &base[..] {
                [from] => (earlier(from).ok_or(wrong.clone())?, [one, zero], true),
                [a, b] => {
                    let (from, to) = earlier(a).zip(earlier(b)).ok_or(wrong.clone())?;
                    (from, (terms.vector(to) - terms.vector(from)).terms(), apart([a, b]))
                }
                _ => return Err(wrong),
            };
            problem.place(order[place], [from, step], is_proper, *chart);
        }
        Ok(problem)
    }

    /// Puts new variables for the coordinates of a crossing, and assumes that it is on its lines.
    /// The terms that are `renamed` are those that have been replaced in this way.
    fn freed(
        &self,
        label: &str,
        problem: &mut Problem,
        renamed: &mut Vec<Term>,
    ) -> Option<[Term; 2]> {
        let setting = self.subjects.setting;
        let (_, _, point) = setting.points.get_full(label).filter(|own| own.0 < self.points)?;
        let crossing = setting.crossings.iter().find(|own| own.at == point.at)?;
        let own = [(); 2].map(|()| problem.variable().term);
        for (coordinate, variable) in point.at.into_iter().zip(own) {
            let (bare, is_negated) = problem.terms.unsigned(coordinate);
            let is_compound = !problem.terms.node(bare).operands().is_empty();
            (is_compound && !renamed.contains(&bare)).then(|| renamed.push(bare))?;
            problem.define(bare, if is_negated { problem.terms.neg(variable) } else { variable });
        }
        for (base, direction, is_across) in crossing.lines {
            let [at, base, along] = [own, base, direction].map(|own| problem.terms.vector(own));
            let offset = if is_across { along.dot(at - base) } else { along.cross(at - base) };
            problem.assume(&offset.is_zero());
        }
        Some(own)
    }

    /// That the facts have no figure, or else the values of the setting's variables in one.
    pub(crate) fn decide(&self, atlas: &Atlas) -> Result<Result<Refuted, Solution>, Rejection> {
        let setting = self.subjects.setting;
        let variables = Vec::from_iter(setting.variables.iter().map(|&(_, term)| term));
        if let Some(solution) = self.problem(atlas)?.solve(&variables) {
            return Ok(Err(solution));
        }
        let formulas = self.formulas();
        let used = formulas.iter().flat_map(Formula::atoms).map(|atom| atom.term);
        let parts = setting.terms.below(used, |_| false).into_iter();
        let nodes = parts.map(|term| (term, setting.terms.node(term))).collect();
        Ok(Ok(Refuted(Some(Arc::new(Decided { formulas, nodes })))))
    }

    pub(super) fn check_real(&self, atlas: &Atlas, known: &Refuted) -> Result<(), Rejection> {
        let terms = &self.problem(atlas)?.terms;
        let is_known = known.0.as_deref().is_some_and(|Decided { formulas, nodes }| {
            nodes
                .iter()
                .all(|(term, node)| term.index() < terms.len() && terms.node(*term) == *node)
                && formulas.iter().all(|formula| self.entails(formula))
        });
        Rejection::NoContradiction.unless(is_known || self.decide(atlas)?.is_ok())
    }
}
