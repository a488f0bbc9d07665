//! Choosing charts for the complete decision of signs, and racing them.
//!
//! Any chart gives the right answer. A good one makes the lengths in the statement rational.

use std::cmp::Reverse;

use num_integer::Integer;

use crate::budget;
use crate::certificate::Facts;
use crate::certificate::format::{Atlas, Frame, Move, Placement, Witness};
use crate::compile::{Node, Signs, Term, Vector};
use crate::real::Chart;
use crate::sorting::Sorting;

/// The work that the likeliest atlas gets in the first round, and its growth per round.
const FIRST_SHARE: u64 = 1_000_000;
const GROWTH: u64 = 4;
/// By how much less the second atlas gets, and so on.
const HANDICAPS: [u64; 4] = [1, 3, 6, 12];
/// The least work that is worth trying with, for the square of n if constant angles are multiples of π/n.
const ORDER_WORK: u64 = 4_000;
/// With more variables than this a decision is out of reach.
const MOST_VARIABLES: usize = 18;

/// The points that may be placed, and how the facts tie them to each other.
struct Links<'a> {
    facts: &'a Facts<'a>,
    points: Vec<(&'a String, [Term; 2])>,
    freed: Vec<String>,
    /// For each two points: 1 if the vector between them is used, and 3 if its length or
    /// an angle of its triangle is.
    strengths: Vec<Vec<usize>>,
}

/// What counts besides the lengths among the declared points.
#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    Lengths,
    Crossings,
    Angles,
}

/// A strength from which on a length is used.
const MEASURED: usize = 3;

/// The corners of the angles that are in equations.
fn equated_angles<'a>(facts: &'a Facts<'_>) -> impl Iterator<Item = [[Term; 2]; 3]> + 'a {
    let all = facts.subjects.setting.comparisons.iter();
    let equations = all.filter(|own| own.signs == Signs::ZERO && facts.entails(&own.formula));
    equations.flat_map(|own| &own.parts).map(|&(_, corners)| corners)
}

impl<'a> Links<'a> {
    /// `parts` are the terms in the facts, and `measured` those in equations and under roots.
    fn new(facts: &'a Facts<'a>, [parts, measured]: [&[Term]; 2], view: View) -> Self {
        let (setting, terms) = (facts.subjects.setting, &facts.subjects.setting.terms);
        let has = |all: &[Term], term| all.binary_search(&terms.unsigned(term).0).is_ok();
        let (mut points, mut freed) = (Vec::new(), Vec::new());
        for (label, at) in setting.points.iter().map(|(label, point)| (label, point.at)) {
            let is_new = points.iter().all(|&(_, own)| own != at);
            let is_crossing = || setting.crossings.iter().any(|own| own.at == at);
            if is_new && setting.point_of(at[0]) == Some(at) && at.iter().any(|&c| has(parts, c)) {
                points.push((label, at));
            } else if is_new
                && view == View::Crossings
                && at.iter().all(|&c| has(measured, c))
                && is_crossing()
            {
                points.push((label, at));
                freed.push(label.clone());
            }
        }
        let triangles = Vec::from_iter(equated_angles(facts).filter(|_| view == View::Angles));
        let strength = |a: [Term; 2], b: [Term; 2]| {
            let step = terms.vector(a) - terms.vector(b);
            match a != b && has(parts, step.x.term) {
                true if has(measured, step.norm().term) => MEASURED,
                _ if a != b && triangles.iter().any(|own| own.contains(&a) && own.contains(&b)) => {
                    MEASURED
                }
                is_used => usize::from(is_used),
            }
        };
        let row = |&(_, a): &(_, [Term; 2])| points.iter().map(|&(_, b)| strength(a, b)).collect();
        let mut links = Self { facts, strengths: points.iter().map(row).collect(), points, freed };
        // A length along a line is rational only if the line's own is.
        let count = links.points.len();
        for [a, b, c] in
            (0..count.pow(3)).map(|k| [k / count / count, k / count % count, k % count])
        {
            if links.strengths[a][b] == MEASURED
                && c < b
                && c != a
                && links.are_collinear([a, b, c])
            {
                (links.strengths[a][c], links.strengths[c][a]) = (MEASURED, MEASURED);
            }
        }
        links
    }

