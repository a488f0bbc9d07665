//! A sum of equations as a chain of equalities, in which each link uses one of them.
//!
//! The chain starts at the left side of the wanted equation, and takes next the equation that
//! leaves the shortest expression. Segments that a cited fact puts on one line count as that line.

use std::collections::BTreeMap;

use num_rational::Rational64;
use num_traits::{CheckedMul, CheckedSub};

use super::fact::{Atom, Domain, Equation, Fact, Pair, Point, Segment};
use super::proof::{Proof, StepId, Summand, denominator};

/// A sum of multiples of atoms and a constant, or for ratios a product of powers.
#[derive(Clone, Debug)]
pub(super) struct Expression {
    pub terms: Vec<(Atom, i32)>,
    pub constant: Rational64,
}

/// An equation of a step, with what it replaces on the left.
pub(super) struct Use {
    pub step: StepId,
    pub equation: Equation,
}

pub(super) struct Chain {
    pub start: Expression,
    /// Each equals the one before by a step, or else by the names of lines alone.
    pub links: Vec<(Expression, Option<Use>)>,
}

/// Multiples of lines, each known by one of its segments.
type Tally = BTreeMap<Segment, i32>;

/// Sets of segments that lie on one line.
#[derive(Default)]
struct Lines(Vec<Vec<Pair>>);

impl Lines {
    fn place(&mut self, pair: Pair) -> usize {
        let has = |line: &Vec<Pair>| line.iter().any(|&own| Segment::of(own) == Segment::of(pair));
        self.0.iter().position(has).unwrap_or_else(|| {
            self.0.push(vec![pair]);
            self.0.len() - 1
        })
    }

    fn join(&mut self, one: Pair, other: Pair) {
        let (one, other) = (self.place(one), self.place(other));
        if one != other {
            let moved = std::mem::take(&mut self.0[other]);
            self.0[one].extend(moved);
        }
    }

    fn of(&mut self, pair: Pair) -> Segment {
        let place = self.place(pair);
        Segment::of(self.0[place][0])
    }

    fn segments(&self, line: Segment) -> &[Pair] {
        let found =
            self.0.iter().find(|own| own.first().is_some_and(|&own| Segment::of(own) == line));
        found.map_or(&[], |own| own)
    }

    fn add(&mut self, tally: &mut Tally, terms: &[(Atom, i32)], times: i32) {
        for &(atom, multiple) in terms {
            for (pair, sign) in atom.pairs() {
                *tally.entry(self.of(pair)).or_default() += sign * multiple * times;
            }
        }
        tally.retain(|_, own| *own != 0);
    }

    /// The turn between two lines, at a common point if they have one.
    fn angle(&self, from: Segment, to: Segment) -> Option<Atom> {
        let all = self
            .segments(from)
            .iter()
            .flat_map(|&l| self.segments(to).iter().map(move |&m| (l, m)));
        all.map(|(l, m)| Atom::Angle(l, m)).min_by_key(|own| own.as_corner().is_none())
    }

    /// An equation between two angles, so spelt that it replaces one of a tally. Four points on a
    /// circle give equal angles on either of two chords for the same four lines.
    fn spelled(&mut self, tally: &Tally, summand: &Summand, is_cyclic: bool) -> Equation {
        let [(Atom::Angle(a, b), 1), (Atom::Angle(c, d), -1)] = summand.equation.terms[..] else {
            return summand.equation.clone();
        };
        let [a, b, c, d] = if summand.multiple > 0.into() { [a, b, c, d] } else { [b, a, d, c] };
        let ways = [[a, b, c, d], [d, c, b, a], [a, c, b, d], [d, b, c, a]];
        let mut sign = |pair| tally.get(&self.of(pair)).map_or(0, |own| own.signum());
        let best = ways[..if is_cyclic { 4 } else { 2 }]
            .iter()
            .min_by_key(|own| sign(own[0]) - sign(own[1]));
        match best.filter(|_| summand.equation.constant == 0.into()) {
            Some(&[a, b, c, d]) => Equation::new(
                Domain::Angles,
                &[(Atom::Angle(a, b), 1)],
                &[(Atom::Angle(c, d), 1)],
                0,
            ),
            None => summand.equation.clone(),
        }
    }

