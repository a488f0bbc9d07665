//! What a case is known to say of its points: by its literals, and among some chosen points also
//! by sums of its equations and by the rules of order.

use std::cell::RefCell;
use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::order::Order;
use super::quadrics::Quadrics;
use super::tableau::Facts;
use crate::compile::{Formula, Scalar, Signs, Term, Vector};

/// The most points that may be chosen.
pub(crate) const MOST_POINTS: usize = 14;

/// Each by its points.
type Lines = [Vec<usize>; 2];

/// Points are given by their places in the setting.
pub(crate) struct Lie<'a, 's> {
    pub facts: &'a Facts<'s>,
    chosen: Vec<usize>,
    /// Those of them whose coordinates are linear in the variables.
    linear: Vec<usize>,
    quadrics: Option<RefCell<Quadrics<'s>>>,
    order: Order,
    /// For two lines, whether they have been found to be perpendicular, or else parallel.
    directed: RefCell<FxHashMap<(Lines, bool), bool>>,
}

impl<'a, 's> Lie<'a, 's> {
    /// With no point chosen.
    pub(crate) fn stated(facts: &'a Facts<'s>) -> Self {
        let (chosen, linear, quadrics, order, directed) = Default::default();
        Self { facts, chosen, linear, quadrics, order, directed }
    }

    /// `None` unless the points exist, and are different ones and few enough.
    pub(crate) fn among(facts: &'a Facts<'s>, chosen: &[usize]) -> Option<Self> {
        let mut lie = Self::stated(facts);
        let at = chosen.iter().enumerate().map(|(own, place)| {
            let [at] = lie.points_at([*place])?;
            (own < MOST_POINTS && !chosen[..own].contains(place)).then_some(at)
        });
        let (at, quadrics) = (at.collect::<Option<Vec<_>>>()?, Quadrics::new(facts));
        let is_linear = |own: Vector<'_>| own.terms().iter().all(|&c| quadrics.has_degree(c, 1));
        lie.linear =
            chosen.iter().zip(&at).filter(|own| is_linear(*own.1)).map(|own| *own.0).collect();
        lie.quadrics = Some(quadrics.into());
        let mut order = Order::new(chosen.len());
        for [a, b] in (0..at.len()).flat_map(|b| (0..b).map(move |a| [a, b])) {
            if lie.are_apart([chosen[a], chosen[b]]) {
                order.set_apart([a, b]);
            }
        }
        let (mut middles, mut areas) = (Vec::new(), FxHashMap::default());
        for triple @ [a, b, c] in order.triples() {
            let places = triple.map(|own| chosen[own]);
            order.narrow(triple, lie.turn(places));
            let is_flat = order.turn(triple) == Signs::ZERO;
            if let Some(quadrics) = lie.quadrics_for(&places).filter(|_| !is_flat) {
                let area = Vector::area(triple.map(|own| at[own]));
                let (remainder, factor) = quadrics.borrow_mut().remainder(area.term);
                let own = if factor == Signs::NEGATIVE { [c, b, a] } else { triple };
                let class: &mut Vec<[usize; 3]> = areas.entry(remainder).or_default();
                order.links.extend(class.last().map(|&other| [own, other]));
                for other in class.iter() {
                    let (common, apart): (Vec<_>, Vec<_>) =
                        own.iter().partition(|point| other.contains(point));
                    if let (&[a, b], &[c], Some(&d)) =
                        (&common[..], &apart[..], other.iter().find(|point| !own.contains(point)))
                        && lie.are_directed([a, b, c, d].map(|own| chosen[own]), false)
                    {
                        order.parallels.extend([[a, b, c, d], [c, d, a, b]]);
                    }
                }
                class.push(own);
            }
            for line @ [a, m, b] in [[a, b, c], [b, c, a], [c, a, b]] {
                let (from, to) = (at[a] - at[m], at[b] - at[m]);
                let ends = [[a, m, b], [b, m, a]].map(|line| line.map(|own| at[own].terms()));
                if is_flat && lie.signs_of(from.dot(to), &places) == Signs::NEGATIVE {
                    order.put_between(line);
                } else if ends.iter().any(|own| facts.subjects.setting.betweens.contains(own))
                    || is_flat && lie.signs_of((from + to).norm(), &places) == Signs::ZERO
                {
                    middles.push(line);
                }
            }
        }
        // Such a point is between its ends unless all three are one.
        let is_spread = |order: &Order, [a, m, b]: [usize; 3]| {
            [[a, b], [a, m], [m, b]].iter().any(|&pair| order.are_apart(pair))
        };
        order.close();
        while let Some(next) = middles.iter().position(|&line| is_spread(&order, line)) {
            order.put_between(middles.swap_remove(next));
            order.close();
        }
        Some(Self { chosen: chosen.to_vec(), order, ..lie })
    }

    /// Some different points that exist in the case.
    pub(super) fn points_at<const N: usize>(&self, places: [usize; N]) -> Option<[Vector<'s>; N]> {
        let setting = self.facts.subjects.setting;
        let fits = |k: usize| places[k] < self.facts.points && !places[..k].contains(&places[k]);
        (0..N).all(fits).then(|| places.map(|place| setting.terms.vector(setting.points[place].at)))
    }

