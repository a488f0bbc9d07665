//! One rational point in each open cell of a cylindrical decomposition, so that no region of
//! figures is too small to be met.
//!
//! The sign conditions of a branch are carried down its chain by resultants, to *cuts* in the free
//! variables. Where no cut is zero, the real points of the chain move continuously and keep their
//! signs. For open cells it is enough to project leading coefficients, discriminants and resultants.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use num_rational::BigRational;

use super::cell::{Cell, cleared, is_sum_of_squares};
use super::chain::{Chain, top};
use super::figures::{Figure, Imprecise, fibre};
use super::model::Model;
use crate::arith::Interval;
use crate::budget;
use crate::poly::{Fraction, Poly, Var};
use crate::roots::real_roots;
use crate::sorting::Sorting;

/// A value has so many random bits, which keeps it off the special positions that are no cuts.
const RANDOM_BITS: i32 = 20;

pub(super) type Point = BTreeMap<Var, BigRational>;

/// Irreducible cuts by their last variable, closed under projection.
pub(super) struct Cover(BTreeMap<Var, BTreeSet<Poly>>);

/// The irreducible factors of some polynomials, of which those that are zero are passed over.
pub(crate) fn factors(polys: impl IntoIterator<Item = Poly>) -> BTreeSet<Poly> {
    let polys = polys.into_iter().filter(|poly| !poly.is_constant());
    polys.flat_map(|poly| poly.factor().1).map(|(factor, _)| factor).collect()
}

/// Irreducible polynomials without the variables of `equations`, one of which is zero wherever the
/// equations and one of `polys` are. No equation may have the variable of an earlier one.
pub(crate) fn norms<'p>(
    polys: impl IntoIterator<Item = Poly>,
    equations: impl IntoIterator<Item = (Var, &'p Poly)>,
) -> BTreeSet<Poly> {
    equations.into_iter().fold(factors(polys), |polys, (var, equation)| {
        let (above, mut below): (BTreeSet<_>, BTreeSet<_>) =
            polys.into_iter().partition(|poly| poly.contains(var));
        below.extend(factors(above.iter().map(|poly| equation.resultant(poly, var))));
        below
    })
}

impl Chain {
    pub(super) fn norms(&self, polys: impl IntoIterator<Item = Poly>) -> BTreeSet<Poly> {
        let polys = polys.into_iter().filter(|poly| !self.annihilates(poly));
        norms(polys, self.0.iter().rev().map(|element| (top(element), element)))
    }
}

impl Cover {
    pub(super) fn new(mut open: BTreeSet<Poly>) -> Self {
        let mut levels = BTreeMap::new();
        while let Some(var) = open.iter().map(top).max() {
            let level: Vec<Poly>;
            (level, open) = {
                // The zeros of an irreducible sum of squares are too thin to separate anything.
                let cuts = open.into_iter().filter(|cut| !is_sum_of_squares(cut));
                let (own, lower): (Vec<_>, Vec<_>) = cuts.partition(|cut| top(cut) == var);
                (own, lower.into_iter().collect())
            };
            for (place, cut) in level.iter().enumerate().filter(|(_, cut)| cut.vars().len() > 1) {
                let slope = (cut.degree(var) > 1).then(|| cut.derivative(var));
                let others = level.iter().enumerate();
                let others = others.filter(|(at, other)| *at < place || other.vars().len() == 1);
                let meetings = others.map(|(_, other)| other).chain(&slope);
                let meetings = meetings.map(|other| cut.resultant(other, var));
                open.extend(factors(meetings.chain([cut.leading_in(var)])));
            }
            levels.insert(var, level.into_iter().collect());
        }
        Self(levels)
    }

    /// The decomposition on whose cells a branch has figures throughout, or none.
    pub(super) fn of(model: &Model<'_>, cell: &Cell, chain: &Chain) -> Self {
        let stated = cell.inequalities.iter().flat_map(|i| &i.factors).map(|(poly, _)| poly);
        let atoms = cell.filters.iter().flat_map(|filter| filter.atoms());
        let filtered = atoms
            .map(|atom| &cell.values[model.place(atom.term)])
            .flat_map(|value| [value.numerator(), value.denominator()]);
        // An angle jumps where one of its arms vanishes.
        let arms = cell.nonzero.iter().filter(|_| model.has_angles);
        let slopes = chain.0.iter().map(|poly| poly.derivative(top(poly)));
        let cuts = stated.chain(filtered).chain(arms).cloned();
        Self::new(chain.norms(cuts.chain(slopes).chain(chain.initials())))
    }

