//! The runs of F4 that lead to a basis modulo one prime.
//!
//! In a graded order one run does. In any other a direct run is very quick on nearly triangular
//! systems and can be hopeless on the rest, so it gets only a little work. After that the grevlex
//! basis comes first. If it is zero-dimensional it is left for linear algebra to convert.
//! Otherwise it is homogenised, completed degree by degree under its Hilbert series, and
//! dehomogenised.

use super::f4::{F4, Strategy};
use super::order::Order;
use super::polynomial::{Polynomial, System};
use super::quotient::is_zero_dimensional;
use super::settings::{Certainty, Settings};
use super::trace::Leg;
use super::{series, widen};
use crate::arith::Prime;
use crate::budget;

/// About five milliseconds.
const DIRECT_WORK: u64 = 500_000;

#[derive(Clone, Copy)]
pub(super) enum Route {
    Direct,
    ThroughGrevlex,
}

impl Route {
    /// The generators in the order that the route starts in.
    pub(super) fn start<V: Clone>(self, generators: &System<V>) -> System<V> {
        match self {
            Self::Direct => generators.clone(),
            Self::ThroughGrevlex => generators.reordered(&Order::GrevLex),
        }
    }
}

pub(super) struct Runner<'a> {
    prime: Prime,
    randomized: bool,
    settings: Settings<'a>,
    certainty: Certainty,
    /// The runs so far, if they are to be replayed.
    pub legs: Option<Vec<Leg>>,
}

impl<'a> Runner<'a> {
    pub(super) fn new(prime: Prime, randomized: bool, settings: &Settings<'a>) -> Self {
        Self { prime, randomized, settings: *settings, certainty: Certainty::Proved, legs: None }
    }

    /// Chooses a route and follows it.
    pub(super) fn explore(mut self, generators: &System<u32>) -> (System<u32>, Route, Certainty) {
        let order = generators.table.order();
        let mut route = Route::Direct;
        if !order.is_graded() {
            let mut trial = Self::new(self.prime, false, &self.settings.on_one_thread());
            match budget::attempt(DIRECT_WORK, || trial.follow(route, generators.clone(), order)) {
                Some(basis) => return (basis, route, trial.certainty),
                None => route = Route::ThroughGrevlex,
            }
        }
        (self.follow(route, route.start(generators), order), route, self.certainty)
    }

    /// The reduced basis in `order`, or else a zero-dimensional one in grevlex.
    pub(super) fn follow(
        &mut self,
        route: Route,
        start: System<u32>,
        order: &Order,
    ) -> System<u32> {
        let basis = self.run(start, None, |_| {});
        if matches!(route, Route::Direct) || is_zero_dimensional(&basis) {
            return basis;
        }
        let series = series::numerator(basis.leading_exponents().map(widen).collect());
        let (generators, terms) = rewrite(&basis, |places| places.homogenized(order));
        let basis = self.run(generators, Some(terms), |run| run.series = Some(series));
        let (generators, terms) = rewrite(&basis, |places| places.dehomogenized(order));
        self.run(generators, Some(terms), F4::assume_complete)
    }

    fn run(
        &mut self,
        generators: System<u32>,
        terms: Option<Vec<Vec<usize>>>,
        prepare: impl FnOnce(&mut F4<'a>),
    ) -> System<u32> {
        let strategy = Strategy {
            randomized: self.randomized,
            sugar: !generators.table.order().is_graded(),
            pairs: usize::MAX,
        };
        let mut run = F4::new(generators, self.prime, strategy, &self.settings);
        prepare(&mut run);
        let mut leg = self.legs.is_some().then(|| Leg::new(terms));
        while let Some(step) = run.step() {
            if let Some(leg) = leg.as_mut().filter(|_| !step.elements.is_empty()) {
                leg.record(&run.matrix.shape, step);
            }
        }
        let last = run.interreduce();
        if let (Some(legs), Some(mut leg)) = (&mut self.legs, leg) {
            leg.record(&run.matrix.shape, last);
            legs.push(leg);
        }
        self.certainty = self.certainty.min(run.certainty);
        run.into_basis()
    }
}

/// A system with its monomials changed, and the place that each term had before.
fn rewrite(
    system: &System<u32>,
    change: impl FnOnce(System<usize>) -> System<usize>,
) -> (System<u32>, Vec<Vec<usize>>) {
    let numbered = |p: &Polynomial<u32>| p.monomials.iter().copied().zip(0..).collect();
    let polynomials = system.polynomials.iter().map(numbered).collect();
    let System { table, polynomials } = change(System { table: system.table.clone(), polynomials });
    let restore = |(places, old): (Polynomial<usize>, &Polynomial<u32>)| {
        let new: Polynomial<_> =
            places.terms().map(|(mono, &place)| (mono, old.coefficients[place])).collect();
        (new, places.coefficients)
    };
    let (polynomials, places) =
        polynomials.into_iter().zip(&system.polynomials).map(restore).unzip();
    (System { table, polynomials }, places)
}
