//! The search for an angle chase: linear facts about school angles that contradict each other.
//!
//! Laws join a linear program only when its solution breaks them, and one with alternatives is
//! split on last. No cosine is ever computed, so every constant angle costs the same.

mod simplex;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::certificate::format::{Chase, Law};
use crate::certificate::{Facts, Linear};
use crate::compile::Signs;
use simplex::{Rough, Simplex};

/// The most points among which angles are chased.
const MOST_POINTS: usize = 12;
/// The most laws that are split on, on one path.
const DEEPEST: usize = 24;

struct Instance {
    law: Law,
    alternatives: Vec<Linear>,
    /// The same in doubles, which suffice to choose the next law.
    rough: Vec<Rough>,
}

fn instances(facts: &Facts<'_>, points: &mut Option<Vec<usize>>) -> Vec<Instance> {
    let instance = |law| {
        let alternatives = facts.law(&law)?;
        Some(Instance { law, rough: alternatives.iter().map(Rough::new).collect(), alternatives })
    };
    let stated = (0..facts.subjects.setting.comparisons.len()).map(Law::Stated);
    let mut all = Vec::from_iter(stated.filter_map(instance));
    let points = points.get_or_insert_with(|| self::points(facts, &all).unwrap_or_default());
    all.extend(laws(facts, points).into_iter().filter_map(instance));
    all
}

/// A chase that closes the case, if there is one by the laws that the checker knows.
pub(crate) fn chase(facts: &Facts<'_>) -> Option<Chase> {
    close(&instances(facts, &mut None), Simplex::default(), DEEPEST).map(|(chase, _)| chase)
}

/// Whether some facts tell more about the angles than a part of them does.
pub(crate) fn says_more(facts: &Facts<'_>, part: &Facts<'_>) -> bool {
    let mut points = None;
    let [all, some] = [facts, part].map(|own| instances(own, &mut points));
    !all.iter().map(|own| &own.alternatives).eq(some.iter().map(|own| &own.alternatives))
}

/// The points of the stated angles, and then the other named ones.
fn points(facts: &Facts<'_>, stated: &[Instance]) -> Option<Vec<usize>> {
    let parts = stated.iter().flat_map(|own| &own.alternatives).flat_map(|linear| &linear.parts);
    let mut points = Vec::from_iter(parts.flat_map(|(corner, _)| *corner));
    points.sort_unstable();
    points.dedup();
    (1..=MOST_POINTS).contains(&points.len()).then_some(())?;
    let named = facts.subjects.setting.points.values().enumerate().filter(|(_, own)| own.named);
    let others = Vec::from_iter(named.map(|(place, _)| place).filter(|own| !points.contains(own)));
    points.extend(others);
    points.truncate(MOST_POINTS);
    Some(points)
}

/// The laws that may apply, those that say most first.
fn laws(facts: &Facts<'_>, points: &[usize]) -> Vec<Law> {
    let (setting, count) = (facts.subjects.setting, points.len());
    // No fact can be about the vector between two points if the statement never formed it.
    let is_linked = |a: usize, b: usize| {
        let [a, b] = [a, b].map(|place| setting.points[place].at[0]);
        setting.terms.unsigned(setting.terms.sub(a, b)).0.index() < facts.subjects.stated
    };
    let mut known = Vec::from_iter((0..setting.betweens.len()).map(Law::Between));
    let (mut sums, mut bounds) = (Vec::new(), Vec::new());
    let triples = (0..count).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| [a, b, c])));
    for [a, b, c] in triples.map(|triple| triple.map(|place| points[place])) {
        let others = || points.iter().copied().filter(|o| ![a, b, c].contains(o));
        sums.push(Law::Triangle([a, b, c]));
        sums.extend(others().map(|o| Law::Fan([o, a, b, c])));
        bounds.extend(others().map(|o| Law::Round([o, a, b, c])));
        for at @ [a, b, c] in [[a, b, c], [b, c, a], [c, a, b]] {
            known.extend([Law::Least(at), Law::Flat(at)]);
            bounds.extend(others().map(|o| Law::Detour([o, a, b, c])));
            if is_linked(a, b) && is_linked(c, b) {
                known.extend([Law::Upright(at), Law::Sides(at)]);
            }
            for [a, c] in [[a, c], [c, a]].into_iter().filter(|&[a, c]| b < c && is_linked(a, b)) {
                known.extend(
                    others().filter(|&d| is_linked(c, d)).map(|d| Law::Transversal([a, b, c, d])),
                );
            }
        }
    }
    [known, sums, bounds].concat()
}

/// A chase with the places of the laws that it sums up.
fn close(all: &[Instance], mut program: Simplex, depth: usize) -> Option<(Chase, Vec<usize>)> {
    let split = loop {
        if let Err(multipliers) = program.solve() {
            let used = multipliers.iter().map(|&(place, _)| place).collect();
            return Some((sum(all, multipliers)?, used));
        }
        let meets = program.meeting();
        let broken =
            Vec::from_iter((0..all.len()).filter(|&place| !all[place].rough.iter().any(&meets)));
        drop(meets);
        let single = broken.iter().filter(|&&place| all[place].alternatives.len() == 1);
        let is_equation = |&&place: &&usize| all[place].alternatives[0].signs == Signs::ZERO;
        let mut news = Vec::from_iter(single.clone().filter(is_equation));
        if news.is_empty() {
            news.extend(single.take(MOST_POINTS));
        }
        if news.is_empty() {
            break broken.into_iter().min_by_key(|&place| all[place].alternatives.len())?;
        }
        news.into_iter().for_each(|&place| program.add(place, &all[place].alternatives[0]));
    };
    let (mut chases, mut used) = (Vec::new(), Vec::new());
    for alternative in &all[split].alternatives {
        let mut case = program.clone();
        case.add(split, alternative);
        let (chase, own) = close(all, case, depth.checked_sub(1)?)?;
        if !own.contains(&split) {
            return Some((chase, own));
        }
        chases.push(chase);
        used.extend(own);
    }
    Some((Chase::Cases(all[split].law, chases), used))
}

fn sum(all: &[Instance], multipliers: Vec<(usize, BigRational)>) -> Option<Chase> {
    let common = multipliers.iter().fold(1.into(), |lcm, (_, own)| own.denom().lcm(&lcm));
    let whole = |(place, own): (usize, BigRational)| {
        Some((all[place].law, (own * &common).to_integer().to_i64()?))
    };
    multipliers.into_iter().map(whole).collect::<Option<_>>().map(Chase::Sum)
}