    pub(super) fn cuts(&self) -> impl Iterator<Item = &Poly> {
        self.0.values().flatten()
    }

    /// A point in each open cell above `start`, which gives every earlier variable its value.
    pub(super) fn points(&self, start: Point, variables: &[Var], rng: &mut Rng) -> Vec<Point> {
        variables.iter().fold(vec![start], |points, var| {
            let mut lifted = Vec::new();
            for point in points {
                let cuts = self.0.get(var).into_iter().flatten().map(|cut| at(cut, &point));
                for value in between_roots(&cuts.filter(|cut| !cut.is_zero()).product(), rng) {
                    budget::spend(64 * variables.len());
                    lifted.push(point.clone().into_iter().chain([(*var, value)]).collect());
                }
            }
            lifted
        })
    }

    /// The figures of a branch over a point of each open cell above `start`, and whether the chain
    /// has a real point there at all.
    pub(super) fn figures(
        &self,
        model: &Model<'_>,
        (cell, chain): (&Cell, &Chain),
        start: &Point,
        bits: u32,
    ) -> Result<(Vec<Figure>, bool), Imprecise> {
        let is_free = |var: &Var| chain.element(*var).is_none() && !start.contains_key(var);
        let free = Vec::from_iter(cell.variables.iter().copied().filter(is_free));
        let (mut figures, mut is_real) = (Vec::new(), false);
        for point in self.points(start.clone(), &free, &mut Rng::with_seed(4)) {
            let at = point.iter().map(|(&var, value)| (var, Interval::from_rational(value, bits)));
            for figure in fibre(chain, Figure { at: at.collect(), bits })? {
                is_real = true;
                if figure.is_admissible(model, cell)? {
                    figures.push(figure);
                }
            }
        }
        Ok((figures, is_real))
    }
}

/// A positive multiple of the polynomial with the point's values put in.
pub(super) fn at(poly: &Poly, point: &Point) -> Poly {
    point.iter().filter(|(var, _)| poly.contains(**var)).fold(
        poly.clone(),
        |poly, (&var, value)| {
            let [above, below] =
                [value.numer(), value.denom()].map(|part| Poly::constant(part.clone().into()));
            cleared(&poly, var, &Fraction::new(above, below))
        },
    )
}

/// A dyadic number in each of the intervals into which the roots of a polynomial cut the line.
fn between_roots(poly: &Poly, rng: &mut Rng) -> Vec<BigRational> {
    let mut roots = if poly.is_constant() { Vec::new() } else { real_roots(poly) };
    let mut bits = 32;
    let enclosures = loop {
        budget::spend(roots.len() * bits as usize);
        let mut enclosures = Vec::from_iter(roots.iter_mut().map(|root| root.enclosure(bits)));
        enclosures.order_by_key(Interval::lower);
        if enclosures.windows(2).all(|pair| pair[0].upper() < pair[1].lower()) {
            break enclosures;
        }
        bits *= 2;
    };
    let number = |n: i64| BigRational::from_integer(n.into());
    let inner = Vec::from_iter(enclosures.iter().flat_map(|root| [root.lower(), root.upper()]));
    let [least, most] = [inner.first(), inner.last()].map(|end| end.cloned().unwrap_or_default());
    let reach = &most - &least + number(2);
    let ends = [vec![least - &reach], inner, vec![most + reach]].concat();
    let pick = |gap: &[BigRational]| {
        let width = &gap[1] - &gap[0];
        let size = width.numer().bits() as i32 - width.denom().bits() as i32;
        let grid = number(2).pow(size - RANDOM_BITS);
        let share = number(rng.i64(1 << RANDOM_BITS..3 << RANDOM_BITS)) / number(4 << RANDOM_BITS);
        ((&gap[0] + width * share) / &grid).round() * grid
    };
    ends.chunks(2).map(pick).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::poly;

    #[test]
    fn every_pattern_of_signs_is_met() {
        // Two unit discs that overlap by a millionth.
        let discs = ["x^2 + y^2 - 1", "(1000000*x - 1999999)^2 + 1000000^2*(y^2 - 1)"].map(poly);
        let cover = Cover::new(factors(discs.clone()));
        let points = cover.points(Point::new(), discs[0].vars(), &mut Rng::with_seed(0));
        let inside = |point: &Point| {
            discs.each_ref().map(|disc| at(disc, point).leading_coefficient().is_negative())
        };
        assert_eq!(BTreeSet::from_iter(points.iter().map(inside)).len(), 4);
    }
}
