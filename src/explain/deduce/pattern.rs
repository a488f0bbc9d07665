//! The notation in which the rules are written.
//!
//! Each capital is a point. `ang` adds directed angles, `len` multiplies lengths and `sq` adds their
//! squares. A number before a term is its multiple, `/` inverts a length, and `±` before an angle or
//! a triangle reverses it if the rule is applied to mirror images. `≅'` is for mirror
//! images only. `k` is a positive number.

use num_rational::Rational64;

use crate::explain::diagram::{Diagram, TOLERANCE, off_whole};
use crate::explain::fact::{Atom, Domain, Equation, Fact, Pair, Point, Sense, Triple};

/// What a rule needs of a figure besides equations.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::explain) enum Condition {
    /// The points differ.
    Apart(Pair),
    /// The points are not collinear.
    Proper(Triple),
    /// The last point is not on the circle through the others.
    Off([Point; 4]),
    /// The lines are not parallel.
    Crossing([Pair; 2]),
    Turning([Triple; 2], Sense),
    /// Of these triples on lines, an odd or an even number have their second point in the middle.
    Between {
        triples: Vec<Triple>,
        is_odd: bool,
    },
}

impl Condition {
    /// It may fail in a whole family of figures, and not only in degenerate ones.
    pub(in crate::explain) fn is_pictured(&self) -> bool {
        !matches!(self, Self::Apart(_) | Self::Proper(_) | Self::Off(_))
    }

    pub(in crate::explain) fn mapped(&self, to: impl Fn(Point) -> Point + Copy) -> Self {
        match self {
            Self::Apart(points) => Self::Apart(points.map(to)),
            Self::Proper(points) => Self::Proper(points.map(to)),
            Self::Off(points) => Self::Off(points.map(to)),
            Self::Crossing(lines) => Self::Crossing(lines.map(|own| own.map(to))),
            Self::Turning(both, sense) => Self::Turning(both.map(|own| own.map(to)), *sense),
            Self::Between { triples, is_odd } => {
                let triples = triples.iter().map(|own| own.map(to)).collect();
                Self::Between { triples, is_odd: *is_odd }
            }
        }
    }

    pub(in crate::explain) fn holds(&self, diagram: &Diagram) -> bool {
        let mut figures = diagram.figures();
        match *self {
            Self::Apart(points) => diagram.is_apart(points),
            Self::Proper(points) => diagram.is_proper(points),
            Self::Off([a, b, c, d]) => {
                let gap = |f, x| {
                    diagram.measure(f, [x, a]).direction - diagram.measure(f, [x, b]).direction
                };
                let is_off = |f| off_whole(gap(f, c) - gap(f, d)) > TOLERANCE;
                diagram.are_apart(&[a, b, c, d]) && figures.all(is_off)
            }
            Self::Crossing(lines) => figures.all(|figure| diagram.cross_in(figure, lines)),
            Self::Turning(both, sense) => figures.all(|f| diagram.sense(f, both) == sense),
            Self::Between { ref triples, is_odd } => figures.all(|figure| {
                let inner = triples.iter().filter(|&&own| diagram.is_between(figure, own));
                (inner.count() % 2 == 1) == is_odd
            }),
        }
    }
}

/// The meaning of a rule's letters, its `±` and its `k`.
pub(super) struct Notation<'a> {
    pub letters: &'a str,
    pub sense: Sense,
    pub factor: Rational64,
}

impl Notation<'_> {
    fn points(&self, word: &str) -> Vec<Point> {
        let places = word.chars().filter_map(|letter| self.letters.find(letter));
        places.map(|place| Point(place as u8)).collect()
    }

    fn array<const N: usize>(&self, word: &str) -> [Point; N] {
        self.points(word).try_into().expect("a rule has the right number of its own letters")
    }

    fn equation(&self, domain: Domain, words: &[&str]) -> Equation {
        let mut sides = [Vec::new(), Vec::new()];
        let (mut side, mut constant) = (0, Rational64::from(i64::from(domain == Domain::Ratios)));
        for &word in words {
            let number = word.trim_end_matches(|c: char| !c.is_ascii_digit()).parse::<i32>();
            let multiple = if word.starts_with('/') { -1 } else { number.clone().unwrap_or(1) };
            let is_reversed = word.starts_with('±') && self.sense == Sense::Opposite;
            match (word, &self.points(word)[..]) {
                ("=", _) => side = 1,
                ("k", _) => constant = self.factor,
                ("k+1", _) => constant = self.factor + 1,
                (_, &[a, b]) => sides[side].push((Atom::Length([a, b]), multiple)),
                (_, &[a, b, c]) if is_reversed => sides[side].push((Atom::corner([c, b, a]), 1)),
                (_, &[a, b, c]) => sides[side].push((Atom::corner([a, b, c]), multiple)),
                _ => constant = i64::from(number.expect("a rule's constant")).into(),
            }
        }
        Equation::new(domain, &sides[0], &sides[1], constant)
    }

    pub(super) fn fact(&self, text: &str) -> Fact {
        match Vec::from_iter(text.split_whitespace())[..] {
            ["line", word] => Fact::Collinear(self.array(word)),
            ["circle", word] => Fact::Concyclic(self.array(word)),
            ["mid", m, ends] => Fact::Midpoint(self.array(&format!("{m}{ends}"))),
            ["same", word] => Fact::Coincident(self.array(word)),
            [t, "~", u] => Fact::Similar([t, u].map(|own| self.array(own)), self.sense),
            [t, "≅", u] => Fact::Congruent([t, u].map(|own| self.array(own)), self.sense),
            [t, "≅'", u] => Fact::Congruent([t, u].map(|own| self.array(own)), Sense::Opposite),
            [l, "∥", m] => Fact::parallel(self.array(l), self.array(m)),
            [l, "⊥", m] => Fact::perpendicular(self.array(l), self.array(m)),
            ["ang", ref words @ ..] => Fact::Linear(self.equation(Domain::Angles, words)),
            ["sq", ref words @ ..] => Fact::Linear(self.equation(Domain::Squares, words)),
            ["len", ref words @ ..] | ref words => {
                Fact::Linear(self.equation(Domain::Ratios, words))
            }
        }
    }

    pub(super) fn condition(&self, text: &str) -> Condition {
        match Vec::from_iter(text.split_whitespace())[..] {
            ["apart", word] => Condition::Apart(self.array(word)),
            ["triangle", word] => Condition::Proper(self.array(word)),
            ["off", word] => Condition::Off(self.array(word)),
            ["cross", l, m] => Condition::Crossing([l, m].map(|own| self.array(own))),
            ["turn", t, u] => Condition::Turning([t, u].map(|own| self.array(own)), self.sense),
            [parity, ref words @ ..] => {
                let triples = words.iter().map(|word| self.array(word)).collect();
                Condition::Between { triples, is_odd: parity == "odd" }
            }
            [] => unreachable!("empty parts of a rule are left out"),
        }
    }
}
