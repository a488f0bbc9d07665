//! The frames worth trying for a construction, the likeliest first.
//!
//! The frame decides how large the polynomials get. Half angles make the sides of a triangle
//! rational, thirds its trisectors, and a chord the points of its circumcircle.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::certificate::Facts;
use crate::certificate::format::{Chart, Frame, StageKind};
use crate::compile::{EntityKind, Node, Setting, Term, Terms};
use crate::figure::{Block, Method};
use crate::sorting::Sorting;

/// The most free points among which frames are chosen.
const MOST_POINTS: usize = 5;
const MOST_LENGTHS: usize = 100;

/// A frame, and the order of the blocks that puts its points first.
pub(super) struct Placement {
    pub frame: Frame,
    pub order: Vec<usize>,
}

impl Placement {
    /// The frame on the points of these blocks, if the facts allow it.
    pub(super) fn new(
        facts: &Facts<'_>,
        blocks: &[&Block],
        points: &[usize],
        unit: bool,
        chart: Option<Chart>,
    ) -> Option<Self> {
        let setting = facts.subjects.setting;
        let name =
            |&index: &usize| Some(setting.entity_of(blocks[index].variables[0])?.name.clone());
        let names = points.iter().map(name).collect::<Option<_>>()?;
        let frame = Frame { points: names, unit, chart, angles: Vec::new() };
        let is_early = |index: &usize| {
            blocks[*index].equations.is_empty()
                && setting.point_of(blocks[*index].variables[0]).is_none()
        };
        let (early, late): (Vec<usize>, Vec<usize>) =
            (0..blocks.len()).filter(|index| !points.contains(index)).partition(is_early);
        frame
            .allowed(facts)
            .is_ok()
            .then(|| Self { frame, order: [early, points.to_vec(), late].concat() })
    }
}

pub(super) fn placements(facts: &Facts<'_>, blocks: &[&Block], used: &[Term]) -> Vec<Placement> {
    let setting = facts.subjects.setting;
    let is_point = |block: &Block| {
        setting.point_of(block.variables[0]).is_some_and(|point| block.variables == point)
    };
    let place = |points: &[usize], unit, chart| Placement::new(facts, blocks, points, unit, chart);
    let mut free: Vec<usize> = (0..blocks.len())
        .filter(|&index| is_point(blocks[index]) && blocks[index].equations.is_empty())
        .take(60)
        .collect();
    let shape = Shape::of(setting, blocks, &free, used);
    free.order_by_key(|index| std::cmp::Reverse(shape.weight.get(index).copied().unwrap_or(0)));
    free.truncate(MOST_POINTS);

    let mut found = Vec::new();
    if blocks.iter().all(|block| facts.subjects.is_whole(&block.stage(setting, StageKind::Regular)))
    {
        let mut choices: Vec<(Vec<usize>, Option<Chart>)> = Vec::new();
        let rotations = |&[a, b, c]: &[usize; 3]| [vec![a, b, c], vec![b, c, a], vec![c, a, b]];
        let mut triangles: Vec<([usize; 3], Chart)> = shape.votes.keys().copied().collect();
        triangles.order_by_key(|key| {
            (key.1 != Chart::Thirds, key.1 != Chart::Halves, std::cmp::Reverse(shape.votes[key]))
        });
        choices.extend(
            triangles.iter().take(2).map(|(corners, chart)| (corners.to_vec(), Some(*chart))),
        );
        let pairs = free
            .iter()
            .enumerate()
            .flat_map(|(j, &b)| free[..j].iter().map(move |&a| (vec![a, b], None)));
        let pairs: Vec<_> = pairs.collect();
        choices.extend(pairs.first().cloned());
        if let [a, b, c, ..] = free[..] {
            choices.extend(
                [Chart::Chord, Chart::Halves, Chart::Angles]
                    .map(|chart| (vec![a, b, c], Some(chart))),
            );
        }
        choices.extend(pairs.into_iter().skip(1).take(2));
        if let Some((corners, chart)) = triangles.first() {
            choices.extend(rotations(corners).map(|points| (points, Some(*chart))));
        }
        // A point at a given distance from a free one can lie on the axis too.
        let tethered = free.iter().flat_map(|&a| (0..blocks.len()).map(move |b| (a, b)));
        let tethered = tethered.filter(|&(a, b)| {
            is_point(blocks[b])
                && blocks[b].equations.len() == 1
                && hangs_on(setting, blocks[b], blocks[a])
        });
        for (a, b) in tethered.take(1) {
            choices.insert(0, (vec![a, b], None));
        }
        let mut seen = Vec::new();
        for (points, chart) in choices {
            if !seen.contains(&(points.clone(), chart)) {
                let unit = blocks[points[1]]
                    .equations
                    .is_empty()
                    .then(|| place(&points, true, chart))
                    .flatten();
                found.extend(unit.or_else(|| place(&points, false, chart)));
                seen.push((points, chart));
            }
        }
    }
    if found.is_empty() {
        found.extend(free.first().and_then(|&origin| place(&[origin], false, None)));
    }
    if found.is_empty() {
        found.extend(place(&[], false, None));
    }
    found
}

