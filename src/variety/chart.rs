//! The space of the parameters, cut into open cells over each of which some branches have the
//! same figures throughout, up to continuous motion.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::Effort;
use super::branch::{Branch, Shape};
use super::cell::{Cause, Cell, Inequality};
use super::chain::{Chain, top};
use super::cover::{Cover, Point, at, factors};
use super::figures::Figure;
use super::model::Model;
use super::search::Search;
use super::symbols::Class;
use crate::poly::{Fraction, Poly};

pub(crate) struct Chart {
    /// Irreducible polynomials in the parameters, of which none is zero in a region.
    pub cuts: Vec<Poly>,
    pub regions: Vec<Region>,
}

/// One cell, by a point in it.
pub(crate) struct Region {
    /// Whether each cut is positive.
    pub signs: Vec<bool>,
    /// A figure of each family over the point, with the place of its branch.
    pub figures: Vec<(usize, Figure)>,
}

/// What is known of a branch where a polynomial in the parameters is zero.
#[derive(Default)]
pub(crate) struct Limits {
    /// The parameters leave finitely many figures, whose limits are figures except on `open`.
    pub is_rigid: bool,
    pub open: BTreeSet<Poly>,
    /// Figures may be missing here and present on both sides.
    pub gaps: BTreeSet<Poly>,
    /// Figures may be present here and missing on both sides.
    pub ridges: BTreeSet<Poly>,
    /// There is no figure here.
    pub excluded: BTreeSet<Poly>,
}

fn is_outer(poly: &Poly) -> bool {
    poly.vars().iter().all(|&var| Class::of(var) == Class::Parameter)
}

impl Branch {
    fn chain(&self) -> Option<(&Cell, &Chain)> {
        match &self.shape {
            Shape::Chain(cell, chain) => Some((cell, chain)),
            Shape::Points(..) => None,
        }
    }

    pub(crate) fn limits(&self, model: &Model<'_>) -> Limits {
        let Some((cell, chain)) = self.chain() else {
            return Limits::default();
        };
        let stated = || cell.inequalities.iter().flat_map(|i| &i.factors);
        let squares = stated().filter(|(poly, times)| *times == 2 && is_outer(poly));
        let multiples = cell.nonzero.iter().flat_map(|poly| [poly.clone(), poly.pow(2)]);
        let excluded = multiples.map(|poly| chain.remainder(&poly)).filter(is_outer);
        let mut limits = Limits {
            is_rigid: self.dimension() == model.parameters.len(),
            ridges: squares.map(|(poly, _)| poly.clone()).collect(),
            excluded: factors(excluded),
            ..Limits::default()
        };
        if limits.is_rigid {
            let atoms = cell.filters.iter().flat_map(|filter| filter.atoms());
            let strict = atoms.filter(|atom| !atom.signs.allows_zero());
            let strict = strict.map(|atom| cell.values[model.place(atom.term)].numerator().clone());
            let (signed, unsigned): (Vec<_>, Vec<_>) = cell.nonzero.iter().partition(|&poly| {
                let is_alone = |i: &Inequality| matches!(&i.factors[..], [(own, _)] if own == poly);
                cell.inequalities.iter().any(is_alone)
            });
            limits.gaps = chain.norms(unsigned.into_iter().cloned().chain(strict));
            limits.gaps.extend(signed.into_iter().flat_map(|poly| touchings(poly, chain)));
            limits.open = &limits.gaps | &chain.norms(cell.nonzero.iter().cloned());
        }
        limits
    }

    /// The branches with figures on which a polynomial in the parameters is zero, if it is linear
    /// and all of them are found.
    pub(crate) fn where_zero(
        &self,
        model: &Model<'_>,
        poly: &Poly,
        bits: u32,
    ) -> Option<Vec<Self>> {
        let &var = poly.vars().last().filter(|_| poly.total_degree() == 1)?;
        let mut cell = self.chain()?.0.clone();
        cell.cause = Some(Cause::Examined);
        let cell = cell.solve_for(poly, var).map(|()| cell);
        let (ring, effort) = (model.ring(&[]), Effort::new(bits, 1, true));
        let mut found = Search { model, ring: &ring, effort, separate: false }.run(cell).ok()?;
        found.is_exhaustive().then_some(())?;
        let value = Fraction::new(-poly.coefficient(var, 0), poly.coefficient(var, 1));
        for figure in found.branches.iter_mut().flat_map(|branch| &mut branch.figures) {
            figure.at.insert(var, figure.value(&value).ok()?);
        }
        Some(found.branches)
    }
}

/// Where a polynomial may be zero on a chain without changing its sign: the repeated factors of
/// its norm.
fn touchings(poly: &Poly, chain: &Chain) -> BTreeSet<Poly> {
    let norm = chain.0.iter().rev().fold(poly.clone(), |poly, element| {
        if poly.contains(top(element)) { element.resultant(&poly, top(element)) } else { poly }
    });
    let parts = if norm.is_constant() { Vec::new() } else { norm.squarefree().1 };
    factors(parts.into_iter().filter(|(_, times)| *times > 1).map(|(part, _)| part))
}

impl Chart {
    /// `None` if the intervals were too wide at one of the points.
    pub(crate) fn new(
        model: &Model<'_>,
        branches: &[&Branch],
        further: &BTreeSet<Poly>,
        bits: u32,
    ) -> Option<Self> {
        let chains: Vec<_> = branches.iter().map(|branch| branch.chain()).collect::<Option<_>>()?;
        let covers =
            Vec::from_iter(chains.iter().map(|(cell, chain)| Cover::of(model, cell, chain)));
        let cuts = covers.iter().flat_map(Cover::cuts).chain(further).filter(|cut| is_outer(cut));
        let joint = Cover::new(cuts.cloned().collect());
        let cuts: Vec<Poly> = joint.cuts().cloned().collect();
        let mut regions = Vec::new();
        for point in joint.points(Point::new(), &model.parameters, &mut Rng::with_seed(5)) {
            let mut figures = Vec::new();
            for (place, (cover, &chain)) in covers.iter().zip(&chains).enumerate() {
                let (own, _) = cover.figures(model, chain, &point, bits).ok()?;
                figures.extend(own.into_iter().map(|figure| (place, figure)));
            }
            let is_positive = |cut| !at(cut, &point).leading_coefficient().is_negative();
            regions.push(Region { signs: cuts.iter().map(is_positive).collect(), figures });
        }
        Some(Self { cuts, regions })
    }
}
