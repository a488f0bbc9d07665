//! One family of figures, and the closure of the values that some quantities take on it.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::cell::{Cell, Inequality, cleared};
use super::chain::Chain;
use super::figures::{Figure, Imprecise, Tangents, fibre};
use super::interpolate::Parametrisation;
use super::model::Model;
use super::radicals::completed;
use super::split::Pair;
use super::symbols::{Class, targets};
use super::system::inverses;
use crate::arith::Interval;
use crate::budget;
use crate::compile::{Signs, Term};
use crate::ideal::{Ideal, Ring};
use crate::poly::{Fraction, Poly, Var};

const SLICE_TRIES: u32 = 3;
/// The first share of work of interpolation. Elimination gets a quarter.
const FIRST_SHARE: u64 = 4_000_000;

pub(super) enum Shape {
    /// An irreducible variety.
    Chain(Box<Cell>, Chain),
    /// Finitely many points, by equations and their variables, and how many there are over ℂ.
    Points(Vec<Poly>, Vec<Var>, usize),
}

pub(crate) struct Branch {
    pub(super) shape: Shape,
    /// The values of the targets, and of all tracked terms.
    pub values: Vec<Fraction>,
    pub(super) tracked: Vec<Fraction>,
    /// Real figures that meet every assumption. If the branch is finite, all of them.
    pub figures: Vec<Figure>,
    /// Whether it has real points at all, as far as is known.
    pub is_real: bool,
    /// Every open part of it that has figures has one among `figures`.
    pub(super) is_covered: bool,
    /// How many of its parameters are cosines with fixed values.
    givens: usize,
    pub(super) coincident: BTreeSet<Pair>,
    /// For each declared point or number, the degrees of freedom that the earlier ones leave it.
    pub(super) freedom: Vec<usize>,
}

impl Branch {
    pub(super) fn new(
        model: &Model<'_>,
        shape: Shape,
        tracked: Vec<Fraction>,
        figures: Vec<Figure>,
        is_real: bool,
    ) -> Self {
        let values = model.targets.iter().map(|&place| tracked[place].clone()).collect();
        Self {
            shape,
            values,
            tracked,
            figures,
            is_real,
            is_covered: true,
            givens: model.givens.len(),
            coincident: BTreeSet::new(),
            freedom: vec![0; model.entities.len()],
        }
    }

    pub(crate) fn value_of(&self, model: &Model<'_>, term: Term) -> &Fraction {
        &self.tracked[model.place(term)]
    }

    pub(crate) fn is_special(&self) -> bool {
        matches!(&self.shape, Shape::Chain(cell, _) if cell.cause.is_some())
    }

    pub(crate) fn is_irreducible(&self) -> bool {
        matches!(self.shape, Shape::Chain(..))
    }

    /// The number of complex values of the targets, if they tell finitely many points apart.
    pub(crate) fn distinct_values(&self) -> Option<usize> {
        let Shape::Points(_, variables, count) = &self.shape else {
            return None;
        };
        let is_shown = |&var: &Var| {
            Class::of(var) == Class::Scratch || self.values.contains(&Poly::var(var).into())
        };
        variables.iter().all(is_shown).then_some(*count)
    }

    pub(crate) fn dimension(&self) -> usize {
        match &self.shape {
            Shape::Chain(cell, chain) => cell.variables.len() - chain.0.len() - self.givens,
            Shape::Points(..) => 0,
        }
    }

    /// The discriminants of the quadratic irrationals among its constants.
    pub(crate) fn discriminants(&self) -> Vec<Poly> {
        let Shape::Chain(_, chain) = &self.shape else {
            return Vec::new();
        };
        let quadratics =
            chain.0.iter().filter(|poly| poly.vars().len() == 1 && poly.total_degree() == 2);
        quadratics.map(|poly| completed(poly).1).collect()
    }

    /// The polynomials in the parameters that were taken not to be zero.
    pub(crate) fn provisos(&self) -> Vec<Poly> {
        let Shape::Chain(cell, _) = &self.shape else {
            return Vec::new();
        };
        let own = cell.nonzero.iter().filter(|poly| Class::of_poly(poly) == Class::Parameter);
        match self.givens {
            0 => own.flat_map(|poly| cell.rationalised(poly)).collect(),
            _ => own.cloned().collect(),
        }
    }

