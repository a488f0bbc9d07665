//! The points of a proof in many figures at once, drawn from every branch that the verdict covers.
//!
//! Figures show what is worth trying to prove, and which orders of points never vary. They prove
//! nothing. Invariant: each figure has about unit size, and the first is the least crowded.

use std::f64::consts::PI;
use std::ops::Range;

use num_rational::Rational64;
use smallvec::SmallVec;

use super::fact::{Domain, Equation, Fact, Pair, Point, Segment, Sense, Triple};
use super::statement::Figure;
use crate::budget;
pub(super) use crate::drawing::plane::{Point as Place, cross, dot, length};

/// Values that differ by less than this count as equal.
pub(super) const TOLERANCE: f64 = 1e-7;
/// A diagram has no more points, so that its tables stay small.
pub(super) const MOST_POINTS: usize = 60;

/// A segment in one figure.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measure {
    /// In half turns, from 0 to 1.
    pub direction: f64,
    pub logarithm: f64,
    pub square: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Diagram {
    figures: usize,
    /// By point, then by figure.
    places: Vec<Place>,
    /// By segment, then by figure.
    measures: Vec<Measure>,
    /// By segment: its ends differ in every figure.
    apart: Vec<bool>,
}

/// The distance to the nearest whole number.
pub(super) fn off_whole(value: f64) -> f64 {
    // Adding this leaves no bits after the point, which is much faster than `round`.
    const SHIFT: f64 = (3_u64 << 51) as f64;
    (value - ((value + SHIFT) - SHIFT)).abs()
}

pub(super) fn decimal(value: Rational64) -> f64 {
    *value.numer() as f64 / *value.denom() as f64
}

/// The fraction with a denominator up to `most` that a value seems to be.
pub(super) fn fraction(value: f64, most: i64) -> Option<Rational64> {
    let fits = |&below: &i64| off_whole(value * below as f64) < 1e-9 * (1.0 + value.abs());
    let below = (1..=most).find(fits).filter(|_| value.abs() < 1e7)?;
    Some(Rational64::new((value * below as f64).round() as i64, below))
}

impl Diagram {
    pub(super) fn of(figures: &[Figure]) -> Option<Self> {
        let scaled = Vec::from_iter(figures.iter().map(Figure::scaled));
        let mut diagram = Self { figures: figures.len(), ..Self::default() };
        for point in 0..scaled.first()?.len() {
            diagram.add(&Vec::from_iter(scaled.iter().map(|own| own[point])))?;
        }
        Some(diagram)
    }

    pub(super) fn figures(&self) -> Range<usize> {
        0..self.figures
    }

    pub(super) fn len(&self) -> usize {
        self.places.len() / self.figures.max(1)
    }

    pub(super) fn points(&self) -> impl Iterator<Item = Point> + Clone + use<> {
        (0..self.len() as u8).map(Point)
    }

    /// Adds a point with a place in each figure, unless there is no room.
    pub(super) fn add(&mut self, places: &[Place]) -> Option<Point> {
        let is_fit = places.len() == self.figures && places.iter().all(|at| at.is_finite());
        (is_fit && self.len() < MOST_POINTS).then_some(())?;
        let new = Point(self.len() as u8);
        self.places.extend(places);
        budget::spend(self.places.len());
        for other in self.points() {
            let mut is_apart = true;
            for figure in self.figures() {
                let step = self.step(figure, [other, new]);
                let (direction, square) = ((step.arg() / PI).rem_euclid(1.0), step.norm_sqr());
                is_apart &= square > TOLERANCE * TOLERANCE;
                self.measures.push(Measure { direction, logarithm: square.ln() / 2.0, square });
            }
            self.apart.push(is_apart);
        }
        Some(new)
    }

    pub(super) fn at(&self, figure: usize, point: Point) -> Place {
        self.places[point.index() * self.figures + figure]
    }

    pub(super) fn step(&self, figure: usize, [from, to]: Pair) -> Place {
        self.at(figure, to) - self.at(figure, from)
    }

    pub(super) fn measure(&self, figure: usize, pair: Pair) -> Measure {
        self.measures[Segment::of(pair).index() * self.figures + figure]
    }

    pub(super) fn is_apart(&self, pair: Pair) -> bool {
        self.apart[Segment::of(pair).index()]
    }

    pub(super) fn are_apart(&self, points: &[Point]) -> bool {
        (0..points.len()).all(|i| points[..i].iter().all(|&b| self.is_apart([points[i], b])))
    }

