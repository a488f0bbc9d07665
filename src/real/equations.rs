//! Solving an equation of degree one or two for a variable, with its degenerate cases.

use super::problem::{Case, Definition, var};
use super::ring::{Factor, Ring};
use crate::budget;
use crate::compile::{Signs, Term, Terms};
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// The work for one consequence of two equations, which may be of no use.
const TRIAL_WORK: u64 = 500_000;

/// The most terms in a factor of a consequence. Longer ones swell the rest once they are solved.
const SHORT_CONSEQUENCE: usize = 30;
/// In so few variables, a quadratic whose discriminant has more terms than this is left unsolved.
const FEW_VARIABLES: usize = 3;
const SHORT_DISCRIMINANT: usize = 8;

/// How far to go in solving equations.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    /// Those that are linear in a variable, with a coefficient that is not zero.
    Plain,
    Linear,
    Quadratic,
}

pub(super) struct Solver<'a, 'm> {
    pub terms: &'a Terms,
    pub ring: &'a mut Ring<'m>,
    /// A variable that has to stay.
    pub kept: Option<Term>,
}

impl Solver<'_, '_> {
    /// Cases with a variable less or with simpler equations, which together have all the points of
    /// this one. The equations stay among the facts, and reject what squaring has let in.
    pub(super) fn cases(&mut self, case: &Case, reach: Reach) -> Option<Vec<Case>> {
        let zeros = self.ring.known.iter().filter(|&&(_, signs)| signs == Signs::ZERO);
        let mut zeros = Vec::from_iter(zeros.map(|(factor, _)| factor.clone()));
        zeros.order_by_key(|zero| (zero.len(), zero.total_degree()));
        let most = if reach == Reach::Quadratic { 2 } else { 1 };
        let mut untried = zeros.iter().filter(|&zero| !case.tried.contains(zero));
        let taking = |poly: &Poly| Case {
            tried: [&case.tried[..], std::slice::from_ref(poly)].concat(),
            ..case.clone()
        };
        let direct = untried.clone().find_map(|zero| {
            let var = self.unknown(zero, most)?;
            let is_safe =
                reach > Reach::Plain || !self.ring.signs(&zero.leading_in(var)).allows_zero();
            is_safe.then(|| self.solved(&taking(zero), zero, var))
        });
        match reach {
            Reach::Plain => direct,
            Reach::Linear => direct.or_else(|| {
                let next = self.consequence(&zeros, &case.tried)?;
                Some(vec![taking(&next).with(self.terms, &self.ring.tower, &next, Signs::ZERO)])
            }),
            Reach::Quadratic => {
                direct.or_else(|| untried.find_map(|zero| self.squared(&taking(zero), zero)))
            }
        }
    }

    /// An equation that follows from two others and helps: a remainder whose factors are all linear
    /// in something, or a resultant that splits. The one with the shortest factors is taken.
    fn consequence(&mut self, zeros: &[Factor], tried: &[Poly]) -> Option<Poly> {
        let mut found: Option<(usize, Poly)> = None;
        for (a, b) in
            zeros.iter().flat_map(|a| zeros.iter().map(move |b| (a, b))).filter(|(a, b)| a != b)
        {
            for (var, degree) in b.degrees() {
                if degree > 2 || a.degree(var) < degree || self.ring.tower.radicand(var).is_some() {
                    continue;
                }
                for is_resultant in [false, true] {
                    let compute = || {
                        let [_, rest] = a.pseudo_divide(b, var);
                        let rest = self.ring.tower.reduced(rest).primitive().1;
                        let next = if is_resultant { rest.resultant(b, var) } else { rest };
                        let next = self.ring.tower.reduced(next).primitive().1;
                        (!next.is_zero() && !tried.contains(&next)).then_some(())?;
                        Some((self.ring.memory.irreducibles(&next), next))
                    };
                    let Some((mut factors, next)) = budget::attempt(TRIAL_WORK, compute).flatten()
                    else {
                        continue;
                    };
                    factors.retain(|own| self.ring.signs(own).allows_zero());
                    let size = factors.iter().map(|own| own.len()).max().unwrap_or(0);
                    let helps = is_resultant && factors.len() > 1
                        || factors.iter().all(|own| self.unknown(own, 1).is_some());
                    let is_new = factors.iter().all(|own| self.ring.signs(own) != Signs::ZERO);
                    if helps
                        && is_new
                        && size <= SHORT_CONSEQUENCE
                        && found.as_ref().is_none_or(|&(least, _)| size < least)
                    {
                        found = Some((size, next));
                    }
                }
            }
        }
        found.map(|(_, next)| next)
    }

