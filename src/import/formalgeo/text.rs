//! Writes the hypotheses of a problem, each once.
//!
//! Invariant: a fact is left out only if it is a definition, or follows from those that are written
//! by no more than the rules for parallel and perpendicular lines.

use std::cmp::Ordering::{Greater, Less};
use std::collections::BTreeSet;

use super::drawing::{Drawing, Point, joined, listed};
use super::fact::Fact;
use super::layout::Layout;
use super::orientation::{self, Triple, Turns, corners, triples};
use crate::import::writer::Writer;
use crate::syntax::ast::Span;

/// Lines in classes of parallel and perpendicular ones.
#[derive(Default)]
struct Directions {
    /// Each line, with the first of its class and whether it is perpendicular to that.
    lines: Vec<([Point; 2], usize, bool)>,
}

impl Directions {
    fn class(&mut self, mut line: [Point; 2]) -> (usize, bool) {
        line.sort_unstable();
        let place = self.lines.iter().position(|own| own.0 == line).unwrap_or(self.lines.len());
        if place == self.lines.len() {
            self.lines.push((line, place, false));
        }
        (self.lines[place].1, self.lines[place].2)
    }

    /// Notes that two lines are parallel or perpendicular, and says whether that is news.
    fn relate(&mut self, lines: [[Point; 2]; 2], is_across: bool) -> bool {
        let [(first, a), (second, b)] = lines.map(|line| self.class(line));
        let turn = a ^ b ^ is_across;
        for (_, class, is_across) in
            self.lines.iter_mut().filter(|own| own.1 == second && first != second)
        {
            (*class, *is_across) = (first, *is_across ^ turn);
        }
        first != second || turn
    }
}

pub(super) struct Text<'a> {
    pub drawing: &'a Drawing,
    pub layout: &'a Layout,
    pub turns: &'a Turns,
    pub writer: &'a mut Writer,
}

