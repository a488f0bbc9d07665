//! The frames worth trying for a construction, the likeliest first.
//!
//! The frame decides how large the polynomials get. Half angles make the sides of a triangle
//! rational, thirds its trisectors, and a chord the points of its circumcircle.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::certificate::Facts;
use crate::certificate::format::{Chart, Frame, StageKind};
use crate::compile::{EntityKind, Node, Setting, Term};
use crate::figure::{Block, Method};

/// The most free points among which frames are chosen.
const MOST_POINTS: usize = 5;

/// A frame, and the order of the blocks that puts its points first.
pub(super) struct Placement {
    pub frame: Frame,
    pub order: Vec<usize>,
}

/// The free points that something depends on, as bits; `None` if it depends on anything else.
type Corners = Option<u64>;

pub(super) fn placements(facts: &Facts<'_>, blocks: &[&Block], used: &[Term]) -> Vec<Placement> {
    let setting = facts.subjects.setting;
    let is_point = |block: &Block| {
        setting
            .point_of(block.variables[0])
            .is_some_and(|point| block.variables == point)
    };
    let name = |index: usize| {
        setting
            .entity_of(blocks[index].variables[0])
            .map_or_else(String::new, |entity| entity.name.clone())
    };
    let place = |points: &[usize], unit, chart| {
        let frame = Frame {
            points: points.iter().map(|&index| name(index)).collect(),
            unit,
            chart,
        };
        let is_early = |index: &usize| {
            blocks[*index].equations.is_empty()
                && setting.point_of(blocks[*index].variables[0]).is_none()
        };
        let (early, late): (Vec<usize>, Vec<usize>) = (0..blocks.len())
            .filter(|index| !points.contains(index))
            .partition(is_early);
        frame.allowed(facts).is_ok().then(|| Placement {
            frame,
            order: [early, points.to_vec(), late].concat(),
        })
    };
    let mut free: Vec<usize> = (0..blocks.len())
        .filter(|&index| is_point(blocks[index]) && blocks[index].equations.is_empty())
        .take(60)
        .collect();
    let shape = Shape::of(setting, blocks, &free, used);
    free.sort_by_key(|index| std::cmp::Reverse(shape.weight.get(index).copied().unwrap_or(0)));
    free.truncate(MOST_POINTS);

    let mut found = Vec::new();
    if blocks.iter().all(|block| {
        facts
            .subjects
            .is_whole(&block.stage(setting, StageKind::Regular))
    }) {
        let mut choices: Vec<(Vec<usize>, Option<Chart>)> = Vec::new();
        let rotations = |&[a, b, c]: &[usize; 3]| [vec![a, b, c], vec![b, c, a], vec![c, a, b]];
        let mut triangles: Vec<(&[usize; 3], &(Chart, usize))> = shape
            .charts
            .iter()
            .map(|((corners, _), vote)| (corners, vote))
            .collect();
        triangles.sort_by_key(|(_, (chart, votes))| {
            (
                *chart != Chart::Thirds,
                *chart != Chart::Halves,
                std::cmp::Reverse(*votes),
            )
        });
        choices.extend(
            triangles
                .iter()
                .take(2)
                .map(|(corners, (chart, _))| (corners.to_vec(), Some(*chart))),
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
        if let Some((corners, (chart, _))) = triangles.first() {
            choices.extend(rotations(corners).map(|points| (points, Some(*chart))));
        }
        // A point at a given distance from a free one can lie on the axis too.
        let tethered = free
            .iter()
            .flat_map(|&a| (0..blocks.len()).map(move |b| (a, b)));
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
        found.extend(
            free.first()
                .and_then(|&origin| place(&[origin], false, None)),
        );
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
            || [block, other]
                .iter()
                .any(|b| b.variables == entity.coordinates)
    })
}

#[derive(Default)]
struct Shape {
    /// For each free point, how many terms depend on it.
    weight: FxHashMap<usize, usize>,
    /// The charts that would make something rational, with how many things.
    charts: BTreeMap<([usize; 3], u8), (Chart, usize)>,
}

impl Shape {
    fn of(setting: &Setting, blocks: &[&Block], free: &[usize], used: &[Term]) -> Self {
        let terms = &setting.terms;
        let mut shape = Self::default();
        // For each term: all the free points behind it, and whether it is a rational function of them.
        let mut behind: FxHashMap<Term, (u64, bool)> = FxHashMap::default();
        let mut sides = BTreeSet::new();
        let mut visit = |roots: &[Term],
                         behind: &mut FxHashMap<Term, (u64, bool)>,
                         shape: &mut Self|
         -> Corners {
            for term in terms.below(roots.iter().copied(), |term| behind.contains_key(&term)) {
                let node = terms.node(term);
                let found = node.operands().iter().fold((0, true), |(bits, pure), a| {
                    (bits | behind[a].0, pure && behind[a].1)
                });
                behind.insert(term, found);
                members(found.0, free)
                    .for_each(|index| *shape.weight.entry(index).or_default() += 1);
                if let (Node::Sqrt { .. }, (bits, true)) = (node, found) {
                    sides.insert((bits, term));
                }
            }
            roots.iter().try_fold(0, |bits, root| {
                behind[root].1.then_some(bits | behind[root].0)
            })
        };
        for (index, block) in blocks.iter().enumerate() {
            let own = free
                .iter()
                .position(|&other| other == index)
                .map_or(0, |place| 1 << place);
            block
                .variables
                .iter()
                .for_each(|&variable| drop(behind.insert(variable, (own, true))));
            let corners = visit(&block.terms(), &mut behind, &mut shape);
            let bits = block
                .terms()
                .iter()
                .fold(own, |bits, equation| bits | behind[equation].0);
            let chart = match &block.method {
                Method::General if block.variables.len() == 1 => Some(Chart::Thirds),
                Method::Conic(c) if !terms.is_zero(c[3]) => Some(Chart::Chord),
                _ => None,
            };
            corners
                .zip(chart)
                .into_iter()
                .for_each(|(corners, chart)| shape.vote(corners, free, chart));
            if block.variables.len() == block.equations.len() || own == 0 {
                let pure = matches!(block.method, Method::Linear(_)) && corners.is_some();
                // What was computed with the variable as a constant is out of date.
                terms
                    .depending(&block.terms(), &block.variables)
                    .iter()
                    .for_each(|term| drop(behind.remove(term)));
                block
                    .variables
                    .iter()
                    .for_each(|&variable| drop(behind.insert(variable, (bits, pure))));
            }
        }
        visit(used, &mut behind, &mut shape);
        for &(first, _) in &sides {
            for &(second, _) in &sides {
                shape.vote(first | second, free, Chart::Halves);
            }
        }
        shape
    }

    fn vote(&mut self, corners: u64, free: &[usize], chart: Chart) {
        if let Ok(corners) = <[usize; 3]>::try_from(members(corners, free).collect::<Vec<_>>()) {
            self.charts
                .entry((corners, chart as u8))
                .or_insert((chart, 0))
                .1 += 1;
        }
    }
}

fn members(bits: u64, free: &[usize]) -> impl Iterator<Item = usize> {
    free.iter()
        .enumerate()
        .filter(move |(place, _)| bits >> place & 1 == 1)
        .map(|(_, &index)| index)
}
