//! Which points of a drawing are declared, which are defined by others, and which are left out.
//!
//! A drawing names the far end of every ray. Such a *marker* is left out if its line has two other
//! points, since it can be put back in any figure. Lines and rays go by their earliest points, so
//! that one line has one name.

use std::collections::BTreeSet;

use super::drawing::{Drawing, Point, Way};
use super::fact::Fact;
use crate::syntax::ast::Span;

/// What the statements of a problem need of its points.
#[derive(Default)]
pub(super) struct Uses {
    /// Their places matter.
    pub pinned: BTreeSet<Point>,
    /// Only the directions of these do.
    pub directions: Vec<[Point; 2]>,
}

pub(super) struct Definition {
    pub point: Point,
    pub text: String,
    /// The points that it is built from.
    parts: Vec<Point>,
    pub fact: Fact,
    pub origin: Span,
}

pub(super) struct Layout {
    pub declared: Vec<Point>,
    /// Each after those that it uses.
    pub definitions: Vec<Definition>,
    pub markers: Vec<Point>,
}

impl Layout {
    pub(super) fn new(drawing: &Drawing, facts: &[(Fact, Span)], uses: &Uses) -> Self {
        let markers = markers(drawing, uses);
        let mut waiting: Vec<Definition> = Vec::new();
        let mut preferred = declaration_order(drawing, &markers);
        for (fact, origin) in facts {
            let is_new = waiting.iter().all(|own| own.fact != *fact);
            let fits = |(point, _, parts): &(Point, String, Vec<Point>)| {
                let is_free = |point: &Point| waiting.iter().all(|own| own.point != *point);
                let is_sound = |part: &Point| part.is_named() && !depends(&waiting, *part, *point);
                is_new && point.is_named() && is_free(point) && parts.iter().all(is_sound)
            };
            let place = |point: &Point| preferred.iter().position(|own| own == point);
            let best =
                fact.definitions().into_iter().filter(fits).max_by_key(|(point, ..)| place(point));
            waiting.extend(best.map(|(point, text, parts)| Definition {
                point,
                text,
                parts,
                fact: fact.clone(),
                origin: *origin,
            }));
        }
        preferred.retain(|point| waiting.iter().all(|own| own.point != *point));
        let mut definitions = Vec::new();
        while let Some(next) = (0..waiting.len())
            .find(|&next| waiting.iter().all(|own| !waiting[next].parts.contains(&own.point)))
        {
            definitions.push(waiting.remove(next));
        }
        Self { declared: preferred, definitions, markers }
    }

    /// The points that are not left out, the earliest first.
    pub(super) fn points(&self) -> impl Iterator<Item = Point> + '_ {
        self.declared.iter().copied().chain(self.definitions.iter().map(|own| own.point))
    }

    /// Markers come last, and centres without a name first.
    pub(super) fn rank(&self, point: Point) -> usize {
        let place = self.points().position(|own| own == point).map(|place| place + 1);
        place.unwrap_or(if point.is_named() { usize::MAX } else { 0 })
    }

    /// The two earliest points of a line, in its direction.
    pub(super) fn line(&self, drawing: &Drawing, ends: [Point; 2]) -> [Point; 2] {
        let line = drawing.line(ends);
        let earliest = |but| {
            (0..line.len()).filter(|&own| Some(own) != but).min_by_key(|&own| self.rank(line[own]))
        };
        let first = earliest(None).unwrap_or_default();
        let second = earliest(Some(first)).unwrap_or_default();
        [line[first.min(second)], line[first.max(second)]]
    }

    /// The earliest point of a ray, or else of the opposite one, and whether it is of that.
    pub(super) fn arm(&self, drawing: &Drawing, [at, end]: [Point; 2]) -> (Point, bool) {
        let others = drawing.line([at, end]).into_iter().filter(|&own| own != at);
        let arms = others.map(|own| (own, drawing.is_between([own, at, end])));
        let key = |&(own, is_opposite): &(Point, bool)| {
            (self.markers.contains(&own), is_opposite, self.rank(own))
        };
        arms.min_by_key(key).unwrap_or((end, false))
    }
}

fn depends(definitions: &[Definition], point: Point, on: Point) -> bool {
    let (mut seen, mut next) = (vec![point], 0);
    while let Some(&own) = seen.get(next) {
        let parts =
            definitions.iter().filter(|other| other.point == own).flat_map(|other| &other.parts);
        for part in parts {
            seen.extend((!seen.contains(part)).then_some(part));
        }
        next += 1;
    }
    seen.contains(&on)
}

fn markers(drawing: &Drawing, uses: &Uses) -> Vec<Point> {
    let corners = drawing.faces.iter().flat_map(|face| &face.corners);
    let edges = corners.flat_map(|corner| {
        [corner.out, corner.back].map(|way| match way {
            Way::Towards(end) => [corner.at, end],
            Way::Round { .. } => [corner.at; 2],
        })
    });
    let edges = Vec::from_iter(edges.chain(uses.directions.iter().copied()));
    let mut markers = Vec::new();
    for (place, (line, _)) in drawing.lines.iter().enumerate() {
        let is_marker = |point: &Point| {
            let mut others = drawing.lines.iter().enumerate().filter(|(other, _)| *other != place);
            let mut own = edges.iter().filter(|edge| edge.contains(point));
            !uses.pinned.contains(point)
                && !drawing
                    .circles
                    .values()
                    .any(|circle| circle.center == *point || circle.holds(*point))
                && others.all(|(_, (other, _))| !other.contains(point))
                && own.all(|[a, b]| a != b && line.contains(a) && line.contains(b))
        };
        let mut own = Vec::from_iter(line.iter().copied().filter(is_marker));
        // The one that stays is best on a ray that is measured.
        crate::sorting::Sorting::order_by_key(&mut own[..], |point| {
            uses.directions.iter().any(|edge| edge.contains(point))
        });
        own.truncate(line.len() - 2);
        markers.extend(own);
    }
    markers
}

/// Centres first, and each point between two others after them where that can be.
fn declaration_order(drawing: &Drawing, markers: &[Point]) -> Vec<Point> {
    let is_kept = |point: &Point| !markers.contains(point);
    let lines =
        drawing.lines.iter().map(|(line, _)| Vec::from_iter(line.iter().copied().filter(is_kept)));
    let lines = Vec::from_iter(lines);
    let (mut order, mut rest) =
        (Vec::new(), Vec::from_iter(drawing.points.iter().copied().filter(is_kept)));
    while !rest.is_empty() {
        let rank = |point: &Point| {
            let is_center = drawing.circles.values().any(|circle| circle.center == *point);
            let is_on_a_circle = drawing.circles.values().any(|circle| circle.holds(*point));
            let inner = lines.iter().filter(|line| line[1..line.len() - 1].contains(point));
            (!is_center, !is_on_a_circle, inner.count())
        };
        let next = (0..rest.len()).min_by_key(|&place| rank(&rest[place])).unwrap_or_default();
        order.push(rest.remove(next));
    }
    order
}
