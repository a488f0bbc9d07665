//! Which way three points of a drawing turn.
//!
//! The faces, lines and circles of a drawing fix many turns. Those that say something new are
//! stated as hypotheses, and the rest follow from them in every figure. The rules are those of
//! oriented triples (Knuth, "Axioms and Hulls", 1992, §1), and that the edges at a point follow each
//! other in the order of the faces between them.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::BTreeMap;

use super::drawing::{Drawing, Face, Point, Way};

pub(super) type Triple = [Point; 3];

/// A triple in order, and whether that reverses it.
fn sorted(mut triple: Triple) -> (Triple, bool) {
    let [a, b, c] = triple;
    triple.sort_unstable();
    (triple, (a > b) ^ (a > c) ^ (b > c))
}

/// The ways out of a point, in anticlockwise order.
struct Fan {
    at: Point,
    ways: Vec<Way>,
    /// The order comes from the faces, and does not follow from what is stated.
    is_drawn: bool,
}

#[derive(Default)]
pub(super) struct Turns {
    points: Vec<Point>,
    /// `Greater` is anticlockwise.
    known: BTreeMap<Triple, Ordering>,
    /// The triples that turn as one does, or the other way.
    alike: BTreeMap<Triple, Vec<(Triple, bool)>>,
    fans: Vec<Fan>,
    /// Triangles and convex polygons that are to be stated as anticlockwise.
    pub stated: Vec<Vec<Point>>,
}

impl Turns {
    pub(super) fn new(drawing: &Drawing) -> Self {
        let mut turns = Self { points: drawing.points.clone(), ..Self::default() };
        let centers = drawing.circles.values().map(|circle| circle.center);
        turns.points.extend(centers.filter(|center| !center.is_named()));
        for (line, _) in &drawing.lines {
            for point in turns.points.clone().into_iter().filter(|point| !line.contains(point)) {
                pairs(line).for_each(|[a, b]| turns.link([a, b, point], [line[0], line[1], point]));
            }
            triples(line).for_each(|triple| turns.derive(triple, Equal));
        }
        for circle in drawing.circles.values() {
            for order in circle.orders.iter().filter(|order| order.len() > 2) {
                let ways = Vec::from_iter(order.iter().copied().map(Way::Towards));
                let from = |start| [&ways[start..], &ways[..start]].concat();
                let fan = |start| Fan { at: circle.center, ways: from(start), is_drawn: false };
                turns.fans.extend((0..ways.len()).map(fan));
            }
        }
        let mut next = BTreeMap::new();
        for corner in drawing.faces.iter().flat_map(|face| &face.corners) {
            let [out, back] = [corner.out, corner.back].map(|way| drawing.plain(corner.at, way));
            next.entry((corner.at, out)).or_insert(back);
        }
        for &(at, first) in next.keys() {
            let mut ways = vec![first];
            while let Some(way) =
                next.get(&(at, ways[ways.len() - 1])).filter(|way| !ways.contains(way))
            {
                ways.push(*way);
            }
            turns.fans.push(Fan { at, ways, is_drawn: true });
        }
        turns
    }

    pub(super) fn of(&self, triple: Triple) -> Option<Ordering> {
        let (key @ [a, b, c], is_reversed) = sorted(triple);
        let turn = if a == b || b == c { Equal } else { *self.known.get(&key)? };
        Some(if is_reversed { turn.reverse() } else { turn })
    }

    /// Of the triples that turn as this one does in every figure, that of the least ranks.
    pub(super) fn earliest(&self, triple: Triple, rank: impl Fn(Point) -> usize) -> Triple {
        let (mut class, mut next) = (vec![sorted(triple)], 0);
        while let Some(&(key, is_reversed)) = class.get(next) {
            for &(other, differs) in self.alike.get(&key).into_iter().flatten() {
                let is_new = class.iter().all(|own| own.0 != other);
                class.extend(is_new.then_some((other, is_reversed ^ differs)));
            }
            next += 1;
        }
        let ranks = |&(key, _): &(Triple, bool)| {
            let mut ranks = key.map(&rank);
            ranks.sort_unstable();
            ranks.reverse();
            ranks
        };
        let ([a, b, c], is_reversed) =
            class.into_iter().min_by_key(ranks).unwrap_or(sorted(triple));
        if is_reversed { [a, c, b] } else { [a, b, c] }
    }

    /// Notes that two triples turn the same way in every figure.
    pub(super) fn link(&mut self, one: Triple, other: Triple) {
        let ((a, first), (b, second)) = (sorted(one), sorted(other));
        if [a, b].iter().all(|[p, q, r]| p != q && q != r) && a != b {
            self.alike.entry(a).or_default().push((b, first ^ second));
            self.alike.entry(b).or_default().push((a, first ^ second));
        }
    }

    /// Notes a turn that follows from the hypotheses. Of two that disagree the first is kept.
    pub(super) fn derive(&mut self, triple: Triple, turn: Ordering) {
        let reversed =
            |turn: Ordering, is_reversed| if is_reversed { turn.reverse() } else { turn };
        let (key, is_reversed) = sorted(triple);
        let mut pending = vec![(key, reversed(turn, is_reversed))];
        while let Some((key, turn)) = pending.pop() {
            if self.of(key).is_none() {
                self.known.insert(key, turn);
                let alike = self.alike.get(&key).into_iter().flatten();
                pending.extend(
                    alike.map(|&(other, is_reversed)| (other, reversed(turn, is_reversed))),
                );
            }
        }
    }

