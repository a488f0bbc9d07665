//! A point of a system, or a proof that it has none, by cylindrical algebraic coverings (Ábrahám,
//! Davenport, England and Kremer, 2021).
//!
//! Variables get values one at a time. A value that leads to no solution excludes a whole span
//! around it, up to the nearest roots of the polynomials that were the reason. When spans cover a
//! line, their projections are the reason for the value before. Where strict inequalities alone
//! fail they fail on the boundary too, so irrational values are rarely needed (Bär and others, 2023).

use super::condition::{Condition, Reason};
use super::fibre::{Fibre, Mark};
use super::number::Number;
use super::point::Point;
use super::projection::{Memory, add};
use super::ring::Factor;
use super::tower::Tower;
use crate::compile::Signs;
use crate::poly::{Poly, Var};
use crate::roots::{RealRoot, real_roots};
use crate::sorting::Sorting;

#[derive(Clone, PartialEq)]
pub(super) struct System {
    pub conditions: Vec<Condition>,
    pub tower: Tower,
}

/// The greatest lower bound of a set of numbers.
#[derive(Clone, Debug)]
pub(crate) enum Infimum {
    OfNothing,
    At(Poly, Box<RealRoot>),
    Unbounded,
}

/// Whether a point can be completed to a solution, and the reason for that or against it.
type Outcome = (bool, Reason);

/// The part of a line around a sample on which its reason holds.
struct Span {
    /// The nearest roots, each with the simplest polynomial that has it. Both may be the sample.
    ends: [Option<(Mark, Factor)>; 2],
    /// The polynomials in the line's variable, each with whether it has roots on the two sides.
    own: Vec<(Factor, [bool; 2])>,
    /// The rest of the reason.
    earlier: Reason,
}

impl Span {
    /// Its first and its last cell. An `excluded` span has its ends if its reason is strict.
    fn cells(&self, fibre: &Fibre, excluded: bool) -> [usize; 2] {
        let [low, high] = self.ends.each_ref().map(|end| end.as_ref().map(|e| fibre.cell(e.0)));
        let inset = usize::from(!(excluded && self.earlier.is_strict || low == high));
        [low.map_or(0, |cell| cell + inset), high.map_or(fibre.last_cell(), |cell| cell - inset)]
    }
}

pub(super) struct Covering<'a> {
    memory: &'a mut Memory,
    tower: &'a Tower,
    order: Vec<Var>,
    /// By the number of variables that they need, the cheapest first.
    conditions: Vec<Vec<Condition>>,
    /// A solution's reason is wanted too, and not the solution itself.
    generalises: bool,
    solution: Option<Point>,
}

impl<'a> Covering<'a> {
    pub(super) fn new(system: &'a System, first: Option<Var>, memory: &'a mut Memory) -> Self {
        let (tower, order) = (&system.tower, system.order(first));
        let mut all = system.conditions.clone();
        all.order_by_key(|own| own.polys().iter().map(|p| system.cost(p)).sum::<u64>());
        // These fail only where one of the others does, which as a rule is strict.
        let real = tower.roots().map(|(_, radicand)| {
            let (content, factors) = &*memory.factor(radicand);
            let signs = if content.is_negative() { Signs::NONPOSITIVE } else { Signs::NONNEGATIVE };
            Condition::Sign(factors.iter().map(|(f, k)| (f.clone(), k % 2 == 1)).collect(), signs)
        });
        let mut conditions = vec![Vec::new(); order.len() + 1];
        for condition in all.into_iter().chain(real) {
            let vars = Vec::from_iter(condition.polys().iter().flat_map(|p| tower.support(p)));
            let level = order.iter().rposition(|var| vars.contains(var));
            conditions[level.map_or(0, |place| place + 1)].push(condition);
        }
        Self { memory, tower, order, conditions, generalises: false, solution: None }
    }

    pub(super) fn solution(mut self) -> Option<Point> {
        self.extend(&mut Point::default());
        self.solution
    }