    /// The inequalities among the parameters, and whether there are others.
    pub(crate) fn inequalities(&self) -> (Vec<(Poly, Signs)>, bool) {
        let Shape::Chain(cell, _) = &self.shape else {
            return (Vec::new(), false);
        };
        let is_outer =
            |poly: &Poly| poly.vars().iter().all(|&var| Class::of(var) == Class::Parameter);
        let (outer, others): (Vec<_>, Vec<_>) = cell
            .inequalities
            .iter()
            .partition(|i| i.factors.iter().all(|(poly, _)| is_outer(poly)));
        let product = |i: &Inequality| {
            (i.factors.iter().map(|(poly, times)| poly.pow(*times)).product(), i.signs)
        };
        // That a root is the positive one says nothing about the parameters.
        let is_root = |i: &&Inequality| {
            matches!(&i.factors[..], [(poly, _)] if poly.len() == 1)
                && i.signs == Signs::NONNEGATIVE
        };
        (outer.into_iter().map(product).collect(), !others.iter().all(is_root))
    }

    /// A multiple of a polynomial by something real that is not zero, reduced on the branch.
    pub(crate) fn remainder(&self, poly: &Poly) -> Option<Poly> {
        let Shape::Chain(_, chain) = &self.shape else {
            return None;
        };
        Some(chain.remainder(poly))
    }

    /// The neighbouring point at which one free variable is a little larger.
    pub(crate) fn nudged(&self, figure: &Figure, var: Var) -> Option<Figure> {
        const STEP: i64 = -64;
        let Shape::Chain(_, chain) = &self.shape else {
            return None;
        };
        let mut start = figure.clone();
        start.at.retain(|&var, _| chain.element(var).is_none());
        start.at.insert(
            var,
            &figure.at[&var] + &Interval::from_dyadic(1.into(), 1.into(), STEP, figure.bits),
        );
        let distance = |other: &Figure| {
            figure.at.iter().map(|(var, own)| (own - &other.at[var]).magnitude()).max()
        };
        fibre(chain, start).ok()?.into_iter().min_by_key(distance)
    }

    /// The figure with the targets' values among its variables.
    pub(crate) fn with_targets(&self, figure: &Figure) -> Result<Figure, Imprecise> {
        let mut extended = figure.clone();
        for (var, value) in targets(self.values.len()).into_iter().zip(&self.values) {
            extended.at.insert(var, figure.value(value)?);
        }
        Ok(extended)
    }

    /// Whether the targets seem to satisfy a polynomial in some figure. Its scratch variable stands
    /// for the root of `radicand`.
    pub(crate) fn meets(&self, relation: &Poly, radicand: &Poly) -> bool {
        self.figures.iter().any(|figure| {
            let mut figure = figure.clone();
            figure.at.extend(
                figure.polynomial(radicand).sqrt().map(|root| (Class::Scratch.var(0), root)),
            );
            self.may_satisfy(&figure, relation)
        })
    }

    pub(super) fn may_satisfy(&self, figure: &Figure, relation: &Poly) -> bool {
        self.with_targets(figure)
            .ok()
            .is_none_or(|figure| figure.polynomial(relation).contains_zero())
    }

    /// Whether the targets satisfy a polynomial on the whole of an irreducible branch.
    pub(crate) fn satisfies(&self, relation: &Poly) -> bool {
        let Shape::Chain(_, chain) = &self.shape else {
            return false;
        };
        let variables = targets(self.values.len());
        if self.figures.first().is_some_and(|figure| !self.may_satisfy(figure, relation)) {
            return false;
        }
        let substitute = |poly: Poly, (&var, value): (&Var, &Fraction)| {
            chain.remainder(&cleared(&poly, var, value))
        };
        variables.iter().zip(&self.values).fold(relation.clone(), substitute).is_zero()
    }

