//! Linear facts about the school angles among the points of a case, in half turns.
//!
//! An angle with an arm of length zero gets a value too: its limit along some figures that tend to
//! this one and have no coinciding points. The laws without a premise are closed, so they hold for
//! those limits. The others are applied only to angles whose arms are known not to be zero.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::format::Law;
use super::tableau::Facts;
use crate::compile::{Formula, Scalar, Signs, Term, Vector};

/// The angle at the second of three points, which are given by their places in the setting. The
/// first comes before the last.
pub(crate) type Corner = [usize; 3];

/// A sum of multiples of angles and a constant, which is zero, positive or at least zero.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Linear {
    pub parts: Vec<(Corner, BigRational)>,
    pub constant: BigRational,
    pub signs: Signs,
}

impl Linear {
    /// The constant is in quarter turns.
    fn new(parts: &[(i64, [usize; 3])], quarters: i64) -> Self {
        let parts = parts.iter().map(|&(k, at)| (corner(at), BigRational::from_integer(k.into())));
        let constant = BigRational::new(quarters.into(), 2.into());
        Self { parts: parts.collect(), constant, signs: Signs::ZERO }
    }

    /// The ways for it to have one of these signs, unless that says nothing.
    fn with(self, signs: Signs) -> Option<Vec<Self>> {
        let parts = self.parts.iter().map(|(corner, k)| (*corner, -k)).collect();
        let opposite = Self { parts, constant: -&self.constant, signs: signs.mirrored() };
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

fn corner([a, b, c]: [usize; 3]) -> Corner {
    [a.min(c), b, a.max(c)]
}

impl<'s> Facts<'s> {
    /// The signs that the literals leave for a value.
    fn signs_of(&self, value: Scalar<'_>) -> Signs {
        let each = [Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE].into_iter();
        let ruled_out = each.filter(|&sign| self.truth(&Formula::sign(value, sign)) == Some(false));
        ruled_out.fold(Signs::ANY, |left, sign| left & !sign)
    }

    /// Some different places among the setting's points.
    fn points_at<const N: usize>(&self, places: [usize; N]) -> Option<[Vector<'s>; N]> {
        let setting = self.subjects.setting;
        let fits = |k: usize| places[k] < self.points && !places[..k].contains(&places[k]);
        (0..N).all(fits).then(|| places.map(|place| setting.terms.vector(setting.points[place].at)))
    }

    fn places(&self, corners: [[Term; 2]; 3]) -> Option<[usize; 3]> {
        let points = &self.subjects.setting.points;
        let [a, b, c] = corners.map(|at| points.values().position(|point| point.at == at));
        Some([a?, b?, c?]).filter(|&places| self.points_at(places).is_some())
    }

    fn has_arms(&self, places: [usize; 3]) -> bool {
        self.points_at(places).is_some_and(|[a, b, c]| {
            let mut witnesses = [Vector::area([a, b, c]), (a - b).dot(c - b)].into_iter();
            witnesses.any(|value| self.shows(&value.is_nonzero()))
                || [a, c].iter().all(|&end| self.are_apart(end, b))
        })
    }

    fn are_apart(&self, a: Vector<'_>, b: Vector<'_>) -> bool {
        self.shows(&(a - b).norm().is_nonzero())
    }

    /// The alternatives of a law, if it applies. One of them holds in every figure of the case.
    pub(crate) fn law(&self, law: &Law) -> Option<Vec<Linear>> {
        let setting = self.subjects.setting;
        match *law {
            Law::Least(at) => {
                let is_proper = self.shows(&Vector::area(self.points_at(at)?).is_nonzero());
                let signs = if is_proper { Signs::POSITIVE } else { Signs::NONNEGATIVE };
                Linear::new(&[(1, at)], 0).with(signs)
            }
            Law::Triangle(at @ [a, b, c]) => {
                self.points_at(at)?;
                Some(vec![Linear::new(&[(1, at), (1, [b, c, a]), (1, [c, a, b])], -2)])
            }
            Law::Detour(at @ [o, a, b, c]) => {
                self.points_at(at)?;
                Linear::new(&[(1, [a, o, b]), (1, [b, o, c]), (-1, [a, o, c])], 0)
                    .with(Signs::NONNEGATIVE)
            }
            Law::Round(at @ [o, a, b, c]) => {
                self.points_at(at)?;
                Linear::new(&[(1, [a, o, b]), (1, [b, o, c]), (1, [a, o, c])], -4)
                    .with(Signs::NONPOSITIVE)
            }
            Law::Fan(at) => self.fan(at),
            Law::Flat(at) => {
                let is_flat = self.signs_of(Vector::area(self.points_at(at)?)) == Signs::ZERO;
                (is_flat && self.has_arms(at))
                    .then(|| [0, -2].map(|k| Linear::new(&[(1, at)], k)).into())
            }
            Law::Upright(at) => {
                let [a, b, c] = self.points_at(at).filter(|_| self.has_arms(at))?;
                Linear::new(&[(-1, at)], 1).with(self.signs_of((a - b).dot(c - b)))
            }
            Law::Sides(at @ [a, b, c]) => {
                let [p, q, r] = self.points_at(at)?;
                let signs = self.signs_of((p - q).norm() - (r - q).norm());
                let is_isosceles = signs == Signs::ZERO && self.are_apart(p, r);
                (is_isosceles || self.shows(&Vector::area([p, q, r]).is_nonzero())).then_some(())?;
                Linear::new(&[(1, [b, c, a]), (-1, [c, a, b])], 0).with(signs)
            }
            Law::Transversal(at @ [a, b, c, d]) => {
                let [p, q, r, s] = self.points_at(at)?;
                let side = self.relative_sign(Vector::area([q, r, p]), Vector::area([q, r, s]))?;
                let signs = self.signs_of((q - p).cross(s - r));
                let (times, quarters) = if side.is_gt() { (1, -2) } else { (-1, 0) };
                Linear::new(&[(1, [a, b, c]), (times, [b, c, d])], quarters)
                    .with(if signs == signs.mirrored() { signs } else { Signs::ANY })
            }
            Law::Between(place) => {
                let at = self.places(*setting.betweens.get(place)?)?;
                let [a, _, c] = self.points_at(at)?;
                self.are_apart(a, c).then(|| vec![Linear::new(&[(1, at)], -2)])
            }
            Law::Stated(place) => {
                let stated = setting.comparisons.get(place)?;
                let parts = stated.parts.iter().map(|(multiple, corners)| {
                    let at = self.places(*corners).filter(|&at| self.has_arms(at))?;
                    Some((corner(at), multiple.clone()))
                });
                let (parts, constant) = (parts.collect::<Option<_>>()?, stated.constant.clone());
                let signs = match self.entails(&stated.formula) {
                    true => stated.signs,
                    false => self.entails(&stated.formula.negated()).then_some(!stated.signs)?,
                };
                Linear { parts, constant, signs }.with(signs)
            }
        }
    }

    /// Of three rays from a point, one is between the others, or their angles make a full turn.
    fn fan(&self, at @ [o, a, b, c]: [usize; 4]) -> Option<Vec<Linear>> {
        let [vertex, p, q, r] = self.points_at(at)?;
        let corners = [[a, o, b], [b, o, c], [c, o, a]];
        let areas = [[p, q], [q, r], [r, p]].map(|[from, to]| Vector::area([vertex, from, to]));
        let alike = [0, 1, 2].map(|k| self.relative_sign(areas[k], areas[(k + 1) % 3]));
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
}