    /// The lesser of `known` and the least value of the first variable, if the system is one that
    /// stays true when that grows.
    pub(super) fn infimum(mut self, known: Infimum) -> Infimum {
        self.generalises = true;
        let (point, mut fibre) = (&mut Point::default(), Fibre::new(self.order[0]));
        let (mut low, mut high) = (None, None);
        if let Infimum::At(poly, mut root) = known.clone() {
            let marks = fibre.roots(point, &poly.clone().into());
            high = marks.get(place_of(&poly, &mut root)).copied();
        }
        if self.conflict(point).is_some() {
            return known;
        }
        loop {
            let from = low.map_or(0, |mark| fibre.cell(mark) + 1);
            let to = high.map_or(fibre.last_cell(), |mark| fibre.cell(mark) - 1);
            if from > to {
                break;
            }
            let (holds, span) = self.sample(point, &mut fibre, (from + to) / 4 * 2);
            match (holds, &span.ends) {
                (true, [None, _]) => return Infimum::Unbounded,
                (false, [_, None]) => return known,
                (true, [Some((mark, _)), _]) => high = Some(*mark),
                (false, [_, Some((mark, _))]) => low = Some(*mark),
            }
        }
        let (var, number) = (fibre.var, fibre.number(high.expect("the two ends have met")));
        number.simplify(var);
        match number.clone() {
            Number::Plain(poly, root) => Infimum::At(poly, root.into()),
            rational => {
                let poly = rational.polynomial(var);
                Infimum::At(poly.clone(), real_roots(&poly).remove(0).into())
            }
        }
    }

    /// The reason for a condition that has just got all its values, and fails.
    fn conflict(&mut self, point: &mut Point) -> Option<Reason> {
        let conditions = &self.conditions[point.coordinates.len()];
        let (_, reason) =
            conditions.iter().filter_map(|c| c.at(self.tower, point)).find(|c| !c.0)?;
        Some(self.without_roots(point, reason))
    }

    fn without_roots(&mut self, point: &mut Point, reason: Reason) -> Reason {
        let (mut seen, mut polys) = (Vec::new(), Vec::new());
        for poly in &reason.polys {
            self.memory.cuts((self.tower, point), poly, &mut seen, &mut polys);
        }
        Reason { polys, ..reason }
    }

    fn extend(&mut self, point: &mut Point) -> Outcome {
        if let Some(reason) = self.conflict(point) {
            return (false, reason);
        }
        let Some(&var) = self.order.get(point.coordinates.len()) else {
            let mut polys = Vec::new();
            for condition in self.conditions.iter().flatten().filter(|_| self.generalises) {
                polys.extend(condition.at(self.tower, point).into_iter().flat_map(|c| c.1.polys));
            }
            self.solution.get_or_insert_with(|| point.clone());
            return (true, self.without_roots(point, Reason { polys, is_strict: false }));
        };
        let (mut fibre, mut spans) = (Fibre::new(var), Vec::<Span>::new());
        loop {
            let covered = Vec::from_iter(spans.iter().map(|span| span.cells(&fibre, true)));
            let is_open = |cell: &usize| covered.iter().all(|[a, b]| !(a..=b).contains(&cell));
            // Gaps come first, and of those the positive ones.
            let open = (0..=fibre.last_cell()).rev().filter(is_open);
            let Some(cell) = open.min_by_key(|cell| cell % 2) else {
                return (false, self.projected(point, var, &chain(&spans, &covered)));
            };
            match self.sample(point, &mut fibre, cell) {
                (true, span) => return (true, self.projected(point, var, &[&span])),
                (false, span) => spans.push(span),
            }
        }
    }

    /// Tries a value in a cell, and finds the span on which the outcome is the same.
    fn sample(&mut self, point: &mut Point, fibre: &mut Fibre, cell: usize) -> (bool, Span) {
        let (var, sample) = (fibre.var, fibre.sample(point, cell));
        let (holds, mut earlier) = point.with(var, fibre.number(sample), |at| self.extend(at));
        let mut own: Vec<Factor> = earlier.polys.extract_if(.., |p| p.contains(var)).collect();
        own.order_by_key(|poly| (poly.total_degree(), poly.len()));
        let roots = Vec::from_iter(own.iter().map(|poly| fibre.roots(point, poly)));
        let mut span = Span { ends: [None, None], own: Vec::new(), earlier };
        let distance = |mark| fibre.cell(mark).abs_diff(fibre.cell(sample));
        for (poly, roots) in own.into_iter().zip(roots) {
            let below = roots.iter().rfind(|&&mark| fibre.cell(mark) <= fibre.cell(sample));
            let above = roots.iter().find(|&&mark| fibre.cell(mark) >= fibre.cell(sample));
            for (end, near) in span.ends.iter_mut().zip([below, above]) {
                if let Some(&mark) = near
                    && end.as_ref().is_none_or(|(known, _)| distance(mark) < distance(*known))
                {
                    *end = Some((mark, poly.clone()));
                }
            }
            span.own.push((poly, [below.is_some(), above.is_some()]));
        }
        (holds, span)
    }

