//! A solution as it is stored, and the exact signs of terms in it.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::condition::Condition;
use super::covering::System;
use super::expansion::Expansion;
use super::number::Number;
use super::point::Point;
use super::problem::{Case, Problem, var};
use super::projection::Memory;
use super::ring::{Fork, Ring, Value};
use crate::arith::Interval;
use crate::compile::{Signs, Term, Terms};
use crate::poly::{Poly, Var};

/// Values for some variables, as quotients of polynomials in algebraic numbers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solution {
    /// The k-th is the real root at this place, from the least, of a polynomial in variable k whose
    /// coefficients are in the numbers before it.
    pub numbers: Vec<(Poly, usize)>,
    pub values: Vec<[Poly; 2]>,
    /// The variables of its case less the equations: the dimension of its family, as a rule.
    pub freedom: usize,
}

/// The value of a term, with each sign that it needs taken from a point. A variable that the point
/// lacks is free, and gets a value. `None` if the term is undefined there.
fn value_at(expansion: &mut Expansion<'_>, point: &mut Point, term: Term) -> Option<Value> {
    loop {
        match expansion.value(term) {
            Ok(value) => return value,
            Err(Fork(factor)) => {
                let sign = sign_at(&expansion.ring, point, &factor)?;
                expansion.ring.learn(&factor, Signs::of(sign));
            }
        }
    }
}

fn sign_at(ring: &Ring<'_>, point: &mut Point, poly: &Poly) -> Option<Ordering> {
    for var in ring.tower.support(poly) {
        if ring.tower.radicand(var).is_none() && point.place(var).is_none() {
            let value = BigRational::from_integer(point.coordinates.len().into());
            point.coordinates.push((var, Number::Rational(value)));
        }
    }
    ring.tower.sign(point, poly)
}

impl Solution {
    /// If a variable is undefined at the point, the solution is one that no check accepts.
    pub(super) fn new(
        terms: &Terms,
        case: &Case,
        mut point: Point,
        variables: &[Term],
        system: &System,
    ) -> Self {
        let mut memory = Memory::default();
        let mut expansion = Expansion::new(terms, &case.definitions, Ring::new(&mut memory));
        let mut values = Vec::new();
        for &variable in variables {
            let value = value_at(&mut expansion, &mut point, variable);
            let value = value.map(|own| expansion.ring.split(&own));
            values.push(value.map(|own| expansion.ring.fraction(&own)).unwrap_or_default());
        }
        let (ring, mut used) = (&expansion.ring, Vec::new());
        for part in values.iter().flatten() {
            sign_at(ring, &mut point, part);
            used.extend(ring.tower.support(part));
        }
        let (mut numbers, mut rebuilt) = (Vec::new(), Point::default());
        for (var, mut number) in point.coordinates {
            let poly = number.polynomial(var);
            let (mut roots, mut bits) =
                (Vec::from_iter(rebuilt.roots(&poly, var).into_iter().enumerate()), 32);
            while roots.len() > 1 {
                let mut around =
                    |own: &mut Number| rebuilt.with(var, own, |at| at.enclosure(var, bits));
                let wanted = around(&mut number);
                roots.retain_mut(|(_, root)| around(root).overlaps(&wanted));
                bits *= 2;
            }
            numbers.push((poly, roots[0].0));
            rebuilt.coordinates.push((var, number));
        }
        for (root, radicand) in ring.tower.roots().filter(|(root, _)| used.contains(root)) {
            let poly = Poly::var(root).pow(2) - radicand;
            let mut roots = rebuilt.roots(&poly, root);
            numbers.push((poly, roots.len().saturating_sub(1)));
            rebuilt
                .coordinates
                .push((root, roots.pop().unwrap_or(Number::Rational(Default::default()))));
        }
        let rename =
            |poly: &Poly| poly.rename(|var| Var(rebuilt.place(var).unwrap_or_default() as u32));
        let is_equation = |own: &&Condition| matches!(own, Condition::Sign(_, Signs::ZERO));
        let parameters =
            rebuilt.coordinates.iter().filter(|(own, _)| ring.tower.radicand(*own).is_none());
        Self {
            freedom: parameters
                .count()
                .saturating_sub(system.conditions.iter().filter(is_equation).count()),
            numbers: numbers.iter().map(|(poly, place)| (rename(poly), *place)).collect(),
            values: values.iter().map(|parts| parts.each_ref().map(rename)).collect(),
        }
    }
}

/// A stored solution that has been read, and in which any term can be examined.
pub(crate) struct Specimen {
    problem: Problem,
    point: Point,
    /// The values in the variables of the point.
    values: Vec<[Poly; 2]>,
}

impl Specimen {
    /// `None` unless each number exists and each variable has a finite value.
    pub(crate) fn new(terms: &Terms, variables: &[Term], solution: &Solution) -> Option<Self> {
        let (mut problem, mut point) = (Problem::new(terms.clone()), Point::default());
        let names = Vec::from_iter(solution.numbers.iter().map(|_| problem.variable().term));
        let renamed = |poly: &Poly, count: usize| {
            let is_known = poly.vars().iter().all(|own| (own.0 as usize) < count);
            is_known.then(|| poly.rename(|own| var(names[own.0 as usize])))
        };
        for (count, (poly, place)) in solution.numbers.iter().enumerate() {
            let own = var(names[count]);
            let mut number =
                point.roots(&renamed(poly, count + 1)?, own).into_iter().nth(*place)?;
            number.simplify(own);
            point.coordinates.push((own, number));
        }
        (variables.len() == solution.values.len()).then_some(())?;
        let mut values = Vec::new();
        for (&variable, [above, below]) in variables.iter().zip(&solution.values) {
            let parts = [renamed(above, names.len())?, renamed(below, names.len())?];
            point.sign(&parts[1]).is_ne().then_some(())?;
            let [above, below] = parts.each_ref().map(|part| {
                let at = part.vars().iter().map(|own| problem.terms.nth(own.0 as usize)).collect();
                problem.polynomial(part, at)
            });
            problem.define(variable, problem.terms.div(above, below));
            values.push(parts);
        }
        Some(Self { problem, point, values })
    }

    /// An interval around each variable.
    pub(crate) fn enclosures(&mut self, bits: u32) -> Option<Vec<Interval>> {
        let point = &mut self.point;
        let quotient = |[a, b]: &[Poly; 2]| point.value(a, bits).div(&point.value(b, bits));
        self.values.iter().map(quotient).collect()
    }

    /// The exact sign of a term, which has to be defined here, and in the graph as it was given.
    pub(crate) fn sign(&self, term: Term) -> Option<Ordering> {
        let (terms, mut case) = (&self.problem.terms, self.problem.start.clone());
        let (mut point, mut memory) = (self.point.clone(), Memory::default());
        if let Some((own, poly)) = case.define_cosines(terms, vec![term]) {
            let largest = point.roots(&poly, var(own)).pop()?;
            point.coordinates.push((var(own), largest));
        }
        let mut expansion = Expansion::new(terms, &case.definitions, Ring::new(&mut memory));
        let value = value_at(&mut expansion, &mut point, term)?;
        let mut product = value.scale.cmp(&BigRational::default());
        for (factor, exponent) in &value.powers {
            match expansion.ring.tower.sign(&mut point, factor)? {
                Ordering::Equal if *exponent < 0 => return None,
                Ordering::Equal => product = Ordering::Equal,
                Ordering::Less if exponent % 2 != 0 => product = product.reverse(),
                _ => {}
            }
        }
        Some(product)
    }
}
