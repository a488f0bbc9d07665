//! The theorems about areas. They are offered only if the statement mentions one.

use super::laws::Law;
use super::sheet::{LemmaId, Quantity, Relation, Sheet, sides};
use crate::explain::fact::{Pair, Point, Triple, turned};

impl Sheet<'_> {
    pub(super) fn add_areas(&mut self) {
        let stated = self.quantities.keys().take(self.stated);
        let stated = stated.filter_map(|own| {
            if let Quantity::Area(corners) = own { Some(corners.clone()) } else { None }
        });
        let stated = Vec::from_iter(stated);
        for triangle in self.triangles().into_iter().filter(|_| !stated.is_empty()) {
            (0..3).for_each(|start| self.of_a_triangle(turned(triangle, start)));
        }
        stated.iter().filter(|own| own.len() > 3).for_each(|own| self.of_a_polygon(own));
    }

    /// The segments that are as long as a point is far from a line, and what shows that.
    fn heights(&mut self, apex: Point, base: Pair) -> Vec<(String, Vec<LemmaId>)> {
        let (mut all, Some(line)) = (Vec::new(), self.line(base)) else {
            return Vec::new();
        };
        for (top, foot) in self
            .diagram
            .points()
            .flat_map(|top| self.lines[line].clone().into_iter().map(move |foot| (top, foot)))
            .collect::<Vec<_>>()
        {
            let level = self.parallel([apex, top], base);
            let other = if base[0] == foot { base[1] } else { base[0] };
            if (top == apex || level.is_some())
                && let Some(right) = self.right_angle([top, foot, other])
            {
                all.push((self.length([top, foot]), level.into_iter().chain([right]).collect()));
            }
        }
        all
    }

    fn of_a_triangle(&mut self, [a, b, c]: Triple) {
        let (area, base) = (self.area(&[a, b, c]), self.length([b, c]));
        for (height, lemmas) in self.heights(a, [b, c]) {
            self.relate(&format!("{area} = {base} * {height} / 2"), Law::Height, &lemmas);
        }
        if !self.is_right([b, a, c]) {
            let (ab, ac, angle) = (self.length([a, b]), self.length([a, c]), self.angle([b, a, c]));
            let text = format!("{area} = {ab} * {ac} * sin({angle}) / 2");
            self.relate(&text, Law::SineArea, &[]).map(Relation::advanced);
        }
        for d in self.diagram.points() {
            if self.is_between([b, d, c]) {
                let parts = [b, c].map(|end| self.area(&[a, end, d]));
                self.relate(&format!("{area} = {} + {}", parts[0], parts[1]), Law::Areas, &[]);
                for (part, end) in parts.iter().zip([b, c]) {
                    let text = format!("{part} / {area} = {} / {base}", self.length([end, d]));
                    self.relate(&text, Law::OneHeight, &[]);
                }
            } else if let Some(lemma) = self.parallel([a, d], [b, c]) {
                let text = format!("{area} = {}", self.area(&[d, b, c]));
                self.relate(&text, Law::OneBase, &[lemma]);
            }
        }
    }

    fn of_a_polygon(&mut self, corners: &[Point]) {
        let area = self.area(corners);
        for apex in self.diagram.points() {
            let fan = sides(corners).map(|[a, b]| [apex, a, b]);
            let parts = Vec::from_iter(
                fan.filter(|&own| self.diagram.is_proper(own)).map(|own| self.area(&own)),
            );
            self.relate(&format!("{area} = {}", parts.join(" + ")), Law::Areas, &[]);
        }
        let &[a, b, c, d] = corners else { return };
        for [a, b, c, d] in [[a, b, c, d], [b, c, d, a], [c, d, a, b], [d, a, b, c]] {
            let Some(bases) = self.parallel([a, b], [c, d]) else { continue };
            let (ab, cd, legs) =
                (self.length([a, b]), self.length([c, d]), self.parallel([b, c], [d, a]));
            for (height, lemmas) in self.heights(d, [a, b]) {
                let lemmas = Vec::from_iter(lemmas.into_iter().chain([bases]).chain(legs));
                match legs {
                    Some(_) => self.relate(
                        &format!("{area} = {ab} * {height}"),
                        Law::ParallelogramArea,
                        &lemmas,
                    ),
                    None => self.relate(
                        &format!("{area} = ({ab} + {cd}) * {height} / 2"),
                        Law::TrapezoidArea,
                        &lemmas,
                    ),
                };
            }
        }
        for p in self.diagram.points() {
            if self.is_between([a, p, c])
                && self.is_between([b, p, d])
                && let Some(right) = self.right_angle([a, p, b])
            {
                let text =
                    format!("{area} = {} * {} / 2", self.length([a, c]), self.length([b, d]));
                self.relate(&text, Law::Orthodiagonal, &[right]);
            }
        }
    }
}