    /// The points that always differ from both of two.
    pub(super) fn others(&self, fact: &Fact) -> Vec<Point> {
        let Fact::Coincident(pair) = fact else {
            return Vec::new();
        };
        self.points().filter(|&x| pair.iter().all(|&own| self.is_apart([x, own]))).collect()
    }

    /// Whether two lines have different directions in one figure.
    pub(super) fn cross_in(&self, figure: usize, [one, other]: [Pair; 2]) -> bool {
        let gap = self.measure(figure, one).direction - self.measure(figure, other).direction;
        off_whole(gap) > TOLERANCE
    }

    pub(super) fn is_proper(&self, [a, b, c]: Triple) -> bool {
        self.are_apart(&[a, b, c]) && self.figures().all(|f| self.cross_in(f, [[a, b], [a, c]]))
    }

    /// Whether the angle at the second point opens anticlockwise.
    pub(super) fn opens_left(&self, figure: usize, [a, b, c]: Triple) -> bool {
        cross(self.step(figure, [b, a]), self.step(figure, [b, c])) > 0.0
    }

    pub(super) fn sense(&self, figure: usize, [t, u]: [Triple; 2]) -> Sense {
        let is_same = self.opens_left(figure, t) == self.opens_left(figure, u);
        if is_same { Sense::Same } else { Sense::Opposite }
    }

    /// Whether the second of three points on a line is between the others.
    pub(super) fn is_between(&self, figure: usize, [a, b, c]: Triple) -> bool {
        dot(self.step(figure, [b, a]), self.step(figure, [b, c])) < 0.0
    }

    /// The school angle at the second point, in degrees.
    pub(super) fn degrees(&self, figure: usize, [a, b, c]: Triple) -> f64 {
        (self.step(figure, [b, c]) / self.step(figure, [b, a])).arg().abs().to_degrees()
    }

    /// The answer to a question, if all figures give the same.
    pub(super) fn always<T: PartialEq>(&self, answer: impl Fn(usize) -> T) -> Option<T> {
        let first = answer(0);
        self.figures().skip(1).all(|figure| answer(figure) == first).then_some(first)
    }

    fn satisfy(&self, mut figures: Range<usize>, equation: &Equation) -> bool {
        budget::spend(figures.len());
        let terms = equation
            .segments()
            .map(|(pair, multiple)| (Segment::of(pair).index(), f64::from(multiple)));
        let terms = SmallVec::<[_; 8]>::from_iter(terms);
        let constant = match equation.domain {
            Domain::Ratios => decimal(equation.constant).ln(),
            _ => decimal(equation.constant) / 180.0,
        };
        let holds = |figure: usize| {
            let all =
                terms.iter().map(|own| (&self.measures[own.0 * self.figures + figure], own.1));
            let sum = |value: fn(&Measure) -> f64| {
                all.clone().map(|own| value(own.0) * own.1).sum::<f64>()
            };
            match equation.domain {
                Domain::Angles => off_whole(sum(|own| own.direction) - constant) < TOLERANCE,
                Domain::Ratios => (sum(|own| own.logarithm) - constant).abs() < TOLERANCE,
                Domain::Squares => {
                    let size: f64 = all.clone().map(|own| own.0.square * own.1.abs()).sum();
                    sum(|own| own.square).abs() < TOLERANCE * size
                }
            }
        };
        terms.iter().all(|own| self.apart[own.0]) && figures.all(holds)
    }

    /// Whether a fact has a meaning and is true in the first so many figures.
    pub(super) fn shows(&self, fact: &Fact, figures: usize) -> bool {
        let mut figures = 0..figures.min(self.figures);
        let all = |equation: &Equation| self.satisfy(figures.clone(), equation);
        match *fact {
            Fact::Linear(ref equation) => all(equation),
            Fact::Coincident([p, q]) => {
                p != q && figures.all(|f| self.measure(f, [p, q]).square < TOLERANCE.powi(2) / 1e2)
            }
            Fact::Collinear([a, b, c]) => {
                self.is_apart([b, c]) && all(&Equation::turn([a, b], [a, c], 0))
            }
            Fact::Concyclic([a, b, c, d]) => {
                self.are_apart(&[a, b, c, d])
                    && all(&Equation::equal_angles([a, c, b], [a, d, b]))
                    && figures.clone().all(|figure| self.cross_in(figure, [[a, b], [a, c]]))
            }
            _ => fact.equations(&[]).iter().filter(|own| own.domain != Domain::Squares).all(all),
        }
    }

    pub(super) fn holds(&self, fact: &Fact) -> bool {
        self.shows(fact, self.figures)
    }
}
