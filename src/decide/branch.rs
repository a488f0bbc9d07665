//! Describing the branches on which a claim holds.
//!
//! Every familiar quantity has a sign in each sampled figure. Products of a few of them that keep
//! one sign wherever the claim holds are found by hashing, and then combined greedily until no
//! counterexample is left. The result is only a guess: it becomes a hypothesis of an exact proof.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::budget;
use crate::certificate::format::Side;
use crate::compile::{EntityKind, Quantity, Setting, Signs};
use crate::figure::Sample;
use crate::sorting::Sorting;

/// The most points and other features used, beyond which the search is too slow.
const MOST_POINTS: usize = 22;
const MOST_FOR_TRIPLES: usize = 400;
const MOST_TESTS: usize = 3000;
/// Descriptions are ranked by how many of these parts of the good figures they cover.
const FULL_WIDTH: u32 = 3;
const MOST_SIDES: usize = 4;
pub(super) const MOST_FIGURES: usize = 64 * WORDS;
const WORDS: usize = 6;

/// A set of figures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Figures([u64; WORDS]);

impl Figures {
    fn of(members: impl Iterator<Item = bool>) -> Self {
        let mut set = Self::default();
        members
            .take(MOST_FIGURES)
            .enumerate()
            .for_each(|(i, member)| set.0[i / 64] |= u64::from(member) << (i % 64));
        set
    }

    fn and(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] & other.0[i]))
    }

    fn xor(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] ^ other.0[i]))
    }

    fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// Its part in `among` or the rest of `among`, whichever lacks the first figure.
    fn pattern(self, among: Self) -> Self {
        let own = self.and(among);
        let first = among.0.iter().zip(own.0).find(|(word, _)| **word != 0);
        if first.is_some_and(|(word, own)| own >> word.trailing_zeros() & 1 == 1) {
            own.xor(among)
        } else {
            own
        }
    }
}

struct Feature {
    quantity: Quantity,
    negative: Figures,
    zero: Figures,
}

/// A function of two vectors.
#[derive(Clone, Copy)]
enum Measure {
    Cross,
    Dot,
    Excess,
}

impl Measure {
    /// The figures in which it is negative for AB and CD, and those in which it is zero.
    fn signs(self, [a, b, c, d]: [&[[f64; 2]]; 4]) -> [Figures; 2] {
        let [mut negative, mut zero] = [Figures::default(); 2];
        for (place, ((a, b), (c, d))) in a.iter().zip(b).zip(c.iter().zip(d)).enumerate() {
            let (u, v) = ([b[0] - a[0], b[1] - a[1]], [d[0] - c[0], d[1] - c[1]]);
            let squares = [u[0] * u[0] + u[1] * u[1], v[0] * v[0] + v[1] * v[1]];
            let value = match self {
                Self::Cross => u[0] * v[1] - u[1] * v[0],
                Self::Dot => u[0] * v[0] + u[1] * v[1],
                Self::Excess => squares[0] - squares[1],
            };
            let noise = 1e-9 * (1e-9 + squares[0] + squares[1]);
            negative.0[place / 64] |= u64::from(value <= -noise) << (place % 64);
            zero.0[place / 64] |= u64::from(value.abs() < noise) << (place % 64);
        }
        [negative, zero]
    }
}

/// A side, the figures on it, and how hard it is to read.
#[derive(Clone)]
struct Test {
    side: Side,
    passes: Figures,
    cost: usize,
}

/// Descriptions of figures in which the claim holds, the widest first.
///
/// Among those as wide, one in the earliest points is the likeliest to be the real reason.
pub(super) fn descriptions(
    setting: &Setting,
    samples: &[(&Sample, bool)],
    relevant: &BTreeSet<usize>,
) -> Vec<Vec<Side>> {
    let mut found: Vec<((u32, usize), Vec<Side>)> = Vec::new();
    let mut count = relevant.len().min(3);
    loop {
        let points: Vec<usize> = relevant.iter().copied().take(count).collect();
        found.extend(described_by(setting, samples, &points).into_iter().take(3));
        if count >= relevant.len().min(MOST_POINTS)
            || found.iter().filter(|&&((width, cost), _)| width == FULL_WIDTH && cost < 7).count()
                >= 3
        {
            break;
        }
        count = (count + 1 + count / 4).min(MOST_POINTS);
    }
    found.order_by_key(|&((width, cost), _)| (std::cmp::Reverse(width), cost / 7));
    let mut distinct = Vec::new();
    for (_, sides) in found {
        distinct.extend((!distinct.contains(&sides)).then_some(sides));
    }
    distinct
}

