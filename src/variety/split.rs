//! Splitting a cell into irreducible chains, by factoring, substitution and pseudo-division
//! (Wang, *Elimination Methods*, chapter 4). Every step covers the cell that it replaces.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::cell::{Cause, Cell, is_definite, is_sum_of_squares};
use super::chain::{Chain, top};
use super::model::Model;
use super::symbols::Class;
use crate::budget;
use crate::compile::Signs;
use crate::ideal::Ring;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// Two points, by their places in the model.
pub(super) type Pair = [usize; 2];

/// What a splitting leaves aside.
#[derive(Default)]
pub(super) struct Aside {
    /// Cells on which a leading coefficient vanishes.
    pub special: Vec<Cell>,
    /// Polynomials in the parameters whose zeros were not followed.
    pub ties: BTreeSet<Poly>,
    /// The cells that were dropped because two points coincide on them.
    pub coincident: Vec<(Pair, Cell)>,
}

pub(super) struct Splitter<'a> {
    pub model: &'a Model<'a>,
    pub ring: &'a Ring,
    /// Drop the cells on which named points coincide.
    pub separate: bool,
    pub aside: Aside,
}

enum Step {
    Continue,
    Fork(Vec<Cell>),
    Done(Chain),
}

impl Splitter<'_> {
    pub(super) fn split(&mut self, cell: Cell) -> Vec<(Cell, Chain)> {
        let (mut open, mut done, mut rng) = (vec![cell], Vec::new(), Rng::with_seed(1));
        while let Some(mut cell) = open.pop() {
            budget::spend(64 + 16 * cell.values.len());
            match self.step(&mut cell, &mut rng) {
                None => {}
                Some(Step::Continue) => open.push(cell),
                Some(Step::Fork(cells)) => open.extend(cells.into_iter().rev()),
                Some(Step::Done(chain)) => done.push((cell, chain)),
            }
        }
        done
    }

    fn step(&mut self, cell: &mut Cell, rng: &mut Rng) -> Option<Step> {
        self.check_points(cell)?;
        if !self.model.is_plain {
            cell.compare_signs()?;
        }
        cell.fresh.retain(|poly| !poly.is_zero());
        if cell.fresh.iter().any(Poly::is_constant)
            || cell.equations.iter().any(|poly| cell.nonzero.contains(poly))
        {
            return None;
        }
        cell.equations.order_by_key(|poly| (top(poly), poly.degree(top(poly)), poly.len()));
        let mut chain = Chain::default();
        let lowest = (0..cell.fresh.len()).min_by_key(|&place| top(&cell.fresh[place]));
        for (place, equation) in cell.equations.clone().into_iter().enumerate() {
            // A later equation is factored only when the substitutions before it have been made.
            if lowest.is_some_and(|lowest| top(&cell.fresh[lowest]) <= top(&equation)) {
                break;
            }
            // Reducing a leading coefficient that is known not to be zero would hide that fact.
            let initial = equation.leading_in(top(&equation));
            let is_settled = chain.element(top(&equation)).is_none()
                && chain.0.iter().any(|lower| initial.contains(top(lower)))
                && cell.doubtful(&initial).is_empty();
            let remainder = if is_settled { equation.clone() } else { chain.remainder(&equation) };
            if remainder != equation {
                cell.equations.remove(place);
                cell.fresh.push(remainder);
                return Some(Step::Continue);
            } else if let Some((equation, var)) = pivot(cell, place, &chain) {
                cell.solve_for(&equation, var)?;
                return Some(Step::Continue);
            }
            let doubtful = cell.doubtful(&initial);
            for factor in &doubtful {
                let (below, variables) = chain.support(factor.vars().iter().copied());
                self.aside.special.push(cell.special(factor, Cause::Initial(below, variables)));
                cell.nonzero.insert(factor.clone());
            }
            if !doubtful.is_empty() {
                return Some(Step::Continue);
            }
            chain.0.push(equation);
        }
        if let Some(lowest) = lowest {
            let equation = cell.fresh.swap_remove(lowest);
            return Some(Step::Fork(self.alternatives(cell, &equation)));
        }
        let Some(factors) = chain.split(self.ring, rng) else {
            return settle(cell, &chain).map(|()| Step::Done(chain));
        };
        let with = |factor| {
            let mut cell = cell.clone();
            cell.fresh.push(factor);
            cell
        };
        Some(Step::Fork(factors.into_iter().map(with).collect()))
    }

    /// One cell for each factor of an equation.
    fn alternatives(&mut self, cell: &mut Cell, equation: &Poly) -> Vec<Cell> {
        let mut cells = Vec::new();
        for factor in cell.doubtful(equation) {
            if Class::of_poly(&factor) == Class::Parameter {
                // Given angles have values, at which a conjugate must not be taken for the tie.
                match self.model.has_symbols() {
                    true => self.aside.ties.extend(cell.rationalised(&factor)),
                    false => drop(self.aside.ties.insert(factor)),
                }
                continue;
            }
            let mut case = cell.clone();
            // Of the complex zeros only those of a single variable are ever counted.
            if !self.model.is_plain && factor.vars().len() > 1 && is_sum_of_squares(&factor) {
                if is_definite(&factor) {
                    continue;
                }
                case.fresh
                    .extend(factor.terms().map(|(monomial, _)| Poly::monomial(monomial.powers())));
            } else if !case.equations.contains(&factor) {
                case.equations.push(factor.clone());
            }
            cells.push(case);
            // With parameters this would list the values at which two solutions merely meet.
            if !self.model.has_parameters() {
                cell.nonzero.insert(factor);
            }
        }
        cells
    }

    fn check_points(&mut self, cell: &Cell) -> Option<()> {
        let points = if self.separate { &self.model.points[..] } else { &[] };
        budget::spend(points.len() * points.len() / 4);
        for (second, (_, b)) in points.iter().enumerate() {
            let meets = |(_, a): &(&str, [usize; 2])| {
                (0..2).all(|axis| cell.values[a[axis]] == cell.values[b[axis]])
            };
            if let Some(first) = points[..second].iter().position(meets) {
                self.aside.coincident.push(([first, second], cell.clone()));
                return None;
            }
        }
        Some(())
    }
}

/// An equation with the same last variable as the one at `place`, and one of its last two
/// variables for which it can be solved without a case distinction.
fn pivot(cell: &Cell, place: usize, chain: &Chain) -> Option<(Poly, Var)> {
    let last = top(&cell.equations[place]);
    let peers = cell.equations[place..].iter().take_while(|poly| top(poly) == last);
    (0..2).find_map(|depth| {
        peers.clone().find_map(|poly| {
            let var = *poly.vars().iter().rev().nth(depth)?;
            let is_allowed = depth == 0
                || Class::of(var) == Class::Unknown
                    && !chain.0.iter().any(|lower| lower.contains(var));
            (is_allowed && poly.degree(var) == 1 && cell.doubtful(&poly.leading_in(var)).is_empty())
                .then(|| (poly.clone(), var))
        })
    })
}

/// Decides the conditions whose polynomials vanish on an irreducible chain.
fn settle(cell: &mut Cell, chain: &Chain) -> Option<()> {
    if cell.nonzero.iter().any(|poly| chain.annihilates(poly)) {
        return None;
    }
    cell.inequalities.retain(|inequality| {
        !inequality.signs.meets(Signs::ZERO)
            || !inequality.factors.iter().any(|(poly, _)| chain.annihilates(poly))
    });
    for value in &mut cell.values {
        if chain.annihilates(value.numerator()) {
            *value = Poly::zero().into();
        }
    }
    Some(())
}