/// Whether a block's equation mentions only itself, one other point and parameters.
fn hangs_on(setting: &Setting, block: &Block, other: &Block) -> bool {
    let parts = setting.terms.below(block.terms(), |_| false);
    let mut entities = parts.into_iter().filter_map(|part| setting.entity_of(part));
    entities.all(|entity| {
        entity.kind == EntityKind::Parameter
            || [block, other].iter().any(|b| b.variables == entity.coordinates)
    })
}

/// What a term depends on.
#[derive(Clone, Copy)]
struct Behind {
    /// The free points, as bits.
    points: u64,
    /// It is a function of those alone.
    is_determined: bool,
}

#[derive(Default)]
struct Shape {
    /// For each free point, how many terms depend on it.
    weight: FxHashMap<usize, usize>,
    /// For a triangle of free points and a chart, how many things the chart would make rational.
    votes: BTreeMap<([usize; 3], Chart), usize>,
    behind: FxHashMap<Term, Behind>,
    /// The free points behind each length that depends on nothing else.
    lengths: BTreeMap<Term, u64>,
}

impl Shape {
    fn of(setting: &Setting, blocks: &[&Block], free: &[usize], used: &[Term]) -> Self {
        let (terms, mut shape) = (&setting.terms, Self::default());
        for (index, block) in blocks.iter().enumerate() {
            let own = free.iter().position(|&other| other == index).map_or(0, |place| 1 << place);
            // The block's own variables count as constants while its equations are looked at.
            shape.set(block, Behind { points: own, is_determined: true });
            let behind = shape.visit(terms, &block.terms(), free);
            match &block.method {
                _ if !behind.is_determined => {}
                Method::General if block.variables.len() == 1 => {
                    shape.vote(behind.points, free, Chart::Thirds)
                }
                Method::Conic(coefficients) if !terms.is_zero(coefficients[3]) => {
                    shape.vote(behind.points, free, Chart::Chord)
                }
                _ => {}
            }
            if own == 0 {
                for term in terms.depending(&block.terms(), &block.variables) {
                    shape.behind.remove(&term);
                }
                let is_determined =
                    behind.is_determined && matches!(block.method, Method::Linear(_));
                shape.set(block, Behind { is_determined, ..behind });
            }
        }
        shape.visit(terms, used, free);
        let sides: Vec<u64> = shape.lengths.values().copied().take(MOST_LENGTHS).collect();
        for first in &sides {
            sides.iter().for_each(|second| shape.vote(first | second, free, Chart::Halves));
        }
        shape
    }

    fn set(&mut self, block: &Block, behind: Behind) {
        self.behind.extend(block.variables.iter().map(|&variable| (variable, behind)));
    }

    fn visit(&mut self, terms: &Terms, roots: &[Term], free: &[usize]) -> Behind {
        for term in terms.below(roots.iter().copied(), |term| self.behind.contains_key(&term)) {
            let node = terms.node(term);
            let behind = self.joined(&node.operands());
            self.behind.insert(term, behind);
            members(behind.points, free)
                .for_each(|index| *self.weight.entry(index).or_default() += 1);
            if matches!(node, Node::Sqrt { .. }) && behind.is_determined {
                self.lengths.insert(term, behind.points);
            }
        }
        self.joined(roots)
    }

    fn joined(&self, terms: &[Term]) -> Behind {
        let parts = || terms.iter().map(|term| self.behind[term]);
        Behind {
            points: parts().fold(0, |points, part| points | part.points),
            is_determined: parts().all(|part| part.is_determined),
        }
    }

    fn vote(&mut self, corners: u64, free: &[usize], chart: Chart) {
        if let Ok(corners) = <[usize; 3]>::try_from(members(corners, free).collect::<Vec<_>>()) {
            *self.votes.entry((corners, chart)).or_default() += 1;
        }
    }
}

fn members(bits: u64, free: &[usize]) -> impl Iterator<Item = usize> {
    free.iter()
        .enumerate()
        .filter(move |(place, _)| bits >> place & 1 == 1)
        .map(|(_, &index)| index)
}