/// Descriptions in these points, each with the share of the good figures that it covers and its cost.
fn described_by(
    setting: &Setting,
    samples: &[(&Sample, bool)],
    points: &[usize],
) -> Vec<((u32, usize), Vec<Side>)> {
    let all = Figures::of(samples.iter().map(|_| true));
    let good = Figures::of(samples.iter().map(|&(_, holds)| holds));
    let features = features(setting, samples, points);
    let (bad, mut found) = (all.xor(good), Vec::new());
    let mut tests = necessary(&features, good, all);
    // Alternatives start from different first tests, in case one cannot be proved.
    tests.order_by_key(|test| (test.passes.and(bad).count(), test.cost));
    for first in tests.iter().take(5) {
        found.extend(complete(vec![first.clone()], &tests, good, bad, false));
    }
    let mut loose = simple(&features, all);
    loose.extend(tests);
    found.extend(complete(Vec::new(), &loose, good, bad, true));
    // Failing that, the same among the figures on one side of something.
    loose.order_by_key(|test| std::cmp::Reverse(precision(test.passes, good, bad)));
    for first in loose.iter().take(if found.is_empty() { 12 } else { 2 }) {
        let within = necessary(&features, good.and(first.passes), first.passes);
        found.extend(complete(vec![first.clone()], &within, good, bad, false));
    }
    let covered =
        |tests: &Vec<Test>| tests.iter().fold(good, |set, test| set.and(test.passes)).count();
    found.retain(|tests| covered(tests) >= 12.min(good.count()));
    let width = |tests: &Vec<Test>| covered(tests) * FULL_WIDTH / good.count().max(1);
    found.order_by_key(|tests| {
        (std::cmp::Reverse(width(tests)), tests.iter().map(|test| test.cost).sum::<usize>())
    });
    found
        .into_iter()
        .map(|tests| {
            (
                (width(&tests), tests.iter().map(|test| test.cost).sum()),
                tests.into_iter().map(|test| test.side).collect(),
            )
        })
        .collect()
}

/// The share of good figures in a set, in thousandths, discounted if the set is small.
fn precision(set: Figures, good: Figures, bad: Figures) -> u32 {
    1000 * set.and(good).count() / (set.and(good).count() + set.and(bad).count() + 8)
}

/// Adds tests until no bad figure passes them all.
fn complete(
    mut chosen: Vec<Test>,
    tests: &[Test],
    good: Figures,
    bad: Figures,
    may_lose: bool,
) -> Option<Vec<Test>> {
    loop {
        let left = chosen.iter().fold(good.xor(bad), |set, test| set.and(test.passes));
        if left.and(bad).count() == 0 {
            return Some(chosen);
        }
        budget::spend(tests.len());
        let narrowing = tests
            .iter()
            .filter(|test| left.and(test.passes).and(bad).count() < left.and(bad).count());
        let loss = |test: &Test| {
            if may_lose {
                1000 - precision(left.and(test.passes), good, bad)
            } else {
                left.and(test.passes).and(bad).count()
            }
        };
        chosen.push(
            narrowing
                .min_by_key(|test| (loss(test), test.cost))
                .filter(|_| chosen.len() < MOST_SIDES)?
                .clone(),
        );
    }
}

/// The test that a product has the sign that it has in most of `like`; `None` if a mirror changes it.
fn test(factors: &[&Feature], like: Figures, all: Figures) -> Option<Test> {
    let negative = factors.iter().fold(Figures::default(), |set, factor| set.xor(factor.negative));
    let positive = 2 * negative.and(like).count() < like.count();
    let mut quantities: Vec<Quantity> =
        factors.iter().map(|factor| factor.quantity.clone()).collect();
    let flipped = if let [Quantity::Area(first), Quantity::Area(second)] = &mut quantities[..] {
        share_side(first, second)
    } else {
        None
    };
    let own = |quantity: &Quantity| match quantity {
        Quantity::Area(_) => 2,
        Quantity::Dot([a, _, c, _]) if a == c => 3,
        Quantity::Excess(_) => 4,
        _ => 5,
    };
    let cost = if flipped.is_some() {
        3
    } else {
        quantities.iter().map(own).sum::<usize>() + 2 * (factors.len() - 1)
    };
    let side = Side { factors: quantities, positive: Some(positive != flipped.unwrap_or(false)) };
    Some(Test {
        side,
        passes: if positive { negative.and(all).xor(all) } else { negative.and(all) },
        cost,
    })
}

