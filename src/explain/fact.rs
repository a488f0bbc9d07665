//! What a step can say, and the linear equations that it stands for.
//!
//! Angles are directed and taken modulo 180°, so that an equation between them is linear in the
//! directions of segments and does not depend on the order of points.

use num_rational::Rational64;
use smallvec::{SmallVec, smallvec};

/// A point, by its place in the diagram.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Point(pub u8);

pub(super) type Pair = [Point; 2];
pub(super) type Triple = [Point; 3];

impl Point {
    pub(super) fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// Two points in either order. Those of a new point come after all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Segment(pub u16);

impl Segment {
    pub(super) fn of([a, b]: Pair) -> Self {
        let (low, high) = (u16::from(a.0.min(b.0)), u16::from(a.0.max(b.0)));
        Self(high * (high + 1) / 2 + low)
    }

    pub(super) fn index(self) -> usize {
        usize::from(self.0)
    }

    /// How many there are among so many points, those from a point to itself included.
    pub(super) fn count(points: usize) -> usize {
        points * (points + 1) / 2
    }
}

/// The quantities in which an equation is linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Domain {
    /// Directions, in degrees.
    Angles,
    /// Logarithms of lengths.
    Ratios,
    /// Squares of lengths.
    Squares,
}

impl Domain {
    /// The constant that changes nothing.
    pub(super) fn neutral(self) -> Rational64 {
        i64::from(self == Self::Ratios).into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Atom {
    /// The turn from one line to another.
    Angle(Pair, Pair),
    Length(Pair),
}

impl Atom {
    pub(super) fn corner([a, b, c]: Triple) -> Self {
        Self::Angle([b, a], [b, c])
    }

    /// The three points of an angle whose lines are given with a common point.
    pub(super) fn as_corner(self) -> Option<Triple> {
        let Self::Angle([a, b], [c, d]) = self else {
            return None;
        };
        let ways = [(a, b, c, d), (a, b, d, c), (b, a, c, d), (b, a, d, c)];
        ways.into_iter().find(|way| way.0 == way.2).map(|(at, from, _, to)| [from, at, to])
    }

    pub(super) fn pairs(self) -> impl Iterator<Item = (Pair, i32)> {
        let (first, second) = match self {
            Self::Angle(from, to) => ((to, 1), Some((from, -1))),
            Self::Length(pair) => ((pair, 1), None),
        };
        [first].into_iter().chain(second)
    }
}

pub(super) type Terms = SmallVec<[(Atom, i32); 4]>;
/// Multiples of segments, in order and without zeros.
pub(super) type Form = SmallVec<[(Segment, i32); 6]>;

/// The sum of the terms is the constant. For ratios, their product is, with the multiples as powers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Equation {
    pub domain: Domain,
    pub terms: Terms,
    /// How many of the terms are written on the left.
    pub left: usize,
    pub constant: Rational64,
}

impl Equation {
    pub(super) fn new(
        domain: Domain,
        left: &[(Atom, i32)],
        right: &[(Atom, i32)],
        constant: impl Into<Rational64>,
    ) -> Self {
        let moved = right.iter().map(|&(atom, multiple)| (atom, -multiple));
        let terms = left.iter().copied().chain(moved).collect();
        Self { domain, terms, left: left.len(), constant: constant.into() }
    }

    pub(super) fn turn(from: Pair, to: Pair, degrees: i64) -> Self {
        Self::new(Domain::Angles, &[(Atom::Angle(from, to), 1)], &[], degrees)
    }

    pub(super) fn equal_angles(one: Triple, other: Triple) -> Self {
        Self::new(Domain::Angles, &[(Atom::corner(one), 1)], &[(Atom::corner(other), 1)], 0)
    }

    /// The first length is `factor` times the second.
    pub(super) fn lengths(one: Pair, other: Pair, factor: impl Into<Rational64>) -> Self {
        Self::new(Domain::Ratios, &[(Atom::Length(one), 1)], &[(Atom::Length(other), 1)], factor)
    }

    pub(super) fn proportion(pairs: [Pair; 4]) -> Self {
        let [a, b, c, d] = pairs.map(Atom::Length);
        Self::new(Domain::Ratios, &[(a, 1), (b, -1)], &[(c, 1), (d, -1)], 1)
    }