    /// The cases of an equation with roots, by the factors of its norm.
    fn squared(&mut self, case: &Case, poly: &Factor) -> Option<Vec<Case>> {
        self.ring.tower.parts(poly)?;
        let mut factors = self.ring.memory.rationalised(&self.ring.tower, poly)?;
        factors.retain(|factor| self.ring.signs(factor).allows_zero());
        let unknowns: Option<Vec<Var>> = factors.iter().map(|own| self.unknown(own, 2)).collect();
        Some(
            factors
                .iter()
                .zip(unknowns?)
                .flat_map(|(own, var)| self.solved(case, own, var))
                .collect(),
        )
    }

    /// Whether the formula for a quadratic is likely to cost less than leaving it to the covering.
    fn has_simple_root(&self, poly: &Poly, var: Var) -> bool {
        let [c, b, a] = [0, 1, 2].map(|power| poly.coefficient(var, power));
        let tower = &self.ring.tower;
        let free = tower.support(poly).into_iter().filter(|&own| tower.radicand(own).is_none());
        free.count() > FEW_VARIABLES
            || tower.reduced(&b * &b - (a * c).scale(&4.into())).len() <= SHORT_DISCRIMINANT
    }

    /// The variable that is easiest to solve for, among those that are under no root of it.
    fn unknown(&self, poly: &Poly, most: u32) -> Option<Var> {
        let tower = &self.ring.tower;
        let radicands = poly.vars().iter().filter_map(|&var| tower.radicand(var));
        let buried = Vec::from_iter(radicands.flat_map(|radicand| tower.support(radicand)));
        let candidates = poly.degrees().filter(|&(own, degree)| {
            (degree == 1 || degree == most && self.has_simple_root(poly, own))
                && tower.radicand(own).is_none()
                && !buried.contains(&own)
                && self.kept.map(var) != Some(own)
        });
        let cost = |&(own, degree): &(Var, u32)| {
            let leading = poly.leading_in(own);
            let may_vanish = self.ring.signs(&leading).allows_zero();
            (degree, may_vanish, std::cmp::Reverse(own))
        };
        candidates.min_by_key(cost).map(|(own, _)| own)
    }

    fn solved(&self, case: &Case, poly: &Poly, var: Var) -> Vec<Case> {
        let (terms, tower, mut coefficients) =
            (self.terms, &self.ring.tower, poly.coefficients(var));
        let leading = &coefficients[coefficients.len() - 1].clone();
        let mut regular = case.clone().with(terms, tower, leading, Signs::NONZERO);
        let own = Vec::from_iter(coefficients.iter().map(|c| regular.term(terms, tower, c)));
        let values = match own[..] {
            [c, b, a] => {
                let discriminant = b * b - a * c * 4;
                regular.facts.insert(0, discriminant.is_nonnegative());
                [discriminant.root(), -discriminant.root()].map(|root| (root - b) / a / 2).to_vec()
            }
            _ => vec![-own[0] / own[1]],
        };
        let mut cases = Vec::from_iter(values.into_iter().map(|value| {
            let mut case =
                Case { tried: Vec::new(), inherited: Some(Default::default()), ..regular.clone() };
            case.definitions.insert(terms.nth(var.0 as usize), Definition::Term(value.term));
            case
        }));
        if self.ring.signs(leading).allows_zero() {
            coefficients.pop();
            let rest = Poly::from_coefficients(coefficients, var);
            let lower = case.clone().with(terms, tower, &rest, Signs::ZERO);
            cases.push(lower.with(terms, tower, leading, Signs::ZERO));
        }
        cases
    }
}
