//! The line above a point, with the roots of some polynomials marked on it in order.
//!
//! A *cell* of the line is a mark or a gap between two. Cells are numbered from the left, gaps by
//! even numbers and marks by odd ones.

use num_rational::BigRational;

use super::number::{Number, simplest};
use super::point::{Point, SUSPICION};
use super::ring::Factor;
use crate::arith::Interval;
use crate::poly::Var;

/// A mark keeps its name when others are put before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mark(usize);

/// A number with its best enclosure so far.
struct Enclosed {
    number: Number,
    around: Interval,
    bits: u32,
}

impl Enclosed {
    fn new(mut number: Number, point: &mut Point, var: Var, bits: u32) -> Self {
        let around = point.with(var, &mut number, |point| point.enclosure(var, bits));
        Self { number, around, bits }
    }

    fn sharpen(&mut self, point: &mut Point, var: Var) {
        self.bits *= 4;
        self.around = point.with(var, &mut self.number, |point| point.enclosure(var, self.bits));
    }
}

pub(super) struct Fibre {
    pub var: Var,
    marks: Vec<Enclosed>,
    order: Vec<Mark>,
    roots: Vec<(Factor, Vec<Mark>)>,
}

impl Fibre {
    pub(super) fn new(var: Var) -> Self {
        Self { var, marks: Vec::new(), order: Vec::new(), roots: Vec::new() }
    }

    pub(super) fn last_cell(&self) -> usize {
        2 * self.order.len()
    }

    pub(super) fn cell(&self, mark: Mark) -> usize {
        2 * self.order.iter().take_while(|&&other| other != mark).count() + 1
    }

    pub(super) fn number(&mut self, mark: Mark) -> &mut Number {
        &mut self.marks[mark.0].number
    }

    /// The mark of a cell. A gap gets a new one, at a simple fraction.
    pub(super) fn sample(&mut self, point: &mut Point, cell: usize) -> Mark {
        if cell % 2 == 1 {
            let mark = self.order[cell / 2];
            self.marks[mark.0].number.simplify(self.var);
            return mark;
        }
        let ends = [(cell / 2).checked_sub(1), Some(cell / 2)];
        let ends = ends.map(|place| self.order.get(place?).copied());
        let value = loop {
            let [low, high] = [0, 1].map(|side| ends[side].map(|mark| self.edge(mark, side == 0)));
            if low.is_none() || high.is_none() || low < high {
                break simplest(low.as_ref(), high.as_ref());
            }
            ends.iter().flatten().for_each(|mark| self.marks[mark.0].sharpen(point, self.var));
        };
        let sample = Enclosed::new(Number::Rational(value), point, self.var, 16);
        self.insert(cell / 2, sample)
    }

    /// A bound for a mark, from above or from below.
    fn edge(&self, mark: Mark, is_upper: bool) -> BigRational {
        match &self.marks[mark.0] {
            Enclosed { number: Number::Rational(value), .. } => value.clone(),
            Enclosed { around, .. } if is_upper => around.upper(),
            Enclosed { around, .. } => around.lower(),
        }
    }

    fn insert(&mut self, place: usize, number: Enclosed) -> Mark {
        self.order.insert(place, Mark(self.marks.len()));
        self.marks.push(number);
        self.order[place]
    }

    /// Marks the roots of a polynomial, and gives them in increasing order.
    pub(super) fn roots(&mut self, point: &mut Point, poly: &Factor) -> Vec<Mark> {
        if let Some((_, known)) = self.roots.iter().find(|(own, _)| own == poly) {
            return known.clone();
        }
        let var = self.var;
        let roots = point.roots(poly, var).into_iter();
        let mut roots = Vec::from_iter(roots.map(|root| Enclosed::new(root, point, var, 16)));
        let mut same = vec![None; roots.len()];
        for &mark in &self.order {
            if let Some(place) = identify(&mut self.marks[mark.0], &mut roots, point, var) {
                same[place] = Some(mark);
            }
        }
        // Each new root is now apart from each old mark.
        let mut found: Vec<Mark> = Vec::new();
        for (root, same) in roots.into_iter().zip(same) {
            found.push(match same {
                Some(mark) if root.number.cost() < self.marks[mark.0].number.cost() => {
                    self.marks[mark.0].number = root.number;
                    mark
                }
                Some(mark) => mark,
                None => {
                    let start = found.last().map_or(0, |&last| self.cell(last) / 2 + 1);
                    let is_below = |mark: &&Mark| {
                        (&self.marks[mark.0].around - &root.around)
                            .sign()
                            .is_some_and(|s| s.is_lt())
                    };
                    let place = start + self.order[start..].iter().take_while(is_below).count();
                    self.insert(place, root)
                }
            });
        }
        self.roots.push((poly.clone(), found.clone()));
        found
    }
}

/// The place of a number among all the roots of a polynomial. Its enclosure ends apart from those
/// of the others.
fn identify(
    own: &mut Enclosed,
    roots: &mut [Enclosed],
    point: &mut Point,
    var: Var,
) -> Option<usize> {
    let mut is_root: Vec<Option<bool>> = vec![None; roots.len()];
    loop {
        let near = (0..roots.len()).filter(|&place| roots[place].around.overlaps(&own.around));
        let near: Vec<usize> = near.collect();
        if let [only] = near[..]
            && (own.bits >= SUSPICION || matches!(own.number, Number::Rational(_)))
        {
            let poly = roots[only].number.polynomial(var);
            let test = || point.with(var, &mut own.number, |point| point.sign(&poly).is_eq());
            if *is_root[only].get_or_insert_with(test) {
                return Some(only);
            }
        }
        near.first()?;
        let least = near.iter().fold(own.bits, |least, &place| least.min(roots[place].bits));
        for &place in &near {
            if roots[place].bits == least {
                roots[place].sharpen(point, var);
            }
        }
        if own.bits == least {
            own.sharpen(point, var);
        }
    }
}