    /// The terms as they are written, on the left and on the right.
    pub(super) fn sides(&self) -> [Vec<(Atom, i32)>; 2] {
        let (left, right) = self.terms.split_at(self.left);
        [left.to_vec(), right.iter().map(|&(atom, multiple)| (atom, -multiple)).collect()]
    }

    /// The two lines, if it says that they are parallel or perpendicular.
    pub(super) fn as_turn(&self) -> Option<[Pair; 2]> {
        match self.terms[..] {
            [(Atom::Angle(from, to), 1 | -1)] if (self.constant / 90).is_integer() => {
                Some([from, to])
            }
            _ => None,
        }
    }

    /// The two segments, if it says that they are equally long.
    pub(super) fn as_equal(&self) -> Option<[Pair; 2]> {
        match (self.domain, &self.terms[..]) {
            (Domain::Ratios, &[(Atom::Length(one), 1), (Atom::Length(other), -1)])
                if self.constant == 1.into() =>
            {
                Some([one, other])
            }
            _ => None,
        }
    }

    pub(super) fn segments(&self) -> impl Iterator<Item = (Pair, i32)> + '_ {
        let spread = |&(atom, multiple): &(Atom, i32)| {
            atom.pairs().map(move |(pair, sign)| (pair, sign * multiple))
        };
        self.terms.iter().flat_map(spread)
    }

    pub(super) fn form(&self) -> Form {
        let mut form = Form::new();
        for (pair, multiple) in self.segments() {
            let segment = Segment::of(pair);
            match form.binary_search_by_key(&segment, |term| term.0) {
                Ok(place) => form[place].1 += multiple,
                Err(place) => form.insert(place, (segment, multiple)),
            }
        }
        form.retain(|term| term.1 != 0);
        form
    }

    /// The same statement about two lengths in the other domain of lengths.
    pub(super) fn transferred(&self) -> Option<Self> {
        let [(a, power), (b, other)] = self.terms[..] else {
            return None;
        };
        (self.domain == Domain::Ratios && power == -other).then_some(())?;
        let square = match power {
            1 => num_traits::CheckedMul::checked_mul(&self.constant, &self.constant)?,
            2 => self.constant,
            _ => return None,
        };
        let small = |n: i64| i32::try_from(n).ok().filter(|n| *n < 1 << 14);
        let (above, below) = (small(*square.numer())?, small(*square.denom())?);
        Some(Self::new(Domain::Squares, &[(a, below)], &[(b, above)], 0))
    }
}

/// Whether two triangles run the same way round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Sense {
    #[default]
    Same,
    Opposite,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Fact {
    Collinear(Triple),
    Concyclic([Point; 4]),
    /// The first point is the midpoint of the others.
    Midpoint(Triple),
    Coincident(Pair),
    Similar([Triple; 2], Sense),
    Congruent([Triple; 2], Sense),
    Linear(Equation),
}

/// What all spellings of a fact have in common, in one diagram.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Collinear(Triple),
    Concyclic([Point; 4]),
    Midpoint(Triple),
    Coincident(Pair),
    Similar([Pair; 3]),
    Congruent([Pair; 3]),
    Linear(Domain, Form),
}

fn sorted<T: Ord, const N: usize>(mut items: [T; N]) -> [T; N] {
    items.sort_unstable();
    items
}

impl Fact {
    pub(super) fn parallel(one: Pair, other: Pair) -> Self {
        Self::Linear(Equation::turn(one, other, 0))
    }

    pub(super) fn perpendicular(one: Pair, other: Pair) -> Self {
        Self::Linear(Equation::turn(one, other, 90))
    }

    pub(super) fn equal(one: Pair, other: Pair) -> Self {
        Self::Linear(Equation::lengths(one, other, 1))
    }

    pub(super) fn mapped(&self, to: impl Fn(Point) -> Point + Copy) -> Self {
        match self {
            Self::Collinear(points) => Self::Collinear(points.map(to)),
            Self::Concyclic(points) => Self::Concyclic(points.map(to)),
            Self::Midpoint(points) => Self::Midpoint(points.map(to)),
            Self::Coincident(points) => Self::Coincident(points.map(to)),
            Self::Similar(both, sense) => Self::Similar(both.map(|own| own.map(to)), *sense),
            Self::Congruent(both, sense) => Self::Congruent(both.map(|own| own.map(to)), *sense),
            Self::Linear(equation) => {
                let mut equation = equation.clone();
                for (atom, _) in &mut equation.terms {
                    *atom = match *atom {
                        Atom::Angle(from, onto) => Atom::Angle(from.map(to), onto.map(to)),
                        Atom::Length(pair) => Atom::Length(pair.map(to)),
                    };
                }
                Self::Linear(equation)
            }
        }
    }