    pub(super) fn places(&self, corners: [[Term; 2]; 3]) -> Option<[usize; 3]> {
        let points = &self.facts.subjects.setting.points;
        let [a, b, c] = corners.map(|at| points.values().position(|point| point.at == at));
        Some([a?, b?, c?]).filter(|&places| self.points_at(places).is_some())
    }

    /// Their numbers in the order, if all are chosen.
    fn numbers<const N: usize>(&self, places: [usize; N]) -> Option<[usize; N]> {
        let numbers = places.map(|place| self.chosen.iter().position(|&own| own == place));
        numbers.iter().all(Option::is_some).then(|| numbers.map(Option::unwrap_or_default))
    }

    /// The signs that the literals alone leave for a value.
    pub(crate) fn stated_signs(&self, value: Scalar<'_>) -> Signs {
        let each = [Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE].into_iter();
        let fails = |sign: &Signs| self.facts.truth(&Formula::sign(value, *sign)) == Some(false);
        let left = each.filter(fails).fold(Signs::ANY, |left, sign| left & !sign);
        if self.facts.shows(&value.is_nonzero()) { left & Signs::NONZERO } else { left }
    }

    /// The signs that are left for a value of degree two in some points.
    pub(super) fn signs_of(&self, value: Scalar<'_>, places: &[usize]) -> Signs {
        let stated = self.stated_signs(value);
        let is_open = matches!(stated, Signs::ANY | Signs::NONZERO | Signs::NONNEGATIVE);
        let quadrics = self.quadrics_for(places).filter(|_| is_open);
        quadrics.map_or(stated, |own| stated & own.borrow_mut().signs(value.term))
    }

    fn quadrics_for(&self, places: &[usize]) -> Option<&RefCell<Quadrics<'s>>> {
        self.quadrics.as_ref().filter(|_| places.iter().all(|own| self.linear.contains(own)))
    }

    /// The signs that are left for the area of three different points that exist.
    pub(super) fn turn(&self, places: [usize; 3]) -> Signs {
        let stated = || Some(self.signs_of(Vector::area(self.points_at(places)?), &places));
        let known = self.numbers(places).map(|own| self.order.turn(own));
        known.or_else(stated).unwrap_or(Signs::ANY)
    }

    /// The sign of the product of two such areas, if it is known.
    pub(super) fn relative_turn(&self, both: [[usize; 3]; 2]) -> Option<Ordering> {
        match both.map(|places| self.turn(places)) {
            [a, b] if a.times(b) == Signs::POSITIVE => Some(Ordering::Greater),
            [a, b] if a.times(b) == Signs::NEGATIVE => Some(Ordering::Less),
            [a, b] if a.times(b).allows_zero() => None,
            _ => {
                let [a, b] = both.map(|places| self.points_at(places).map(Vector::area));
                self.facts.relative_sign(a?, b?)
            }
        }
    }

    pub(super) fn is_between(&self, places: [usize; 3]) -> bool {
        self.numbers(places).is_some_and(|own| self.order.is_between(own))
    }

    pub(super) fn are_apart(&self, places: [usize; 2]) -> bool {
        match (self.numbers(places), self.points_at(places)) {
            (Some(own), _) => self.order.are_apart(own),
            (_, Some([a, b])) => !self.signs_of((a - b).norm(), &places).allows_zero(),
            _ => false,
        }
    }

    /// Whether the segments AB and CD are known to be parallel, or else perpendicular.
    fn are_directed(&self, places @ [a, b, c, d]: [usize; 4], is_across: bool) -> bool {
        let step = |ends| self.points_at(ends).map(|[from, to]| to - from);
        let value = step([a, b])
            .zip(step([c, d]))
            .map(|(u, v)| if is_across { u.dot(v) } else { u.cross(v) });
        value.is_some_and(|value| self.signs_of(value, &places) == Signs::ZERO)
    }

    /// The same where any two different points of a line may stand for it.
    pub(super) fn are_lines_directed(
        &self,
        places @ [a, b, c, d]: [usize; 4],
        is_across: bool,
    ) -> bool {
        let (Some(first), Some(second)) = (self.numbers([a, b]), self.numbers([c, d])) else {
            return self.are_directed(places, is_across);
        };
        let lines = [first, second].map(|ends| self.order.line(ends));
        let pairs = |line: &[usize]| {
            let all = (0..line.len()).flat_map(|b| (0..b).map(move |a| [line[a], line[b]]));
            let apart = all.filter(|&ends| line.len() == 2 || self.order.are_apart(ends));
            Vec::from_iter(apart.map(|ends| ends.map(|own| self.chosen[own])))
        };
        *self.directed.borrow_mut().entry((lines, is_across)).or_insert_with_key(|(lines, _)| {
            let [first, second] = lines.each_ref().map(|line| pairs(line));
            first.iter().any(|&[a, b]| {
                second.iter().any(|&[c, d]| self.are_directed([a, b, c, d], is_across))
            })
        })
    }

    /// Whether neither arm of an angle is zero.
    pub(super) fn has_arms(&self, places @ [a, b, c]: [usize; 3]) -> bool {
        self.points_at(places).is_some_and(|[p, q, r]| {
            self.are_apart([a, b]) && self.are_apart([c, b])
                || !self.turn(places).allows_zero()
                || self.facts.shows(&(p - q).dot(r - q).is_nonzero())
        })
    }
}