/// Rewrites two triangles with a common side to start with it. Says whether that flipped a sign.
fn share_side(first: &mut [String; 3], second: &mut [String; 3]) -> Option<bool> {
    let apex = |own: &[String; 3], other: &[String; 3]| match (0..3)
        .filter(|&i| !other.contains(&own[i]))
        .collect::<Vec<_>>()[..]
    {
        [only] => Some(only),
        _ => None,
    };
    let (p, q) = (apex(first, second)?, apex(second, first)?);
    // The corners are in order of declaration, so moving the apex to the end leaves the side alike.
    first[p..].rotate_left(1);
    second[q..].rotate_left(1);
    std::mem::swap(&mut first[2], &mut second[2]);
    Some((p + q) % 2 == 1)
}

/// The tests that every good figure passes, and some other fails.
fn necessary(features: &[Feature], good: Figures, all: Figures) -> Vec<Test> {
    let mut tests = Vec::new();
    for feature in
        features.iter().filter(|f| f.zero.and(good).count() == 0 && f.zero.and(all).count() > 0)
    {
        let side = Side { factors: vec![feature.quantity.clone()], positive: None };
        tests.push(Test {
            side,
            passes: feature.zero.and(all).xor(all),
            cost: if matches!(feature.quantity, Quantity::Cross(_) | Quantity::Dot(_)) {
                7
            } else {
                2
            },
        });
    }
    let signed: Vec<&Feature> = features
        .iter()
        .filter(|f| f.zero.and(good).count() == 0 && f.negative.pattern(all).count() > 0)
        .collect();
    let mut alike: FxHashMap<Figures, Vec<usize>> = FxHashMap::default();
    signed
        .iter()
        .enumerate()
        .for_each(|(i, feature)| alike.entry(feature.negative.pattern(good)).or_default().push(i));
    let mut add = |members: &[usize]| {
        let factors: Vec<&Feature> = members.iter().map(|&i| signed[i]).collect();
        let negative =
            factors.iter().fold(Figures::default(), |set, factor| set.xor(factor.negative));
        if negative.pattern(all).count() > 0 && tests.len() < MOST_TESTS {
            tests.extend(test(&factors, good, all));
        }
    };
    for (i, feature) in signed.iter().enumerate() {
        let pattern = feature.negative.pattern(good);
        if pattern.count() == 0 {
            add(&[i]);
        } else {
            alike[&pattern].iter().filter(|&&j| j < i).take(40).for_each(|&j| add(&[j, i]));
        }
    }
    // For longer products, one feature of each sign pattern is enough.
    let mut seen = rustc_hash::FxHashSet::default();
    let distinct: Vec<usize> = (0..signed.len())
        .filter(|&i| seen.insert(signed[i].negative.pattern(all)))
        .take(MOST_FOR_TRIPLES)
        .collect();
    let settled = |tests: &[Test]| tests.iter().fold(all, |set, test| set.and(test.passes)) == good;
    if !settled(&tests) {
        let mut pairs: FxHashMap<Figures, [usize; 2]> = FxHashMap::default();
        let mut longer = Vec::new();
        for (place, &j) in distinct.iter().enumerate() {
            budget::spend(place * 4);
            for &i in &distinct[..place] {
                let pattern = signed[i].negative.xor(signed[j].negative).pattern(good);
                longer.extend(
                    alike.get(&pattern).and_then(|same| same.first()).map(|&k| vec![i, j, k]),
                );
                let other = *pairs.entry(pattern).or_insert([i, j]);
                longer.extend(
                    (pattern.count() > 0 && other != [i, j])
                        .then(|| vec![other[0], other[1], i, j]),
                );
            }
        }
        let is_distinct = |own: &&Vec<usize>| (1..own.len()).all(|i| !own[..i].contains(&own[i]));
        for members in longer.iter().filter(is_distinct) {
            if tests.len() >= 2 * MOST_TESTS {
                break;
            }
            let factors: Vec<&Feature> = members.iter().map(|&i| signed[i]).collect();
            let negative =
                factors.iter().fold(Figures::default(), |set, factor| set.xor(factor.negative));
            if negative.pattern(all).count() > 0 {
                tests.extend(test(&factors, good, all));
            }
        }
    }
    tests
}

