//! How some points of a case lie: which way each three turn, which are between others, and which
//! differ.
//!
//! The rules are those of oriented triples (Knuth, "Axioms and Hulls", 1992, §1) and of order on a
//! line. Invariant: every entry holds in every figure of the case.

use crate::budget;
use crate::compile::Signs;

/// Points are counted from 0.
#[derive(Default)]
pub(super) struct Order {
    count: usize,
    /// The signs that are left for each signed area.
    turns: Vec<Signs>,
    /// Whether the second of three is strictly between the others.
    betweens: Vec<bool>,
    apart: Vec<bool>,
    /// Two triples that turn the same way.
    pub links: Vec<[[usize; 3]; 2]>,
    /// Two points of a line, and two of a line that is parallel to it.
    pub parallels: Vec<[usize; 4]>,
    is_settled: bool,
}

impl Order {
    pub(super) fn new(count: usize) -> Self {
        let (turns, betweens) = (vec![Signs::ANY; count.pow(3)], vec![false; count.pow(3)]);
        Self { count, turns, betweens, apart: vec![false; count.pow(2)], ..Self::default() }
    }

    /// Each three points once.
    pub(super) fn triples(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        (0..self.count).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| [a, b, c])))
    }

    fn index(&self, [a, b, c]: [usize; 3]) -> usize {
        (a * self.count + b) * self.count + c
    }

    pub(super) fn turn(&self, triple: [usize; 3]) -> Signs {
        self.turns[self.index(triple)]
    }

    pub(super) fn is_between(&self, triple: [usize; 3]) -> bool {
        self.betweens[self.index(triple)]
    }

    pub(super) fn are_apart(&self, [a, b]: [usize; 2]) -> bool {
        self.apart[a * self.count + b]
    }

    pub(super) fn set_apart(&mut self, [a, b]: [usize; 2]) {
        (self.apart[a * self.count + b], self.apart[b * self.count + a]) = (true, true);
    }

    /// The three points must be different ones.
    pub(super) fn narrow(&mut self, triple @ [a, b, c]: [usize; 3], signs: Signs) {
        let signs = signs & self.turn(triple);
        if signs == self.turn(triple) {
            return;
        }
        self.is_settled = false;
        for [p, q, r] in [[a, b, c], [b, c, a], [c, a, b]] {
            let [own, other] = [[p, q, r], [r, q, p]].map(|at| self.index(at));
            (self.turns[own], self.turns[other]) = (signs, signs.mirrored());
            if !signs.allows_zero() {
                self.set_apart([p, q]);
            }
        }
    }

    pub(super) fn put_between(&mut self, triple @ [a, m, b]: [usize; 3]) {
        if !self.is_between(triple) {
            let [own, other] = [triple, [b, m, a]].map(|at| self.index(at));
            (self.betweens[own], self.betweens[other], self.is_settled) = (true, true, false);
            [[a, m], [m, b], [a, b]].into_iter().for_each(|pair| self.set_apart(pair));
            self.narrow(triple, Signs::ZERO);
        }
    }

    fn make_alike(&mut self, triples: &[[usize; 3]]) {
        let signs = triples.iter().fold(Signs::ANY, |left, &own| left & self.turn(own));
        triples.iter().for_each(|&own| self.narrow(own, signs));
    }

    /// Two points, and the others of their line if they differ, in increasing order.
    pub(super) fn line(&self, ends @ [a, b]: [usize; 2]) -> Vec<usize> {
        let is_on = |x| self.are_apart(ends) && self.turn([a, b, x]) == Signs::ZERO;
        (0..self.count).filter(|&x| ends.contains(&x) || is_on(x)).collect()
    }

    /// Applies the rules until they give nothing new.
    pub(super) fn close(&mut self) {
        while !std::mem::replace(&mut self.is_settled, true) {
            budget::spend(self.count.pow(4));
            self.links.clone().iter().for_each(|both| self.make_alike(both));
            for [a, b, c, d] in self.parallels.clone() {
                let points = self.line([c, d]).into_iter().filter(|x| ![a, b].contains(x));
                self.make_alike(&Vec::from_iter(points.map(|x| [a, b, x])));
            }
            for [a, b, c] in self.triples() {
                for x in (0..self.count).filter(|x| ![a, b, c].contains(x)) {
                    let parts = [[a, b, x], [b, c, x], [c, a, x]].map(|part| self.turn(part));
                    self.narrow([a, b, c], parts[0].plus(parts[1]).plus(parts[2]));
                    for line in [[a, b, c], [b, c, a], [c, a, b]] {
                        if self.is_between(line) {
                            self.beside(line, x);
                        }
                    }
                }
            }
        }
    }

    /// What follows for a fourth point if `m` is between `a` and `b`.
    fn beside(&mut self, [a, m, b]: [usize; 3], x: usize) {
        self.make_alike(&[[a, m, x], [m, b, x], [a, b, x]]);
        // The height of `m` over any line is a mean of those of the ends.
        for y in (0..x).filter(|y| ![a, m, b].contains(y)) {
            let [first, middle, last] = [a, m, b].map(|own| self.turn([x, y, own]));
            self.narrow([x, y, m], first.plus(last));
            self.narrow([x, y, a], middle.plus(last.mirrored()));
            self.narrow([x, y, b], middle.plus(first.mirrored()));
        }
        for [a, b] in [[a, b], [b, a]] {
            if self.is_between([a, x, m]) {
                self.put_between([a, x, b]);
                self.put_between([x, m, b]);
            } else if self.is_between([m, b, x]) {
                self.put_between([a, m, x]);
                self.put_between([a, b, x]);
            }
        }
    }
}