    /// States that a triangle or a convex polygon is anticlockwise, unless that is known.
    pub(super) fn state(&mut self, polygon: &[Point]) {
        if triples(polygon).any(|triple| self.of(triple) != Some(Greater)) {
            triples(polygon).for_each(|triple| self.derive(triple, Greater));
            self.stated.push(polygon.to_vec());
        }
    }

    /// States a turn if nothing is known of it, and says whether that was so.
    pub(super) fn suppose(&mut self, triple: Triple) -> bool {
        let is_open = self.of(triple).is_none();
        if is_open {
            self.state(&triple);
        }
        is_open
    }

    /// Applies the rules until they give nothing new.
    pub(super) fn close(&mut self, drawing: &Drawing) {
        loop {
            let before = self.known.len();
            self.by_areas();
            for fan in std::mem::take(&mut self.fans) {
                self.by_fan(&fan, drawing);
                self.fans.push(fan);
            }
            drawing.faces.iter().for_each(|face| self.by_face(face, drawing));
            if self.known.len() == before {
                return;
            }
        }
    }

    /// The signed areas of ABC, BAD, CBD and ACD add up to zero.
    fn by_areas(&mut self) {
        let points = self.points.clone();
        for (last, &d) in points.iter().enumerate() {
            for [a, b, c] in triples(&points[..last]) {
                let four = [[a, b, c], [b, a, d], [c, b, d], [a, c, d]];
                let turns = four.map(|triple| self.of(triple));
                let count = |turn| turns.iter().filter(|&&own| own == turn).count();
                let turn = match (count(None), count(Some(Greater)), count(Some(Less))) {
                    (1, 1.., 0) => Less,
                    (1, 0, 1..) => Greater,
                    _ => continue,
                };
                four.into_iter().for_each(|triple| self.derive(triple, turn));
            }
        }
    }

    /// Within a sweep of at most 180°, each part is less than 180°.
    fn by_fan(&mut self, &Fan { at, ref ways, is_drawn }: &Fan, drawing: &Drawing) {
        let is_narrow = |last: &Way| match (ways[0], *last) {
            (Way::Towards(a), Way::Towards(b)) => {
                drawing.is_between([a, at, b]) || self.of([at, a, b]) == Some(Greater)
            }
            (Way::Round { circle, .. }, Way::Round { circle: other, .. }) => circle == other,
            _ => false,
        };
        let end = ways[1..].iter().rposition(is_narrow).map_or(0, |last| last + 2);
        let rays = Vec::from_iter(ways[..end].iter().filter_map(|way| match way {
            Way::Towards(end) => Some(*end),
            Way::Round { .. } => None,
        }));
        for place in (1..rays.len()).filter(|_| is_drawn) {
            for from in [rays[0], rays[place - 1]] {
                self.suppose([from, rays[place], at]);
            }
        }
        pairs(&rays).for_each(|[a, b]| self.derive([at, a, b], Greater));
    }

    /// A simple polygon has three convex corners, and is convex if all are.
    fn by_face(&mut self, face: &Face, drawing: &Drawing) {
        let Some(polygon) = polygon(face, drawing) else {
            return;
        };
        let corners: Vec<Triple> = corners(&polygon).collect();
        let others = Vec::from_iter(corners.iter().filter(|own| self.of(**own) != Some(Less)));
        if polygon.len() == 3 {
            self.suppose(corners[0]);
        } else if others.len() == 3 {
            others.into_iter().for_each(|&corner| _ = self.suppose(corner));
        } else if corners.iter().all(|&corner| self.of(corner) == Some(Greater)) {
            match polygon.len() {
                4 => {}
                _ if triples(&polygon).all(|own| self.of(own).is_some()) => {}
                _ => self.state(&polygon),
            }
        }
    }
}

/// A face as a simple polygon without straight corners. A triangle may have hollow arcs for sides.
pub(super) fn polygon(face: &Face, drawing: &Drawing) -> Option<Vec<Point>> {
    let is_straight = |at, ways: [Way; 2]| match ways {
        [Way::Towards(a), Way::Towards(b)] => drawing.is_between([a, at, b]),
        [Way::Round { circle, .. }, Way::Round { circle: other, .. }] => circle == other,
        _ => false,
    };
    let corners = face.corners.iter().filter(|own| !is_straight(own.at, [own.back, own.out]));
    let polygon = Vec::from_iter(corners.map(|corner| corner.at));
    let is_side = |way| match way {
        Way::Towards(_) => true,
        Way::Round { anticlockwise, .. } => !anticlockwise && polygon.len() == 3,
    };
    let is_simple = pairs(&polygon).all(|[a, b]| a != b) && polygon.len() > 2;
    (face.is_closed && is_simple && face.corners.iter().all(|own| is_side(own.out)))
        .then_some(polygon)
}

pub(super) fn corners(polygon: &[Point]) -> impl Iterator<Item = Triple> + '_ {
    (0..polygon.len()).map(|place| [0, 1, 2].map(|step| polygon[(place + step) % polygon.len()]))
}

pub(super) fn pairs(points: &[Point]) -> impl Iterator<Item = [Point; 2]> + '_ {
    (0..points.len()).flat_map(move |b| (0..b).map(move |a| [points[a], points[b]]))
}

pub(super) fn triples(points: &[Point]) -> impl Iterator<Item = Triple> + '_ {
    (0..points.len()).flat_map(move |c| pairs(&points[..c]).map(move |[a, b]| [a, b, points[c]]))
}