    pub(super) fn points(&self) -> Vec<Point> {
        match self {
            Self::Collinear(points) | Self::Midpoint(points) => points.to_vec(),
            Self::Concyclic(points) => points.to_vec(),
            Self::Coincident(points) => points.to_vec(),
            Self::Similar(both, _) | Self::Congruent(both, _) => both.concat(),
            Self::Linear(equation) => equation.segments().flat_map(|(pair, _)| pair).collect(),
        }
    }

    pub(super) fn key(&self) -> Key {
        let matched = |[t, u]: [Triple; 2]| {
            let order = |t: Triple, u: Triple| sorted([0, 1, 2].map(|i| [t[i], u[i]]));
            order(t, u).min(order(u, t))
        };
        match *self {
            Self::Collinear(points) => Key::Collinear(sorted(points)),
            Self::Concyclic(points) => Key::Concyclic(sorted(points)),
            Self::Midpoint([m, a, b]) => Key::Midpoint([m, a.min(b), a.max(b)]),
            Self::Coincident(points) => Key::Coincident(sorted(points)),
            Self::Similar(both, _) => Key::Similar(matched(both)),
            Self::Congruent(both, _) => Key::Congruent(matched(both)),
            Self::Linear(ref equation) => {
                let mut form = equation.form();
                if form.first().is_some_and(|term| term.1 < 0) {
                    form.iter_mut().for_each(|term| term.1 = -term.1);
                }
                Key::Linear(equation.domain, form)
            }
        }
    }

    /// The equations that it says outright. `others` are the points apart from two that coincide.
    pub(super) fn equations(&self, others: &[Point]) -> SmallVec<[Equation; 6]> {
        let on_a_line = |[a, b, c]: Triple| {
            [[a, b, c], [b, c, a], [c, a, b]].map(|[a, b, c]| Equation::turn([a, b], [a, c], 0))
        };
        let mut all: SmallVec<[Equation; 6]> = match *self {
            Self::Collinear(points) => on_a_line(points).into_iter().collect(),
            Self::Concyclic([a, b, c, d]) => {
                let chords = [[a, b, c, d], [a, c, b, d], [a, d, b, c]].into_iter();
                let chords = chords.flat_map(|[a, b, c, d]| [[a, b, c, d], [c, d, a, b]]);
                chords.map(|[a, b, c, d]| Equation::equal_angles([a, c, b], [a, d, b])).collect()
            }
            Self::Midpoint([m, a, b]) => {
                let parts = [([m, a], [m, b], 1), ([a, b], [a, m], 2), ([a, b], [m, b], 2)];
                let parts = parts.map(|(one, other, factor)| Equation::lengths(one, other, factor));
                on_a_line([m, a, b]).into_iter().chain(parts).collect()
            }
            Self::Coincident([p, q]) => {
                let both = |&x: &Point| {
                    [Equation::turn([x, p], [x, q], 0), Equation::lengths([x, p], [x, q], 1)]
                };
                others.iter().flat_map(both).collect()
            }
            Self::Similar([t, u], sense) | Self::Congruent([t, u], sense) => {
                let at = |i: usize| {
                    let ([a, b, c], [d, e, f]) = (turned(t, i), turned(u, i));
                    let image = if sense == Sense::Same { [d, e, f] } else { [f, e, d] };
                    let sides = match self {
                        Self::Similar(..) => Equation::proportion([[a, b], [d, e], [b, c], [e, f]]),
                        _ => Equation::lengths([a, b], [d, e], 1),
                    };
                    [Equation::equal_angles([a, b, c], image), sides]
                };
                (0..3).flat_map(at).collect()
            }
            Self::Linear(ref equation) => smallvec![equation.clone()],
        };
        let squares: SmallVec<[_; 3]> = all.iter().filter_map(Equation::transferred).collect();
        all.extend(squares);
        all
    }
}

/// The corners of a triangle, from the one at `start`.
pub(super) fn turned(corners: Triple, start: usize) -> Triple {
    [0, 1, 2].map(|step| corners[(start + step) % 3])
}