    /// Writes a tally as angles, using those of `familiar` where they fit.
    fn angles(&mut self, mut tally: Tally, familiar: &[Atom]) -> Option<Vec<(Atom, i32)>> {
        let (mut terms, mut familiar) = (Vec::new(), familiar.iter());
        while !tally.is_empty() {
            let with = |sign: i32| {
                tally.iter().filter(move |own| own.1.signum() == sign).map(|own| *own.0)
            };
            let fresh = with(-1).flat_map(|l| with(1).map(move |m| (l, m)));
            let fresh = fresh.filter_map(|(l, m)| self.angle(l, m));
            let fresh = fresh.min_by_key(|own| own.as_corner().is_none());
            let Atom::Angle(from, to) = familiar.next().copied().or(fresh)? else {
                return None;
            };
            let [l, m] = [from, to].map(|own| tally.get(&self.of(own)).copied().unwrap_or(0));
            if l * m < 0 {
                let atom = if m > 0 { Atom::Angle(from, to) } else { Atom::Angle(to, from) };
                let is_corner = atom.as_corner().is_some();
                let (from, to) = if m > 0 { (from, to) } else { (to, from) };
                let (from, to) = (self.of(from), self.of(to));
                let term =
                    (if is_corner { atom } else { self.angle(from, to)? }, l.abs().min(m.abs()));
                self.add(&mut tally, &[term], -1);
                terms.push(term);
            }
        }
        Some(terms)
    }
}

/// Whether a summand only says that two segments lie on one line.
fn is_incidence(proof: &Proof, summand: &Summand) -> bool {
    let is_flat = matches!(proof.steps[summand.step.0].fact, Fact::Collinear(_));
    summand.equation.domain == Domain::Angles && is_flat
}

fn power(value: Rational64, times: i32) -> Option<Rational64> {
    let base = if times < 0 { value.recip() } else { value };
    (0..times.abs()).try_fold(Rational64::from(1), |all, _| all.checked_mul(&base))
}

/// The chain for a sum, or for the least multiple of it that is whole.
pub(super) fn chain(proof: &Proof, target: &Equation, summands: &[Summand]) -> Option<Chain> {
    let (domain, scale) = (target.domain, i32::try_from(denominator(summands)).ok()?);
    let mut lines = Lines::default();
    let (flat, mut rest): (Vec<_>, Vec<_>) =
        summands.iter().partition(|own| is_incidence(proof, own));
    for own in flat {
        let [a, b, c]: [Point; 3] = proof.steps[own.step.0].fact.points().try_into().ok()?;
        lines.join([a, b], [a, c]);
        lines.join([a, b], [b, c]);
    }
    let times = |own: &Summand| (own.multiple * i64::from(scale)).to_integer() as i32;
    let multiple = |value, times| match domain {
        Domain::Ratios => power(value, times),
        _ => value.checked_mul(&i64::from(times).into()),
    };
    let [left, right] =
        target.sides().map(|side| Vec::from_iter(side.iter().map(|own| (own.0, own.1 * scale))));
    let end = Expression { terms: right, constant: multiple(target.constant, scale)? };
    let (mut tally, mut constant, mut links) = (Tally::new(), domain.neutral(), Vec::new());
    lines.add(&mut tally, &left, 1);
    let mut used: Option<Use> = None;
    while !rest.is_empty() {
        let mut size = |own: &Summand| {
            let mut after = tally.clone();
            lines.add(&mut after, &own.equation.terms, -times(own));
            let size: i32 = after.values().map(|own| own.abs()).sum();
            let is_touched = tally.iter().any(|(line, own)| after.get(line) != Some(own));
            (!is_touched, size)
        };
        let next = rest.remove((0..rest.len()).min_by_key(|&own| size(rest[own]))?);
        let is_cyclic = matches!(proof.steps[next.step.0].fact, Fact::Concyclic(_));
        let equation = lines.spelled(&tally, next, is_cyclic);
        if let Some(used) = used {
            let familiar =
                used.equation.terms.iter().rev().chain(&equation.terms).chain(&end.terms);
            let terms = match domain {
                Domain::Angles => {
                    lines.angles(tally.clone(), &Vec::from_iter(familiar.map(|own| own.0)))?
                }
                _ => tally
                    .iter()
                    .map(|(&own, &n)| (Atom::Length(lines.segments(own)[0]), n))
                    .collect(),
            };
            links.push((Expression { terms, constant }, Some(used)));
        }
        lines.add(&mut tally, &next.equation.terms, -times(next));
        let part = multiple(next.equation.constant, times(next))?;
        constant = match domain {
            Domain::Ratios => constant.checked_mul(&part)?,
            _ => constant.checked_sub(&-part)?,
        };
        used = Some(Use { step: next.step, equation });
    }
    links.push((end, used));
    Some(Chain { start: Expression { terms: left, constant: domain.neutral() }, links })
}
