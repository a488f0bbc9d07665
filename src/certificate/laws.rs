//! Linear facts about the school angles among the points of a case, in half turns.
//!
//! An angle with an arm of length zero gets a value too: its limit along some figures that tend to
//! this one and have no coinciding points. The laws without a premise are closed, so they hold for
//! those limits. The others are applied only to angles whose arms are known not to be zero.

use std::cmp::Ordering;

use num_rational::{BigRational, Rational64};
use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::format::Law;
use super::lie::Lie;
use crate::compile::{Signs, Vector};

/// The angle at the second of three points, which are given by their places in the setting. The
/// first comes before the last.
pub(crate) type Corner = [usize; 3];

/// A sum of multiples of angles and a constant, which is zero, positive or at least zero.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Linear {
    pub parts: SmallVec<[(Corner, Rational64); 3]>,
    pub constant: Rational64,
    pub signs: Signs,
}

impl Linear {
    /// The constant is in quarter turns.
    fn new(parts: &[(i64, [usize; 3])], quarters: i64) -> Self {
        let parts = parts.iter().map(|&(k, at)| (corner(at), Rational64::from_integer(k)));
        let constant = Rational64::new(quarters, 2);
        Self { parts: parts.collect(), constant, signs: Signs::ZERO }
    }

    /// The ways for it to have one of these signs, unless that says nothing.
    fn with(self, signs: Signs) -> Option<Vec<Self>> {
        let parts = self.parts.iter().map(|&(corner, k)| (corner, -k)).collect();
        let opposite = Self { parts, constant: -self.constant, signs: signs.mirrored() };
        Some(match signs {
            Signs::ANY => return None,
            Signs::NONE => Vec::new(),
            Signs::NONZERO => {
                [self, opposite].map(|own| Self { signs: Signs::POSITIVE, ..own }).into()
            }
            Signs::NEGATIVE | Signs::NONPOSITIVE => vec![opposite],
            _ => vec![Self { signs, ..self }],
        })
    }
}

pub(crate) fn corner([a, b, c]: [usize; 3]) -> Corner {
    [a.min(c), b, a.max(c)]
}

/// The same number, if it is small enough to be negated.
fn short(number: &BigRational) -> Option<Rational64> {
    let [above, below] = [number.numer(), number.denom()].map(ToPrimitive::to_i32);
    Some(Rational64::new(above?.into(), below?.into()))
}