impl Text<'_> {
    fn assume(&mut self, formulas: &[String], origin: Span) {
        for some in formulas.chunks(4) {
            self.writer.write(&format!("assume {}", some.join(", ")), origin);
        }
    }

    pub(super) fn points(&mut self, whole: Span) {
        let Self { drawing, layout, .. } = *self;
        if !layout.markers.is_empty() {
            let text =
                format!("# Left out, since they only mark directions: {}", joined(&layout.markers));
            self.writer.write(&text, whole);
        }
        for (name, circle) in drawing.circles.iter().filter(|(_, own)| !own.center.is_named()) {
            self.writer.write(&format!("circle {name}"), circle.origin);
        }
        if !layout.declared.is_empty() {
            let keyword = if layout.declared.len() == 1 { "point" } else { "points" };
            self.writer.write(&format!("{keyword} {}", joined(&layout.declared)), whole);
        }
        for definition in &layout.definitions {
            self.writer
                .write(&format!("{} = {}", definition.point, definition.text), definition.origin);
        }
    }

    /// `middles` are the midpoints among the facts, each between its ends.
    pub(super) fn incidences(&mut self, middles: &[Triple]) {
        let Self { drawing, layout, .. } = *self;
        let is_middle =
            |[a, m, b]: Triple| middles.contains(&[a, m, b]) || middles.contains(&[b, m, a]);
        for (name, circle) in &drawing.circles {
            let (center, mut points) = (circle.center, Vec::new());
            for point in layout.points().filter(|&point| circle.holds(point)) {
                let is_opposite = points.iter().any(|&other| is_middle([other, center, point]));
                points.extend((!is_opposite).then_some(point));
            }
            let definition = match points.first() {
                _ if !center.is_named() => String::new(),
                Some(_) => format!("{name} = circle({center}, {})", points.remove(0)),
                None => {
                    format!("unknowns radius_{0}\n{name} = circle({center}, radius_{0})", name.0)
                }
            };
            self.writer.write(&definition, circle.origin);
            self.assume(
                &Vec::from_iter(points.iter().map(|point| format!("{point} on {name}"))),
                circle.origin,
            );
        }
        for (line, origin) in &drawing.lines {
            let (mut placed, mut formulas) = (BTreeSet::new(), Vec::new());
            for place in
                layout.points().filter_map(|point| line.iter().position(|&own| own == point))
            {
                placed.insert(place);
                let order = Vec::from_iter(placed.iter().map(|&own| line[own]));
                let middle =
                    placed.range(..place).count().min(order.len().saturating_sub(2)).max(1);
                if let Some(&[a, m, b]) = order.get(middle - 1..middle + 2)
                    && !is_middle([a, m, b])
                {
                    formulas.push(format!("between({a}, {m}, {b})"));
                }
            }
            self.assume(&formulas, *origin);
        }
    }

    /// The turns that the drawing fixes, and those of the `wanted` triples, which follow from them.
    pub(super) fn senses(&mut self, wanted: &[Triple], whole: Span) {
        let Self { drawing, layout, turns, .. } = *self;
        let (mut written, mut formulas) = (BTreeSet::new(), Vec::new());
        let mut state = |polygon: &[Point]| {
            let fresh =
                Vec::from_iter(triples(polygon).filter(|own| !written.contains(&rotated(*own))));
            written.extend(fresh.iter().copied().map(rotated));
            formulas
                .extend((!fresh.is_empty()).then(|| format!("anticlockwise({})", listed(polygon))));
        };
        let earliest = |triple: Triple| turns.earliest(triple, |point| layout.rank(point));
        let (polygons, triangles): (Vec<_>, Vec<_>) =
            turns.stated.iter().partition(|own| own.len() > 3);
        polygons.iter().for_each(|polygon| state(polygon));
        let mut covered =
            BTreeSet::from_iter(polygons.iter().flat_map(|own| triples(own)).map(earliest));
        for &[a, b, c] in wanted {
            let triple = match turns.of([a, b, c]) {
                Some(Greater) => [a, b, c],
                Some(Less) => [c, b, a],
                _ => continue,
            };
            covered.insert(earliest(triple));
            state(&triple);
        }
        for triple in triangles.iter().map(|own| earliest([own[0], own[1], own[2]])) {
            if covered.insert(triple) {
                state(&triple);
            }
        }
        self.assume(&formulas, whole);
        for face in &drawing.faces {
            let simple =
                orientation::polygon(face, drawing).and_then(|own| simplicity(&own, turns));
            self.assume(simple.as_slice(), face.origin);
        }
    }

    pub(super) fn facts(&mut self, facts: &[(Fact, Span)]) {
        let Self { drawing, layout, turns, .. } = *self;
        let (mut directions, mut written) = (Directions::default(), BTreeSet::new());
        let lines =
            |[a, b, c, d]: [Point; 4]| [[a, b], [c, d]].map(|ends| layout.line(drawing, ends));
        let is_defining = |fact: &Fact| layout.definitions.iter().any(|own| own.fact == *fact);
        for (fact, _) in facts.iter().filter(|(fact, _)| is_defining(fact)) {
            fact.directions()
                .into_iter()
                .for_each(|(ends, is_across)| _ = directions.relate(lines(ends), is_across));
        }
        for (fact, origin) in facts.iter().filter(|(fact, _)| !is_defining(fact)) {
            let news = fact
                .directions()
                .into_iter()
                .map(|(ends, is_across)| directions.relate(lines(ends), is_across));
            let news = Vec::from_iter(news);
            let mut formulas = Vec::new();
            if news.is_empty() || news.contains(&true) || matches!(fact, Fact::Quarter(_)) {
                formulas.push(fact.formula(|ends| layout.line(drawing, ends)));
            }
            if let Fact::Parallel(ends) = fact {
                let [[a, b], [c, d]] = lines(*ends);
                let is_apart = !drawing.line([a, b]).iter().any(|own| [c, d].contains(own));
                let is_open = is_apart && turns.of([a, b, c]).is_none();
                formulas.extend(is_open.then(|| format!("same_side({b}, {d}, {a}{c})")));
            }
            formulas.retain(|formula| written.insert(formula.clone()));
            self.assume(&formulas, *origin);
        }
    }
}

/// A triple with its least point first, and the same turn.
pub(super) fn rotated(mut triple: Triple) -> Triple {
    let least = (0..3).min_by_key(|&place| triple[place]).unwrap_or_default();
    triple.rotate_left(least);
    triple
}

/// What is left to say of a face for it to be simple and anticlockwise. Of one with five corners or
/// more, only the second is said.
pub(super) fn simplicity(polygon: &[Point], turns: &Turns) -> Option<String> {
    let corners = Vec::from_iter(corners(polygon));
    let [a, b, c, d] = corners[..] else {
        let is_open = corners.iter().any(|&own| turns.of(own).is_none());
        return is_open.then(|| format!("signed_area({}) > 0", listed(polygon)));
    };
    let halves = [[a, c], [b, d]].map(|half| {
        let open = half.iter().filter(|&&own| turns.of(own) != Some(Greater));
        Vec::from_iter(open.map(|own| format!("anticlockwise({})", listed(own)))).join(" and ")
    });
    halves.iter().all(|half| !half.is_empty()).then(|| halves.join(" or "))
}