    fn vector(&self, place: usize) -> Vector<'a> {
        self.facts.subjects.setting.terms.vector(self.points[place].1)
    }

    fn are_apart(&self, a: usize, b: usize) -> bool {
        self.facts.shows(&(self.vector(a) - self.vector(b)).norm().is_nonzero())
    }

    fn are_collinear(&self, places: [usize; 3]) -> bool {
        let [a, b, c] = places;
        let crosses = |[own, a, b]: [usize; 3]| {
            let line = (self.points[a].1, (self.vector(b) - self.vector(a)).terms(), false);
            let mut crossings = self.facts.subjects.setting.crossings.iter();
            crossings.any(|known| known.at == self.points[own].1 && known.lines.contains(&line))
        };
        self.facts.shows(&Vector::area(places.map(|place| self.vector(place))).is_zero())
            || !self.freed.is_empty()
                && [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]]
                    .into_iter()
                    .any(crosses)
    }

    /// The pairs that may be the base, those from which most is measured first.
    fn bases(&self) -> Vec<[usize; 2]> {
        let (count, strengths) = (self.points.len(), &self.strengths);
        let mut pairs = Vec::from_iter((0..count).flat_map(|b| (0..b).map(move |a| [a, b])));
        pairs.order_by_key(|&[a, b]| {
            let weight = |c: usize| (strengths[a][c] + 1) * (strengths[b][c] + 1);
            let is_safe = self.are_apart(a, b) || strengths[a][b] == MEASURED;
            Reverse((is_safe, (0..count).map(weight).sum::<usize>() + 3 * strengths[a][b]))
        });
        let total = |place: usize| strengths[place].iter().sum::<usize>();
        pairs.into_iter().map(|[a, b]| if total(b) > total(a) { [b, a] } else { [a, b] }).collect()
    }

    /// The base for a point among those that are `placed`, and the chart if that is not open.
    fn footing(&self, own: usize, placed: &[usize]) -> (Vec<usize>, Option<Chart>) {
        let ties = &self.strengths[own];
        let mut near = Vec::from_iter(placed.iter().rev().copied());
        near.order_by_key(|&other| Reverse(ties[other]));
        let pairs =
            || near.iter().enumerate().flat_map(|(k, &b)| near[..k].iter().map(move |&a| [a, b]));
        if let Some(line) = pairs().find(|&[a, b]| self.are_collinear([own, a, b])) {
            return (line.into(), Some(Chart::Cartesian));
        }
        let from = near[0];
        let is_apart =
            |&to: &usize| self.are_apart(from, to) || self.strengths[from][to] == MEASURED;
        let others = near[1..].iter().copied().rev().filter(is_apart);
        match others
            .max_by_key(|&to| (ties[to], self.strengths[from][to], self.are_apart(from, to)))
        {
            _ if ties[from] == 0 => (Vec::new(), None),
            // The base keeps the order of placing, so that the frame's own is the simplest.
            Some(to) if ties[to] == ties[from] => (vec![to, from], None),
            to => ([from].into_iter().chain(to).collect(), Some(Chart::Polar)),
        }
    }

    /// With the frame on `base`. The next point is always the one that is most tied to the others.
    fn atlas(&self, base: [usize; 2], chart: Chart) -> Atlas {
        let name = |place: usize| self.points[place].0.clone();
        let frames = [(2, true), (2, false), (1, false)].into_iter();
        let frames = frames.filter(|&(_, unit)| !unit || self.are_apart(base[0], base[1]));
        let mut frames = frames.map(|(count, unit)| Frame {
            points: base[..count].iter().copied().map(name).collect(),
            unit,
            ..Frame::default()
        });
        let frame = frames.find(|frame| frame.keeps(self.facts)).unwrap_or_default();
        let (mut placed, mut points) = (base.to_vec(), Vec::new());
        loop {
            let left = (0..self.points.len()).rev().filter(|own| !placed.contains(own));
            let next = left.map(|own| (own, self.footing(own, &placed))).max_by_key(
                |(own, (base, fixed))| {
                    let ties = base.iter().map(|&other| self.strengths[*own][other]);
                    (*fixed == Some(Chart::Cartesian), ties.sum::<usize>())
                },
            );
            let Some((own, (base, fixed))) = next else {
                return Atlas { freed: self.freed.clone(), frame, points };
            };
            let chart = fixed.filter(|_| chart != Chart::Cartesian).unwrap_or(chart);
            let base = Vec::from_iter(base.into_iter().map(name));
            points.extend((!base.is_empty()).then(|| Placement { point: name(own), base, chart }));
            placed.push(own);
        }
    }
}

