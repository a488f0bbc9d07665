//! The theorems about circles: their angles, secants and tangents.

use super::laws::Law;
use super::sheet::{Relation, Sheet};
use crate::explain::deduce::{arranged, pairs};
use crate::explain::fact::{Pair, Point};

impl Sheet<'_> {
    pub(super) fn add_circles(&mut self) {
        for round in 0..self.rounds.len() {
            self.in_a_circle(round);
            let (center, points) = (self.rounds[round].center, self.rounds[round].points.clone());
            for p in
                self.diagram.points().filter(|own| !points.contains(own) && Some(*own) != center)
            {
                self.at_secants(center, &points, p);
            }
            self.in_cyclic_quadrilaterals(&points);
        }
    }

    fn in_cyclic_quadrilaterals(&mut self, points: &[Point]) {
        let diagram = self.diagram;
        let cross = |&[[a, c], [b, d]]: &[Pair; 2]| {
            diagram.are_apart(&[a, b, c, d])
                && diagram.opens_left(0, [a, b, c]) != diagram.opens_left(0, [a, d, c])
        };
        for [[a, c], [b, d]] in pairs(&Vec::from_iter(pairs(points))).filter(cross) {
            let product = |one, other| format!("{} * {}", self.length(one), self.length(other));
            let text = format!(
                "{} = {} + {}",
                product([a, c], [b, d]),
                product([a, b], [c, d]),
                product([b, c], [d, a])
            );
            self.relate(&text, Law::Ptolemy.at(&[a, b, c, d]), &[]).map(Relation::advanced);
        }
    }

    fn at_secants(&mut self, center: Option<Point>, points: &[Point], p: Point) {
        let is_secant =
            |&ends: &Pair| self.line(ends).is_some_and(|own| self.lines[own].contains(&p));
        let product = |[a, b]: Pair| format!("{} * {}", self.length([p, a]), self.length([p, b]));
        let products = Vec::from_iter(pairs(points).filter(is_secant).map(product));
        for [one, other] in pairs(&Vec::from_iter(&products)) {
            self.relate(&format!("{one} = {other}"), Law::Secants.at(&[p]), &[]);
        }
        let tangent = |&t: &Point| Some((t, self.right_angle([center?, t, p])?));
        let tangents = Vec::from_iter(points.iter().filter_map(tangent));
        for [(s, one), (t, other)] in pairs(&tangents) {
            self.relate(&self.equal([p, s], [p, t]), Law::TwoTangents.at(&[p]), &[one, other]);
        }
        for (&(t, right), product) in
            tangents.iter().flat_map(|t| products.iter().map(move |own| (t, own)))
        {
            let text = format!("{}^2 = {product}", self.length([p, t]));
            self.relate(&text, Law::TangentSecant.at(&[p]), &[right]);
        }
    }

    fn in_a_circle(&mut self, round: usize) {
        let (center, points) = (self.rounds[round].center, self.rounds[round].points.clone());
        let diagram = self.diagram;
        for [a, b] in pairs(&points) {
            let others =
                Vec::from_iter(points.iter().copied().filter(|&c| diagram.is_proper([a, b, c])));
            let is_same_side =
                |c, d| diagram.opens_left(0, [a, c, b]) == diagram.opens_left(0, [a, d, b]);
            for [c, d] in pairs(&others) {
                let (at_c, at_d) = (self.angle([a, c, b]), self.angle([a, d, b]));
                match is_same_side(c, d) {
                    true => {
                        self.relate(&format!("{at_c} = {at_d}"), Law::Inscribed.at(&[a, b]), &[])
                    }
                    false => self.relate(&format!("{at_c} + {at_d} = 180°"), Law::Cyclic, &[]),
                };
            }
            let Some(o) = center else { continue };
            for &c in &others {
                let (inscribed, central) = (self.angle([a, c, b]), self.angle([a, o, b]));
                let twice = Law::Central;
                match self.is_between([a, o, b]) {
                    true => {
                        self.relate(&format!("{inscribed} = 90°"), Law::Semicircle.at(&[a, b]), &[])
                    }
                    false if is_same_side(c, o) => {
                        self.relate(&format!("{central} = 2 * {inscribed}"), twice, &[])
                    }
                    false => {
                        self.relate(&format!("360° - {central} = 2 * {inscribed}"), twice, &[])
                    }
                };
            }
        }
        let Some(o) = center else { return };
        for [a, b] in arranged(&points) {
            for t in diagram.points() {
                let Some(lemma) = self.right_angle([o, a, t]) else { continue };
                for &c in &points {
                    if diagram.is_proper([a, b, c])
                        && diagram.opens_left(0, [t, a, b]) != diagram.opens_left(0, [c, a, b])
                    {
                        let text = format!("{} = {}", self.angle([t, a, b]), self.angle([a, c, b]));
                        self.relate(&text, Law::TangentChord, &[lemma]);
                    }
                }
            }
        }
    }
}
