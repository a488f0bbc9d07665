//! The theorems about angles: at a point, in polygons and at parallels.
//!
//! Where a theorem has several forms, according to how the points lie, each is offered and the
//! figures keep the one that fits.

use super::laws::{Citation, Law};
use super::sheet::{LemmaId, Sheet};
use crate::explain::deduce::{pairs, triples};
use crate::explain::diagram::decimal;
use crate::explain::fact::{Domain, Fact, Point, Triple, turned};
use crate::explain::notation::in_words;

impl Sheet<'_> {
    pub(super) fn add_angles(&mut self) {
        self.given_angles();
        self.diagram.points().for_each(|vertex| self.at_a_point(vertex));
        self.in_polygons();
        self.at_parallels();
    }

    pub(super) fn triangles(&self) -> Vec<Triple> {
        triples(&Vec::from_iter(self.diagram.points()))
            .filter(|&own| self.diagram.is_proper(own))
            .collect()
    }

    /// One point of each ray that leaves a vertex along a line.
    fn rays(&self, vertex: Point, line: &[Point]) -> Vec<Point> {
        let is_first =
            |&own: &Point| self.diagram.is_apart([vertex, own]) && self.ray(vertex, own) == own;
        line.iter().copied().filter(is_first).collect()
    }

    fn given_angles(&mut self) {
        for given in self.givens.clone() {
            let Fact::Linear(equation) = &given.fact else { continue };
            let corners =
                equation.terms.iter().map(|own| own.0.as_corner().filter(|_| own.1.abs() == 1));
            match (equation.as_turn(), corners.collect::<Option<Vec<_>>>().as_deref()) {
                _ if equation.domain != Domain::Angles => {}
                (Some(both), _) => {
                    let [Some(l), Some(m)] = both.map(|own| self.line(own)) else { continue };
                    let (l, m) = (self.lines[l].clone(), self.lines[m].clone());
                    let words = in_words(&self.names.fact(&given.fact));
                    let reason = if given.reason == "given" { words } else { given.reason };
                    for &vertex in l.iter().filter(|own| m.contains(own) && l != m) {
                        for a in self.rays(vertex, &l) {
                            for b in self.rays(vertex, &m) {
                                self.state(
                                    &format!("{} = 90°", self.angle([a, vertex, b])),
                                    reason.clone(),
                                );
                            }
                        }
                    }
                }
                (_, Some(&[one, other])) if equation.constant == 0.into() && !given.is_pictured => {
                    self.state(
                        &format!("{} = {}", self.angle(one), self.angle(other)),
                        given.reason,
                    );
                }
                (_, Some(&[only])) => {
                    for size in [decimal(equation.constant), 180.0 - decimal(equation.constant)] {
                        self.state(
                            &format!("{} = {size}°", self.angle(only)),
                            given.reason.clone(),
                        );
                    }
                }
                _ => {}
            }
        }
    }

    fn at_a_point(&mut self, v: Point) {
        let rays = self.rays(v, &Vec::from_iter(self.diagram.points()));
        let diagram = self.diagram;
        let size = |a, b| diagram.degrees(0, [a, v, b]);
        for all in triples(&rays) {
            for [a, b, c] in (0..3).map(|start| turned(all, start)) {
                let parts =
                    |own: &Self| format!("{} + {}", own.angle([a, v, b]), own.angle([b, v, c]));
                if self.is_between([a, v, c]) {
                    self.relate(&format!("{} = 180°", parts(self)), Law::StraightLine, &[]);
                    for &d in rays.iter().filter(|&&d| b < d) {
                        for [a, c] in [[a, c], [c, a]]
                            .into_iter()
                            .filter(|_| self.is_between([b, v, d]))
                            .collect::<Vec<_>>()
                        {
                            let text =
                                format!("{} = {}", self.angle([a, v, b]), self.angle([c, v, d]));
                            self.relate(&text, Law::Vertical, &[]);
                        }
                    }
                } else if (size(a, b) + size(b, c) - size(a, c)).abs() < 1e-6 {
                    self.relate(
                        &format!("{} = {}", self.angle([a, v, c]), parts(self)),
                        Law::Adjacent,
                        &[],
                    );
                } else if a == all[0] && (size(a, b) + size(b, c) + size(a, c) - 360.0).abs() < 1e-6
                {
                    let text = format!("{} + {} = 360°", parts(self), self.angle([c, v, a]));
                    self.relate(&text, Law::RoundAPoint, &[]);
                }
            }
        }
    }

    /// The angles of a polygon, in the order of its corners.
    pub(super) fn corners(&self, polygon: &[Point]) -> Vec<String> {
        let at = |place: usize| polygon[place % polygon.len()];
        (0..polygon.len())
            .map(|own| self.angle([at(own + polygon.len() - 1), at(own), at(own + 1)]))
            .collect()
    }

    fn angle_sum(&mut self, polygon: &[Point], law: Law) {
        let text =
            format!("{} = {}°", self.corners(polygon).join(" + "), 180 * (polygon.len() - 2));
        self.relate(&text, law.at(polygon), &[]);
    }

    fn in_polygons(&mut self) {
        for triangle in self.triangles() {
            self.angle_sum(&triangle, Law::TriangleSum);

            for [a, b, c] in (0..3)
                .map(|start| turned(triangle, start))
                .flat_map(|[a, b, c]| [[a, b, c], [b, a, c]])
            {
                if let Some(d) = self.diagram.points().find(|&d| self.is_between([b, c, d])) {
                    let [outer, at_a, at_b] =
                        [[a, c, d], [b, a, c], [a, b, c]].map(|own| self.angle(own));
                    self.relate(
                        &format!("{outer} = {at_a} + {at_b}"),
                        Law::Exterior.at(&triangle),
                        &[],
                    );
                }
            }
            let [a, b, c] = triangle;
            for d in self.diagram.points().filter(|&d| d > c) {
                for polygon in [[a, b, c, d], [a, b, d, c], [a, d, b, c]] {
                    let turns = |own: usize| {
                        self.diagram.opens_left(0, [0, 1, 2].map(|step| polygon[(own + step) % 4]))
                    };
                    if (1..4).all(|own| turns(own) == turns(0)) {
                        self.angle_sum(&polygon, Law::QuadrilateralSum);
                    }
                }
            }
        }
        for (name, polygon) in self.predicates.clone() {
            if polygon.len() > 4
                && ["anticlockwise", "clockwise", "convex", "regular", "cyclic"].contains(&&*name)
            {
                self.angle_sum(&polygon, Law::PolygonSum);
            }
        }
    }

    /// What holds at each transversal if two lines are parallel, and its name.
    fn at_transversals(&self, [l, m]: [usize; 2]) -> Vec<(String, Law)> {
        let (l, m, diagram) = (&self.lines[l], &self.lines[m], self.diagram);
        let mut all = Vec::new();
        for (&a, &b) in l.iter().flat_map(|a| m.iter().map(move |b| (a, b))) {
            for (x, y) in self
                .rays(a, l)
                .into_iter()
                .flat_map(|x| self.rays(b, m).into_iter().map(move |y| (x, y)))
            {
                let (at_a, at_b) = (self.angle([x, a, b]), self.angle([a, b, y]));
                if diagram.opens_left(0, [x, a, b]) != diagram.opens_left(0, [a, b, y]) {
                    all.push((format!("{at_a} = {at_b}"), Law::Alternate));
                    continue;
                }
                all.push((format!("{at_a} + {at_b} = 180°"), Law::CoInterior));
                for (inner, [from, at, ray]) in [(&at_a, [a, b, y]), (&at_b, [b, a, x])] {
                    let beyond = diagram.points().find(|&own| self.is_between([from, at, own]));
                    all.extend(beyond.map(|own| {
                        (format!("{inner} = {}", self.angle([own, at, ray])), Law::Corresponding)
                    }));
                }
            }
        }
        all
    }

    fn at_parallels(&mut self) {
        let diagram = self.diagram;
        let ends =
            |own: &[Point]| pairs(own).find(|&pair| diagram.is_apart(pair)).unwrap_or_default();
        let mut stated = Vec::new();
        for given in &self.givens {
            if let Fact::Linear(own) = &given.fact
                && let Some([Some(l), Some(m)]) =
                    own.as_turn().map(|both| both.map(|own| self.line(own)))
            {
                stated.push(([l, m], given.reason.clone(), self.names.fact(&given.fact)));
            }
        }
        let find = |l, m| stated.iter().find(|own| own.0 == [l, m] || own.0 == [m, l]);
        for [l, m] in pairs(&Vec::from_iter(0..self.lines.len())) {
            let [one, other] = [l, m].map(|own| ends(&self.lines[own]));
            let fact = Fact::parallel(one, other);
            if !diagram.holds(&fact) || !diagram.is_proper([one[0], one[1], other[0]]) {
                continue;
            }
            let angles = self.at_transversals([l, m]);
            let common = (0..self.lines.len()).find(|&n| find(l, n).and(find(n, m)).is_some());
            let by = |law: Citation, needs| (law.words(self.names), needs);
            let (claim, ways) = match (find(l, m), common) {
                (Some((_, reason, claim)), _) => {
                    (claim.clone(), vec![(reason.clone(), Vec::new())])
                }
                (_, Some(n)) => {
                    let law = Law::CommonDirection.at(&ends(&self.lines[n]));
                    (self.names.fact(&fact), vec![by(law, Vec::new())])
                }
                _ => {
                    let midlines = self.midlines().into_iter().filter(|[[_, b, c], [_, d, e]]| {
                        [[l, m], [m, l]]
                            .map(|own| own.map(Some))
                            .contains(&[self.line([*b, *c]), self.line([*d, *e])])
                    });
                    let midlines =
                        midlines.map(|own| by(Law::Midline.at(&own[0]), self.halves(own).into()));
                    let equal = angles.iter().map(|own| by(own.1.into(), vec![own.0.clone()]));
                    (self.names.fact(&fact), midlines.chain(equal).collect())
                }
            };
            let lemma = self.lemma(Some(claim), &ways);
            self.parallels.push(([l, m], lemma));
            angles.iter().for_each(|(text, law)| _ = self.relate(text, *law, &[lemma]));
        }
    }

    /// The lemma that two segments are parallel, if they are in the figures.
    pub(super) fn parallel(&self, one: [Point; 2], other: [Point; 2]) -> Option<LemmaId> {
        let (l, m) = (self.line(one)?, self.line(other)?);
        self.parallels.iter().find(|own| own.0 == [l.min(m), l.max(m)]).map(|own| own.1)
    }
}
