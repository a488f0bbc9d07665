//! The search for an angle chase: linear facts about school angles that contradict each other.
//!
//! Laws join a linear program only when its solution breaks them, and one with alternatives is
//! split on last. No cosine is ever computed, so every constant angle costs the same.

mod candidates;
pub(crate) mod lengths;
mod simplex;

use num_integer::Integer;
use num_rational::Rational64;
use num_traits::ToPrimitive;

use crate::budget;
use crate::certificate::format::{Chase, Law};
use crate::certificate::{Facts, Lie, Linear, corner};
use crate::compile::Signs;
use crate::sorting::Sorting;
pub(crate) use candidates::Sketch;
use simplex::{Conflict, Constraint, Simplex};

/// The most laws that are split on, on one path of the search and of a chase that is kept. A file
/// with a deeper one could not be read back.
const DEEPEST: [usize; 2] = [160, 36];
/// The most broken laws whose alternatives are tried before one is split on.
const MOST_PROBES: usize = 12;
/// The largest denominator that a rounded number is taken to have.
const LARGEST_DENOMINATOR: i64 = 1 << 12;

/// Each law that applies, with its alternatives.
struct Program(Vec<(Law, Vec<Constraint>)>);

/// A chase, the places of the laws that it sums up, and its depth.
struct Closed(Chase, Vec<usize>, usize);

/// The variable of the angle at the second of three points.
fn variable(points: &[usize], at: [usize; 3]) -> Option<usize> {
    let place = |sum: usize, own| Some(sum * points.len() + points.iter().position(|&p| p == own)?);
    corner(at).into_iter().try_fold(0, place)
}

/// The simplest fraction that a number is but for rounding.
pub(crate) fn fraction(value: f64, largest: i64) -> Option<Rational64> {
    let (mut rest, mut above, mut below) = (value, [0_i64, 1], [1_i64, 0]);
    while rest.abs() < 1e9 {
        let next = |[before, last]: [i64; 2]| {
            Some([last, last.checked_mul(rest.floor() as i64)?.checked_add(before)?])
        };
        (above, below, rest) = (next(above)?, next(below)?, (rest - rest.floor()).recip());
        if below[1] > largest {
            break;
        } else if (above[1] as f64 / below[1] as f64 - value).abs() < 1e-9 * (1.0 + value.abs()) {
            return Some(Rational64::new(above[1], below[1]));
        }
    }
    None
}

/// A chase that closes the case, if there is one by the laws that the checker knows.
pub(crate) fn chase(facts: &Facts<'_>, sketch: Sketch<'_>) -> Option<Chase> {
    let points = candidates::points(facts);
    let lie = Lie::among(facts, &points)?;
    let constraint = |linear: &Linear| {
        budget::spend(24);
        let parts = linear.parts.iter().map(|&(at, k)| Some((variable(&points, at)?, k.to_f64()?)));
        let (parts, constant) = (parts.collect::<Option<_>>()?, linear.constant.to_f64()?);
        Some(Constraint { parts, constant, signs: linear.signs })
    };
    let instance = |law| Some((law, lie.law(&law)?.iter().map(constraint).collect::<Option<_>>()?));
    let laws = candidates::laws(&lie, &points, sketch).into_iter().filter_map(instance).collect();
    let Closed(chase, _, depth) =
        Program(laws).close(Simplex::new(points.len().pow(3)), DEEPEST[0])?;
    (depth <= DEEPEST[1] && lie.follow(&chase, &mut Vec::new()).is_ok())
        .then(|| Chase::Among(points, chase.into()))
}

/// Whether some facts tell more about the angles than a part of them does.
pub(crate) fn says_more(facts: &Facts<'_>, part: &Facts<'_>) -> bool {
    let ([all, some], points) = ([facts, part].map(Lie::stated), candidates::points(facts));
    let stated = (0..facts.subjects.setting.comparisons.len()).map(Law::Stated);
    let is_about_a_literal =
        |law: &Law| !matches!(law, Law::Triangle(_) | Law::Detour(_) | Law::Round(_) | Law::Fan(_));
    let others = std::iter::once_with(|| candidates::laws(&all, &points, Sketch(None))).flatten();
    stated.chain(others.filter(is_about_a_literal)).any(|law| all.law(&law) != some.law(&law))
}

impl Program {
    fn close<'a>(&'a self, mut simplex: Simplex<'a>, depth: usize) -> Option<Closed> {
        if let Err(conflict) = self.saturate(&mut simplex) {
            let multipliers = simplex.explain(&conflict);
            let used = multipliers.iter().map(|&(place, _)| place).collect();
            return Some(Closed(self.sum(&multipliers)?, used, 0));
        }
        let split = self.tightest(&simplex)?;
        let (mut chases, mut used, mut deepest) = (Vec::new(), Vec::new(), 0);
        for alternative in &self.0[split].1 {
            let closed = self.close(simplex.with(split, alternative), depth.checked_sub(1)?)?;
            if !closed.1.contains(&split) {
                return Some(closed);
            }
            chases.push(closed.0);
            used.extend(closed.1);
            deepest = closed.2.max(deepest);
        }
        Some(Closed(Chase::Cases(self.0[split].0, chases), used, deepest + 1))
    }

    /// A broken law that leaves few of its alternatives open.
    fn tightest<'a>(&'a self, simplex: &Simplex<'a>) -> Option<usize> {
        let is_broken =
            |all: &[Constraint]| all.len() != 1 && !all.iter().any(|own| simplex.meets(own));
        let mut broken =
            Vec::from_iter((0..self.0.len()).filter(|&place| is_broken(&self.0[place].1)));
        broken.order_by_key(|&place| self.0[place].1.len());
        let mut best = None;
        for &place in broken.iter().take(MOST_PROBES) {
            let is_open =
                |own: &&'a Constraint| self.saturate(&mut simplex.with(place, own)).is_ok();
            let most = best.map_or(usize::MAX, |(_, open)| open);
            match self.0[place].1.iter().filter(is_open).take(most).count() {
                0 | 1 => return Some(place),
                open if open < most => best = Some((place, open)),
                _ => {}
            }
        }
        best.map(|(place, _)| place)
    }

    /// Meets every law that has no alternatives.
    fn saturate<'a>(&'a self, simplex: &mut Simplex<'a>) -> Result<(), Conflict> {
        simplex.solve()?;
        let (mut is_equation, mut is_news) = (true, false);
        loop {
            for (place, (_, alternatives)) in self.0.iter().enumerate() {
                if let [only] = &alternatives[..]
                    && (only.signs == Signs::ZERO || !is_equation)
                    && !simplex.meets(only)
                {
                    simplex.add(place, only);
                    simplex.solve()?;
                    is_news = true;
                }
            }
            if !std::mem::take(&mut is_news) && !std::mem::take(&mut is_equation) {
                return Ok(());
            }
        }
    }

    fn sum(&self, multipliers: &[(usize, f64)]) -> Option<Chase> {
        let exact: Vec<_> = multipliers
            .iter()
            .map(|&(_, own)| fraction(own, LARGEST_DENOMINATOR))
            .collect::<Option<_>>()?;
        let lcm = |lcm: i64, own: &Rational64| lcm.checked_mul(own.denom() / own.denom().gcd(&lcm));
        let common = exact.iter().try_fold(1, lcm)?;
        let whole = |(&(place, _), own): (&(usize, f64), Rational64)| {
            Some((self.0[place].0, own.numer().checked_mul(common / own.denom())?))
        };
        multipliers.iter().zip(exact).map(whole).collect::<Option<_>>().map(Chase::Sum)
    }
}