impl Lie<'_, '_> {
    /// The alternatives of a law, if it applies. One of them holds in every figure of the case.
    pub(crate) fn law(&self, law: &Law) -> Option<Vec<Linear>> {
        let setting = self.facts.subjects.setting;
        match *law {
            Law::Least(at) => {
                self.points_at(at)?;
                let signs = self.turn(at).power(false);
                Linear::new(&[(1, at)], 0).with(match signs {
                    Signs::ZERO => Signs::NONNEGATIVE,
                    _ => signs,
                })
            }
            Law::Triangle(at @ [a, b, c]) => {
                self.points_at(at)?;
                Some(vec![Linear::new(&[(1, at), (1, [b, c, a]), (1, [c, a, b])], -2)])
            }
            Law::Detour(at @ [o, a, b, c]) => {
                self.points_at(at)?;
                let linear = Linear::new(&[(1, [a, o, b]), (1, [b, o, c]), (-1, [a, o, c])], 0);
                Some(vec![Linear { signs: Signs::NONNEGATIVE, ..linear }])
            }
            Law::Round(at @ [o, a, b, c]) => {
                self.points_at(at)?;
                let linear = Linear::new(&[(-1, [a, o, b]), (-1, [b, o, c]), (-1, [a, o, c])], 4);
                Some(vec![Linear { signs: Signs::NONNEGATIVE, ..linear }])
            }
            Law::Fan(at) => self.fan(at),
            Law::Flat(at) => {
                self.points_at(at)?;
                let quarters: &[i64] = if self.is_between(at) { &[-2] } else { &[0, -2] };
                (self.turn(at) == Signs::ZERO && self.has_arms(at))
                    .then(|| quarters.iter().map(|&k| Linear::new(&[(1, at)], k)).collect())
            }
            Law::Upright(at) => {
                let [a, b, c] = self.points_at(at).filter(|_| self.has_arms(at))?;
                let is_right = self.are_lines_directed([at[1], at[0], at[1], at[2]], true);
                let signs =
                    if is_right { Signs::ZERO } else { self.signs_of((a - b).dot(c - b), &at) };
                Linear::new(&[(-1, at)], 1).with(signs)
            }
            Law::Sides(at @ [a, b, c]) => {
                let [p, q, r] = self.points_at(at)?;
                let signs = self.signs_of((p - q).norm() - (r - q).norm(), &at);
                let is_isosceles = signs == Signs::ZERO && self.are_apart([a, c]);
                (is_isosceles || !self.turn(at).allows_zero()).then_some(())?;
                Linear::new(&[(1, [b, c, a]), (-1, [c, a, b])], 0).with(signs)
            }
            Law::Transversal(at) => self.transversal(at, false),
            Law::Across(at) => self.transversal(at, true),
            Law::Inscribed(at) => self.inscribed(at),
            Law::Cyclic(o, at @ [a, b, c, d]) => {
                self.inscribed([o, a, b, c]).and(self.inscribed([o, a, d, c]))?;
                self.on_one_chord(at)
            }
            Law::Concyclic(corners, at @ [a, b, c, d]) => {
                let is_on = |own: &usize| corners.contains(own) || self.is_on_circle(corners, *own);
                self.points_at(corners).filter(|_| !self.turn(corners).allows_zero())?;
                self.points_at(at).filter(|_| at.iter().all(is_on))?;
                (self.has_arms([a, b, c]) && self.has_arms([a, d, c]))
                    .then(|| self.on_one_chord(at))?
            }
            Law::Similar(first, second, place) => {
                let angles = [first, second].map(|mut at| {
                    at.rotate_left(usize::from(place % 3));
                    at
                });
                (angles.iter().all(|&at| self.has_arms(at)) && self.are_similar([first, second])?)
                    .then(|| vec![Linear::new(&[(1, angles[0]), (-1, angles[1])], 0)])
            }
            Law::Between(place) => {
                let at @ [a, _, c] = self.places(*setting.betweens.get(place)?)?;
                self.are_apart([a, c]).then(|| vec![Linear::new(&[(1, at)], -2)])
            }
            Law::Stated(place) => {
                let stated = setting.comparisons.get(place)?;
                let parts = stated.parts.iter().map(|(multiple, corners)| {
                    let at = self.places(*corners).filter(|&at| self.has_arms(at))?;
                    Some((corner(at), short(multiple)?))
                });
                let (parts, constant) = (parts.collect::<Option<_>>()?, short(&stated.constant)?);
                let signs = match self.facts.entails(&stated.formula) {
                    true => stated.signs,
                    false => {
                        self.facts.entails(&stated.formula.negated()).then_some(!stated.signs)?
                    }
                };
                Linear { parts, constant, signs }.with(signs)
            }
        }
    }

    /// Of three rays from a point, one is between the others, or their angles make a full turn.
    fn fan(&self, at @ [o, a, b, c]: [usize; 4]) -> Option<Vec<Linear>> {
        self.points_at(at)?;
        let corners = [[a, o, b], [b, o, c], [c, o, a]];
        let alike = [0, 1, 2].map(|k| self.relative_turn([corners[k], corners[(k + 1) % 3]]));
        // Two turns in one sense are added, and two in opposite senses are subtracted.
        let ways = [[1, 1, 1], [-1, 1, 1], [1, -1, 1], [1, 1, -1]].into_iter().filter(|way| {
            let agrees = |k: usize| way[k] == way[(k + 1) % 3];
            (0..3).all(|k| alike[k].is_none_or(|sign| (sign == Ordering::Greater) == agrees(k)))
        });
        let linear = |way: [i64; 3]| {
            Linear::new(
                &[0, 1, 2].map(|k| (way[k], corners[k])),
                if way == [1; 3] { -4 } else { 0 },
            )
        };
        Some(ways.map(linear).collect())
    }