/// Both signs of every quantity that a mirror keeps, and both sides of every line.
fn simple(features: &[Feature], all: Figures) -> Vec<Test> {
    let signed = || features.iter().filter(|f| f.zero.count() == 0);
    let areas: Vec<(&Feature, &[String; 3])> = signed()
        .filter_map(|f| {
            if let Quantity::Area(corners) = &f.quantity { Some((f, corners)) } else { None }
        })
        .collect();
    let mut products: Vec<Vec<&Feature>> = signed()
        .filter(|f| !matches!(f.quantity, Quantity::Area(_) | Quantity::Cross(_)))
        .map(|f| vec![f])
        .collect();
    for (place, &(second, corners)) in areas.iter().enumerate() {
        budget::spend(place);
        let neighbours = areas[..place]
            .iter()
            .filter(|(_, other)| other.iter().filter(|c| corners.contains(c)).count() == 2);
        products.extend(neighbours.map(|&(first, _)| vec![first, second]));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let mut tests = Vec::new();
    for factors in products {
        let negative =
            factors.iter().fold(Figures::default(), |set, factor| set.xor(factor.negative));
        if negative.pattern(all).count() > 0 && seen.insert(negative.pattern(all)) {
            tests.extend(
                [negative, negative.xor(all)]
                    .into_iter()
                    .filter_map(|like| test(&factors, like, all)),
            );
        }
    }
    tests
}

fn features(setting: &Setting, samples: &[(&Sample, bool)], points: &[usize]) -> Vec<Feature> {
    let names: Vec<&str> = setting.named_points().map(|(name, _)| name).collect();
    let figures = &samples[..samples.len().min(MOST_FIGURES)];
    // Each point in all the figures, so that a feature reads its four points in order.
    let column = |point: usize| figures.iter().map(|(sample, _)| sample.points[point]).collect();
    let columns: Vec<Vec<[f64; 2]>> = (0..names.len()).map(column).collect();
    let mut features = Vec::new();
    let mut add = |quantity: Quantity, ends: [usize; 4], measure: Measure| {
        budget::spend(samples.len());
        let [negative, zero] = measure.signs(ends.map(|end| &columns[end][..]));
        if (zero.count() as usize) < figures.len() {
            features.push(Feature { quantity, negative, zero });
        }
    };
    let [cross, dot, excess] = [Measure::Cross, Measure::Dot, Measure::Excess];
    let label = |index: usize| names[index].to_owned();
    let pairs: Vec<[usize; 2]> = points
        .iter()
        .enumerate()
        .flat_map(|(j, &b)| points[..j].iter().map(move |&a| [a, b]))
        .collect();
    for &[b, c] in &pairs {
        for &a in points.iter().filter(|&&a| a < b) {
            add(Quantity::Area([a, b, c].map(label)), [a, b, a, c], cross);
        }
    }
    for (make, measure) in [(Quantity::Dot as fn(_) -> _, dot), (Quantity::Excess, excess)] {
        for &[b, c] in &pairs {
            for &a in points.iter().filter(|&&a| a != b && a != c) {
                add(make([a, b, a, c].map(label)), [a, b, a, c], measure);
            }
        }
    }
    let lines = stated_lines(setting, &pairs);
    for (place, &[c, d]) in lines.iter().enumerate() {
        for &[a, b] in lines[..place].iter().filter(|line| !line.contains(&c) && !line.contains(&d))
        {
            add(Quantity::Cross([a, b, c, d].map(label)), [a, b, c, d], cross);
            add(Quantity::Dot([a, b, c, d].map(label)), [a, b, c, d], dot);
        }
    }
    for &[a, b] in &pairs {
        add(Quantity::Distance([a, b].map(label)), [a, b, a, b], dot);
    }
    // These have no place in the picture, so the figures have recorded their signs.
    let having = |term, signs| {
        Figures::of(samples.iter().map(|(sample, _)| sample.signs.get(&term) == Some(&signs)))
    };
    for entity in setting
        .entities
        .iter()
        .filter(|entity| matches!(entity.kind, EntityKind::Parameter | EntityKind::Unknown))
    {
        let [negative, zero] =
            [Signs::NEGATIVE, Signs::ZERO].map(|signs| having(entity.coordinates[0], signs));
        features.push(Feature { quantity: Quantity::Number(entity.name.clone()), negative, zero });
    }
    for (index, term) in setting.alternatives().into_iter().enumerate() {
        features.push(Feature {
            quantity: Quantity::Alternative(index),
            negative: Figures::default(),
            zero: having(term, Signs::ZERO),
        });
    }
    features
}

/// The pairs of points whose difference the statement takes.
fn stated_lines(setting: &Setting, pairs: &[[usize; 2]]) -> Vec<[usize; 2]> {
    const MOST: usize = 45;
    let at: Vec<_> = setting.named_points().map(|(_, at)| at[0]).collect();
    let atoms = setting.hypotheses.iter().flat_map(|h| h.formula.atoms()).map(|atom| atom.term);
    let used = setting.terms.below(atoms, |_| false);
    let is_stated = |&&[a, b]: &&[usize; 2]| {
        used.binary_search(&setting.terms.unsigned(setting.terms.sub(at[a], at[b])).0).is_ok()
    };
    pairs.iter().filter(|pair| pairs.len() <= MOST || is_stated(pair)).copied().take(MOST).collect()
}