    /// The dimension of the image at a real figure, over the parameters that are kept.
    pub(crate) fn rank(&self, keep: &[Var]) -> Option<usize> {
        let Shape::Chain(_, chain) = &self.shape else {
            return Some(0);
        };
        let mut tangents = Tangents::new(self.figures.first()?, chain);
        for &var in keep {
            tangents.add(&Poly::var(var).into());
        }
        Some(self.values.iter().filter(|value| tangents.add(value)).count())
    }

    /// The ideal of the values of the targets, over the field of the parameters that are kept.
    /// It is prime if the branch is irreducible.
    pub(crate) fn image(&self, ring: &Ring, keep: &[Var]) -> Ideal {
        let field = ring.over(targets(self.values.len()));
        let chain = match &self.shape {
            Shape::Points(equations, variables, _) => {
                return project(&field, equations.clone(), variables, &self.values, keep);
            }
            Shape::Chain(_, chain) => chain,
        };
        let codimension = self.rank(keep).map(|rank| self.values.len() - rank);
        if codimension == Some(0) {
            return field.ideal([]);
        }
        let own = field.variables().iter().copied().zip(self.values.iter().cloned());
        let coordinates =
            Vec::from_iter(own.chain(keep.iter().map(|&var| (var, Poly::var(var).into()))));
        let mut map = Parametrisation::new(chain, &coordinates)
            .filter(|_| codimension == Some(1) && coordinates.len() > 1);
        let mut share = FIRST_SHARE;
        while let Some(points) = &mut map {
            // The rank is a lower bound, so an irreducible equation that holds is the image's.
            match budget::attempt(share, || points.equation())
                .map(|equation| field.factor(&equation))
                .as_deref()
            {
                Some([(equation, _)]) if self.satisfies(equation) => {
                    return field.ideal([equation.clone()]);
                }
                Some(_) => break,
                None => {}
            }
            if let Some(image) = budget::attempt(share / 4, || self.eliminated(&field, chain, keep))
            {
                return image;
            }
            share = share.saturating_mul(8);
        }
        self.eliminated(&field, chain, keep)
    }

    /// Free variables that the image does not need are given random values. That can only make it
    /// smaller, and the equations found are then checked on the whole branch.
    fn eliminated(&self, field: &Ring, chain: &Chain, keep: &[Var]) -> Ideal {
        let parts = self.values.iter().flat_map(|value| [value.numerator(), value.denominator()]);
        let (chain, variables) = chain.support(parts.flat_map(Poly::vars).copied());
        let spare = self.spare_variables(&chain, &variables, keep);
        let mut rng = Rng::with_seed(2);
        for round in 0..if spare.is_empty() { 0 } else { SLICE_TRIES } {
            let pins = Vec::from_iter(
                spare.iter().map(|&var| (var, Poly::from(rng.i64(1..4 << (4 * round))))),
            );
            let image = self.sliced(field, &chain, &variables, &pins, keep);
            if let Some(image) =
                image.filter(|image| image.generators().iter().all(|poly| self.satisfies(poly)))
            {
                return image;
            }
        }
        self.sliced(field, &chain, &variables, &[], keep).expect("denominators are not zero")
    }

    /// Free variables that are independent of the targets, and so of each other.
    fn spare_variables(&self, chain: &Chain, variables: &BTreeSet<Var>, keep: &[Var]) -> Vec<Var> {
        let Some(figure) = self.figures.first() else {
            return Vec::new();
        };
        let mut tangents = Tangents::new(figure, chain);
        for value in
            keep.iter().map(|&var| Poly::var(var).into()).chain(self.values.iter().cloned())
        {
            tangents.add(&value);
        }
        let free = variables.iter().copied().filter(|&var| chain.element(var).is_none());
        free.filter(|&var| tangents.add(&Poly::var(var).into())).collect()
    }

