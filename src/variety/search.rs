//! The branches of one case by way of chains, each with the real figures that can be found on it.

use fastrand::Rng;
use num_rational::BigRational;

use super::branch::{Branch, Shape};
use super::cell::{Cause, Cell};
use super::chain::{Chain, top};
use super::cover::{Cover, Point};
use super::figures::{Figure, Imprecise, fibre};
use super::model::Model;
use super::scout::{Pins, Scout};
use super::split::{Aside, Splitter};
use super::symbols::Class;
use super::{Effort, Found, Stop};
use crate::arith::Interval;
use crate::budget;
use crate::ideal::Ring;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// The points that are scouted on a branch, and the most that are then enclosed in vain.
const SCOUTINGS: usize = 400;
const MISSES: usize = 60;
/// The work for one special case and for all, beyond which they are set aside if they may be.
const SPECIAL_WORK: u64 = 2_000_000;
const SPECIAL_CASES: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub model: &'a Model<'a>,
    pub ring: &'a Ring,
    pub effort: Effort,
    pub separate: bool,
}

impl Search<'_> {
    pub(super) fn run(&self, cells: impl IntoIterator<Item = Cell>) -> Result<Found, Stop> {
        let mut found = Found::default();
        let mut open = std::collections::VecDeque::from_iter(cells);
        let mut optional = 0;
        while let Some(cell) = open.pop_front() {
            let is_edge = matches!(cell.cause, Some(Cause::Edge));
            let is_optional = is_edge || self.is_degenerate(&cell, &found.branches);
            optional += usize::from(is_optional);
            let outcome = match is_optional {
                false => Some(self.explore(cell)),
                true if optional > SPECIAL_CASES => None,
                true => budget::attempt(SPECIAL_WORK + self.effort.cover, || self.explore(cell)),
            };
            let Some((branches, aside)) = outcome.transpose()? else {
                *if is_edge {
                    &mut found.is_sampled
                } else {
                    &mut found.assumes_general_position
                } = true;
                continue;
            };
            found.branches.extend(branches);
            found.ties.extend(aside.ties);
            found.coincident.extend(aside.coincident);
            open.extend(aside.special);
        }
        Ok(found)
    }

    /// Whether a cell lies where a polynomial in the free coordinates of a real branch vanishes.
    fn is_degenerate(&self, cell: &Cell, branches: &[Branch]) -> bool {
        let Some(Cause::Initial(below, variables)) = &cell.cause else {
            return false;
        };
        let is_generic = |branch: &Branch| match &branch.shape {
            Shape::Chain(own, chain) => {
                !branch.figures.is_empty()
                    && variables.is_subset(&own.variables)
                    && chain.support(variables.iter().copied()).0.0 == below.0
            }
            Shape::Points(..) => false,
        };
        !self.model.strict && !self.model.is_plain && branches.iter().any(is_generic)
    }

    fn is_rigid(&self, cell: &Cell, chain: &Chain) -> bool {
        cell.variables.len() == chain.0.len() + self.model.givens.len()
    }

    fn explore(&self, cell: Cell) -> Result<(Vec<Branch>, Aside), Stop> {
        let mut splitter = Splitter {
            model: self.model,
            ring: self.ring,
            separate: self.separate,
            aside: Aside::default(),
        };
        let mut branches = Vec::new();
        for (cell, chain) in splitter.split(cell) {
            let (mut figures, mut is_real) = self.figures(&cell, &chain)?;
            let is_rigid = self.is_rigid(&cell, &chain);
            let is_wanted = !is_rigid && (figures.is_empty() || self.effort.every_value);
            let covered = is_wanted.then(|| self.cover(&cell, &chain)).flatten();
            let is_covered = is_rigid || covered.is_some();
            if let Some((more, has_real_point)) = covered {
                figures.extend(more);
                is_real |= has_real_point;
            }
            let fails = |formula| {
                figures.iter().any(|figure| {
                    matches!(figure.satisfies(formula, self.model, &cell.values), Ok(false))
                })
            };
            match self.model.obligations.iter().find(|obligation| fails(&obligation.formula)) {
                Some(obligation) if cell.cause.is_none() => {
                    return Err(Stop::Error(obligation.diagnostic()));
                }
                // In a special case the construction does not exist.
                Some(_) => continue,
                None => {}
            }
            // Some values, or all for some parameters, may be taken on the edges only. A figure
            // has too many edges to try without need.
            let is_free =
                |var: &Var| Class::of(*var) == Class::Unknown && chain.element(*var).is_none();
            let may_shrink = self.effort.every_value
                && (self.model.has_symbols() || self.model.is_plain)
                && cell.variables.iter().any(is_free);
            if figures.is_empty() && !is_rigid || may_shrink {
                let mut edges = self.edges(&cell, &chain, is_real);
                edges.retain(|edge| figures.is_empty() || Class::of_poly(edge) == Class::Unknown);
                let edges = edges.iter().map(|edge| cell.special(edge, Cause::Edge));
                splitter.aside.special.extend(edges);
            }
            let tracked = cell.values.clone();
            let mut branch = Branch::new(
                self.model,
                Shape::Chain(cell.into(), chain),
                tracked,
                figures,
                is_real,
            );
            branch.is_covered = is_covered;
            branch.describe(self.model);
            branches.push(branch);
        }
        Ok((branches, splitter.aside))
    }

    /// If figures fill no open part of a branch, they lie where one of these vanishes: on the
    /// boundary of an inequality, or among the singular points.
    fn edges(&self, cell: &Cell, chain: &Chain, is_real: bool) -> Vec<Poly> {
        let weak =
            cell.inequalities.iter().filter(|inequality| is_real && inequality.signs.allows_zero());
        let atoms = cell
            .filters
            .iter()
            .flat_map(|filter| filter.atoms())
            .filter(|atom| is_real && atom.signs.allows_zero());
        let mut edges: Vec<Poly> =
            weak.flat_map(|inequality| &inequality.factors).map(|(poly, _)| poly.clone()).collect();
        edges
            .extend(atoms.map(|atom| cell.values[self.model.place(atom.term)].numerator().clone()));
        edges.extend(chain.0.iter().map(|poly| poly.derivative(top(poly))));
        edges.retain(|edge| !edge.is_zero());
        let mut factors: Vec<Poly> = edges
            .iter()
            .flat_map(|edge| cell.doubtful(edge))
            .filter(|factor| !chain.annihilates(factor))
            .collect();
        factors.order();
        factors.dedup();
        factors
    }

    /// A figure in every open part of a branch that has any, and whether it has a real point.
    fn cover(&self, cell: &Cell, chain: &Chain) -> Option<(Vec<Figure>, bool)> {
        let Self { model, effort, .. } = self;
        // The cosine of a given angle is no free variable, and has no rational value.
        model.givens.is_empty().then_some(())?;
        let figures = || {
            Cover::of(model, cell, chain).figures(model, (cell, chain), &Point::new(), effort.bits)
        };
        budget::attempt(effort.cover, figures)?.ok()
    }

    /// The figures found by sampling, and whether any real point was.
    fn figures(&self, cell: &Cell, chain: &Chain) -> Result<(Vec<Figure>, bool), Imprecise> {
        let admissible = |pins: &Pins| {
            let bits = self.effort.bits;
            let exact = |(&var, &value): (&Var, &f64)| {
                Some((var, Interval::from_rational(&BigRational::from_float(value)?, bits)))
            };
            let given = self
                .model
                .givens
                .iter()
                .map(|given| Some((given.var(), Interval::cosine(given.turn, bits))));
            let at = pins.iter().map(exact).chain(given).collect::<Option<_>>().ok_or(Imprecise)?;
            let (mut figures, all) = (Vec::new(), fibre(chain, Figure { at, bits })?);
            let is_real = !all.is_empty();
            for figure in all {
                if figure.is_admissible(self.model, cell)? {
                    figures.push(figure);
                }
            }
            Ok((figures, is_real))
        };
        if self.is_rigid(cell, chain) {
            return admissible(&Pins::new());
        }
        let atoms = cell.filters.iter().flat_map(|filter| filter.atoms());
        let watched = atoms
            .map(|atom| &cell.values[self.model.place(atom.term)])
            .flat_map(|value| [value.numerator(), value.denominator()]);
        let signed = self.model.parameters.iter().map(|&var| Poly::var(var));
        let (scout, mut rng) = (
            Scout::new(cell, chain, &self.model.givens, watched.cloned().chain(signed)),
            Rng::with_seed(3),
        );
        let (mut figures, mut hits, mut misses) = (Vec::new(), 0, 0);
        for _ in 0..SCOUTINGS {
            let Some(mut pins) = scout.point(true, &mut rng) else {
                continue;
            };
            pins.retain(|&var, _| chain.element(var).is_none());
            // A point at which intervals fail is special, and is passed over.
            let new = admissible(&pins).map_or_else(|Imprecise| Vec::new(), |(figures, _)| figures);
            *if new.is_empty() { &mut misses } else { &mut hits } += 1;
            figures.extend(new);
            if hits == self.effort.figures || misses == MISSES {
                break;
            }
        }
        let is_real =
            hits + misses > 0 || (0..SCOUTINGS).any(|_| scout.point(false, &mut rng).is_some());
        Ok((figures, is_real))
    }
}