/// The atlases that are worth a try, the likeliest first.
pub(super) fn atlases(facts: &Facts<'_>) -> Vec<Atlas> {
    let terms = &facts.subjects.setting.terms;
    let parts = terms.below(facts.atoms().map(|atom| atom.term), |_| false);
    let such = |wanted: fn(&Node) -> bool| {
        parts.iter().copied().filter(move |&t| terms.with_node(t, wanted))
    };
    if such(|node| matches!(node, Node::Variable(_))).count() > MOST_VARIABLES {
        return Vec::new();
    }
    let roots = Vec::from_iter(such(|node| matches!(node, Node::Sqrt { .. })));
    let equations = facts.literals.iter().filter(|&(_, &signs)| signs == Signs::ZERO);
    let equations = terms.below(equations.map(|(&term, _)| term), |_| false);
    let measured = terms.below(roots.iter().chain(&equations).copied(), |_| false);
    let has_lengths = equations.iter().any(|&part| matches!(terms.node(part), Node::Norm(..)));
    let charts = match (roots.is_empty(), has_lengths) {
        (false, _) => [Chart::Tangents, Chart::Halves, Chart::Cartesian, Chart::Polar],
        (true, true) => [Chart::Polar, Chart::Halves, Chart::Cartesian, Chart::Tangents],
        (true, false) => [Chart::Cartesian, Chart::Halves, Chart::Polar, Chart::Tangents],
    };
    let mut tries = vec![(View::Lengths, 0, charts[0])];
    if !equations.is_empty() {
        tries.push((View::Crossings, 0, charts[0]));
    }
    let plain = Links::new(facts, [&parts, &measured], View::Lengths);
    if equated_angles(facts).nth(1).is_some() && plain.points.len() > 3 {
        tries.insert(if has_lengths { tries.len() } else { 0 }, (View::Angles, 0, Chart::Halves));
    }
    tries.extend(
        [(0, 1), (1, 0), (0, 2), (0, 3)].map(|(base, chart)| (View::Lengths, base, charts[chart])),
    );
    let mut all = Vec::new();
    for (view, base, chart) in tries {
        let links = match view {
            View::Lengths => &plain,
            _ => &Links::new(facts, [&parts, &measured], view),
        };
        let atlas = links.bases().get(base).map(|&own| links.atlas(own, chart));
        all.extend(atlas.filter(|atlas| !all.contains(atlas)));
    }
    if all.is_empty() {
        let points = plain.points.iter().map(|(name, _)| String::clone(name)).collect();
        let frame = Some(Frame { points, ..Frame::default() }).filter(|own| own.keeps(facts));
        all.push(Atlas { freed: Vec::new(), frame: frame.unwrap_or_default(), points: Vec::new() });
    }
    all
}

/// What `decide` comes to on the first atlas to finish, within about this much work on each.
pub(super) fn race<T>(
    atlases: &[Atlas],
    work: u64,
    mut decide: impl FnMut(&Atlas) -> Option<T>,
) -> Option<T> {
    let mut share = if atlases.len() > 1 { FIRST_SHARE.min(work) } else { work };
    loop {
        for (place, atlas) in atlases.iter().enumerate() {
            let own = share / HANDICAPS[place.min(HANDICAPS.len() - 1)];
            if let Some(result) = budget::attempt(own, || decide(atlas)) {
                return result;
            }
        }
        (share < work).then_some(())?;
        share = share.saturating_mul(GROWTH).min(work);
    }
}

/// A figure, and the dimension of the family that it seems to be in.
pub(super) struct Found {
    pub witness: Witness,
    pub freedom: usize,
    /// Its family has no freedom but the motions of the whole figure.
    pub is_isolated: bool,
}

/// The move that closes a case, or else a figure of it, if that much work finds out which.
pub(super) fn by_signs(facts: &Facts<'_>, work: u64) -> Option<Result<Move, Found>> {
    let terms = &facts.subjects.setting.terms;
    let turn = |term| match terms.node(term) {
        Node::Cosine(turn) => *turn.denom(),
        _ => 1,
    };
    let parts = terms.below(facts.atoms().map(|atom| atom.term), |_| false);
    let order = parts.into_iter().fold(1, |order: i64, part| order.lcm(&turn(part)).min(1 << 20));
    (order.unsigned_abs().pow(2) * ORDER_WORK <= work).then_some(())?;
    race(&atlases(facts), work, |atlas| {
        Some(match facts.decide(atlas).ok()? {
            Ok(known) => Ok(Move::Real { atlas: atlas.clone(), known }),
            Err(solution) => {
                let motions = [0, 2, 3][atlas.frame.points.len()] + usize::from(atlas.frame.unit);
                let (freedom, is_isolated) = (solution.freedom + motions, solution.freedom == 0);
                let witness = Witness::of_solution(facts.subjects, solution)?;
                Err(Found { witness, freedom, is_isolated })
            }
        })
    })
}