    fn sliced(
        &self,
        field: &Ring,
        chain: &Chain,
        variables: &BTreeSet<Var>,
        pins: &[(Var, Poly)],
        keep: &[Var],
    ) -> Option<Ideal> {
        let pin = |poly: &Poly| {
            pins.iter().fold(poly.clone(), |poly, (var, value)| poly.substitute(*var, value))
        };
        let divisors = self
            .values
            .iter()
            .map(|value| pin(value.denominator()))
            .chain(chain.initials().map(|poly| pin(&poly)));
        let divisors: Vec<Poly> =
            divisors.map(|poly| (!poly.is_zero()).then_some(poly)).collect::<Option<_>>()?;
        let factors: BTreeSet<Poly> =
            divisors.iter().flat_map(|poly| poly.factor().1).map(|(factor, _)| factor).collect();
        let (mut equations, mut hidden) = inverses(&factors);
        equations.extend(chain.0.iter().map(pin));
        hidden.extend(
            variables
                .iter()
                .rev()
                .filter(|&var| !keep.contains(var) && pins.iter().all(|(pinned, _)| pinned != var)),
        );
        let values = Vec::from_iter(
            self.values
                .iter()
                .map(|value| Fraction::new(pin(value.numerator()), pin(value.denominator()))),
        );
        Some(project(field, equations, &hidden, &values, keep))
    }

    /// Notes what the first figure shows about the branch as a whole.
    pub(super) fn describe(&mut self, model: &Model<'_>) {
        let (Shape::Chain(cell, chain), Some(figure)) = (&self.shape, self.figures.first()) else {
            return;
        };
        let values = Vec::from_iter(cell.values.iter().map(|value| figure.value(value).ok()));
        let agree = |a: usize, b: usize| {
            values[a].as_ref().zip(values[b].as_ref()).is_none_or(|(a, b)| a.overlaps(b))
                && chain.annihilates((&cell.values[a] - &cell.values[b]).numerator())
        };
        self.coincident = coincidences(model, agree);
        if !model.is_plain && self.dimension() > 0 {
            let mut tangents = Tangents::new(figure, chain);
            for &var in model.parameters.iter().filter(|var| cell.variables.contains(var)) {
                tangents.add(&Poly::var(var).into());
            }
            let freedom = |(_, places): &(&str, Vec<usize>)| {
                places.iter().filter(|&&place| tangents.add(&cell.values[place])).count()
            };
            self.freedom = model.entities.iter().map(freedom).collect();
        }
    }
}

/// The pairs of points whose coordinates, given by their places among the tracked terms, agree.
pub(super) fn coincidences(
    model: &Model<'_>,
    mut agree: impl FnMut(usize, usize) -> bool,
) -> BTreeSet<Pair> {
    let pairs =
        (0..model.points.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    pairs
        .filter(|&[a, b]| {
            (0..2).all(|axis| agree(model.points[a].1[axis], model.points[b].1[axis]))
        })
        .collect()
}

/// The ideal of the values on the zeros of `equations`, on which no denominator vanishes.
pub(crate) fn project(
    field: &Ring,
    mut equations: Vec<Poly>,
    hidden: &[Var],
    values: &[Fraction],
    keep: &[Var],
) -> Ideal {
    let (mut hidden, mut renamed) = (hidden.to_vec(), Vec::new());
    for (value, &target) in values.iter().zip(field.variables()) {
        match hidden.iter().position(|&var| *value == Poly::var(var).into()) {
            Some(place) => renamed.push((hidden.remove(place), target)),
            None => equations.push(Poly::var(target) * value.denominator() - value.numerator()),
        }
    }
    let rename = |var| renamed.iter().find(|(old, _)| *old == var).map_or(var, |&(_, new)| new);
    let equations = Vec::from_iter(equations.iter().map(|poly| poly.rename(rename)));
    let with = |parameters: &[Var]| {
        let ideal = field
            .over(hidden.iter().chain(field.variables()).chain(parameters).copied())
            .ideal(equations.iter().cloned());
        if hidden.is_empty() { ideal } else { ideal.eliminate(&hidden) }.in_ring(field)
    };
    if keep.is_empty() || hidden.is_empty() {
        return with(&[]);
    }
    // Parameters as variables get the modular engine, and in the field they make a smaller basis.
    let shares = std::iter::successors(Some(FIRST_SHARE), |share| Some(share.saturating_mul(4)));
    let mut attempts = shares.flat_map(|share| [(share, keep), (share, &[])]);
    attempts
        .find_map(|(share, parameters)| budget::attempt(share, || with(parameters)))
        .expect("the shares never end")
}