    /// The angles ABC and BCD add up if A and D are on one side of BC, and are subtracted if not.
    fn transversal(&self, at @ [a, b, c, d]: [usize; 4], is_across: bool) -> Option<Vec<Linear>> {
        let [p, q, r, s] = self.points_at(at)?;
        (self.has_arms([a, b, c]) && self.has_arms([b, c, d])).then_some(())?;
        let side = self.relative_turn([[b, c, a], [b, c, d]]);
        let ways: &[(i64, i64)] = match is_across {
            true => &[(1, -1), (1, -3), (-1, -1), (-1, 1)],
            false => &[(1, -2), (-1, 0)],
        };
        let mut ways = ways.iter().filter(|way| side.is_none_or(|own| own.is_gt() == (way.0 > 0)));
        let linear =
            |&(times, quarters): &_| Linear::new(&[(1, [a, b, c]), (times, [b, c, d])], quarters);
        if self.are_lines_directed(at, is_across) {
            return Some(ways.map(linear).collect());
        }
        let crosses = self.stated_signs((q - p).cross(s - r)) == Signs::NONZERO;
        linear(ways.next().filter(|_| crosses && side.is_some() && !is_across)?)
            .with(Signs::NONZERO)
    }

    /// The angle ABC is half of AOC if B and O are on one side of AC, and else 180° less that.
    fn inscribed(&self, at @ [o, a, b, c]: [usize; 4]) -> Option<Vec<Linear>> {
        let [center, p, q, r] = self.points_at(at)?;
        let is_on = |own: Vector<'_>| {
            self.signs_of((own - center).norm() - (p - center).norm(), &at) == Signs::ZERO
        };
        (self.has_arms([a, b, c]) && is_on(q) && is_on(r)).then_some(())?;
        let side = self.relative_turn([[a, c, o], [a, c, b]]);
        let ways = [(-1, 0), (1, -4)].into_iter();
        let ways = ways.filter(|way| side.is_none_or(|own| own.is_gt() == (way.0 < 0)));
        let linear =
            |(times, quarters)| Linear::new(&[(2, [a, b, c]), (times, [a, o, c])], quarters);
        Some(ways.map(linear).collect())
    }

    /// Whether a fourth point is stated to be on the circle through three, in this order.
    pub(crate) fn is_on_circle(&self, [a, b, c]: [usize; 3], point: usize) -> bool {
        let equation =
            self.points_at([a, b, c, point]).map(|[a, b, c, own]| own.off_the_circle([a, b, c]));
        equation.is_some_and(|own| self.facts.truth(&own.is_zero()) == Some(true))
    }

    /// Two angles on one chord of a circle are equal if they are on one side of it, and else
    /// supplementary.
    fn on_one_chord(&self, at @ [a, b, c, d]: [usize; 4]) -> Option<Vec<Linear>> {
        self.points_at(at).filter(|_| self.are_apart([a, c]))?;
        let side = self.relative_turn([[a, c, b], [a, c, d]]);
        let ways = [(-1, 0), (1, -2)].into_iter();
        let ways = ways.filter(|way| side.is_none_or(|own| own.is_gt() == (way.0 < 0)));
        let linear =
            |(times, quarters)| Linear::new(&[(1, [a, b, c]), (times, [a, d, c])], quarters);
        Some(ways.map(linear).collect())
    }

    /// Whether two triangles have equal sides, or are stated to be similar with a first side that
    /// is not zero.
    fn are_similar(&self, both: [[usize; 3]; 2]) -> Option<bool> {
        let sides =
            |at| Some(self.points_at(at)?).map(|[a, b, c]| [b - a, c - b, a - c].map(Vector::norm));
        let (p, q) = (sides(both[0])?, sides(both[1])?);
        let is_congruent =
            |k: usize| self.signs_of(p[k] - q[k], both.as_flattened()) == Signs::ZERO;
        let is_stated = |k: usize| self.stated_signs(p[k] * q[0] - p[0] * q[k]) == Signs::ZERO;
        let has_bases = both.iter().all(|&[a, b, _]| self.are_apart([a, b]));
        Some((0..3).all(is_congruent) || has_bases && (1..3).all(is_stated))
    }
}