    /// What keeps some spans valid, and each in touch with the next, when the point moves.
    fn projected(&mut self, point: &mut Point, var: Var, spans: &[&Span]) -> Reason {
        let is_strict = spans.iter().all(|span| span.earlier.is_strict);
        let (mut polys, mut pairs, vars) = (Vec::new(), Vec::new(), [var, self.order[0]]);
        if point.coordinates.is_empty() {
            return Reason { polys, is_strict };
        }
        for span in spans {
            add(&mut polys, span.earlier.polys.iter().cloned());
            for (poly, sides) in &span.own {
                add(&mut polys, self.memory.delineating(point, poly, vars));
                let ends = span.ends.iter().zip(sides).filter(|(_, has_root)| **has_root);
                pairs.extend(ends.filter_map(|(end, _)| Some((poly, &end.as_ref()?.1))));
            }
        }
        let ends = Vec::from_iter(spans.iter().flat_map(|span| &span.ends));
        pairs.extend(
            ends.windows(2).filter_map(|two| Some((&two[0].as_ref()?.1, &two[1].as_ref()?.1))),
        );
        for (a, b) in pairs {
            add(&mut polys, self.memory.resultant(a, b, vars));
        }
        Reason { polys, is_strict }
    }
}

/// The fewest spans that cover the line, from left to right.
fn chain<'s>(spans: &'s [Span], cells: &[[usize; 2]]) -> Vec<&'s Span> {
    let (mut chain, mut next) = (Vec::new(), 0);
    loop {
        let touching = (0..spans.len()).filter(|&i| cells[i][0] <= next && next <= cells[i][1]);
        let Some(best) = touching.max_by_key(|&i| (cells[i][1], spans[i].earlier.is_strict)) else {
            return chain;
        };
        chain.push(&spans[best]);
        next = cells[best][1] + 1;
    }
}

/// The place of a root among those of its polynomial.
fn place_of(poly: &Poly, root: &mut RealRoot) -> usize {
    let (mut all, mut bits) = (Vec::from_iter(real_roots(poly).into_iter().enumerate()), 32);
    while all.len() > 1 {
        let around = root.enclosure(bits);
        all.retain_mut(|(_, other)| other.enclosure(bits).overlaps(&around));
        bits *= 2;
    }
    all[0].0
}

impl System {
    /// A guess at the work that a polynomial makes as a reason.
    fn cost(&self, poly: &Poly) -> u64 {
        let support = self.tower.support(poly);
        let roots = support.iter().filter(|&&var| self.tower.radicand(var).is_some()).count();
        (poly.len() as u64 * u64::from(poly.total_degree())) << (2 * roots).min(30)
    }

    /// Algebraic constants come first, and the variables of low degree last (Brown's order).
    fn order(&self, first: Option<Var>) -> Vec<Var> {
        let polys = self.conditions.iter().flat_map(Condition::polys).map(|poly| &**poly);
        let polys = Vec::from_iter(polys.chain(self.tower.roots().map(|(_, radicand)| radicand)));
        let mut vars = Vec::from_iter(polys.iter().flat_map(|p| p.vars()).copied().chain(first));
        vars.retain(|&var| self.tower.radicand(var).is_none());
        vars.sort_unstable();
        vars.dedup();
        let is_constant = |var| {
            self.conditions.iter().any(|own| {
                matches!(own, Condition::Sign(factors, Signs::ZERO)
                    if factors.iter().all(|(factor, _)| factor.vars() == [var]))
            })
        };
        vars.order_by_key(|&var| {
            let own = polys.iter().filter(|poly| poly.contains(var));
            let degree = own.clone().map(|poly| poly.degree(var)).max();
            let size = own.map(|poly| poly.len()).sum::<usize>();
            std::cmp::Reverse((Some(var) == first, is_constant(var), degree, size))
        });
        vars
    }
}
