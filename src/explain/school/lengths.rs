//! The theorems about lengths: on a line, in one triangle, in two, and between parallels.

use super::laws::{Citation, Law};
use super::sheet::{LemmaId, Quantity, Relation, Sheet, sides};
use crate::explain::deduce::{Sights, arranged, pairs};
use crate::explain::diagram::dot;
use crate::explain::fact::{Fact, Pair, Point, Triple, turned};

/// The pairs of similar triangles that are looked at.
const MOST_PAIRS: usize = 400;

impl Sheet<'_> {
    pub(super) fn add_lengths(&mut self) {
        for line in self.lines.clone() {
            for [a, c] in pairs(&line) {
                for &b in &line {
                    if self.is_between([a, b, c]) {
                        let [whole, first, second] =
                            [[a, c], [a, b], [b, c]].map(|own| self.length(own));
                        self.relate(
                            &format!("{whole} = {first} + {second}"),
                            Law::Between.at(&[a, b, c]),
                            &[],
                        );
                    }
                }
            }
        }
        for triangle in self.triangles() {
            for own in (0..3).map(|start| turned(triangle, start)) {
                self.in_a_triangle(own);
                self.in_a_right_triangle(own);
                self.diagram.points().for_each(|foot| self.at_a_cevian(own, foot));
            }
        }
        for both @ [whole, [_, m, n]] in self.midlines() {
            let text =
                format!("{} = 2 * {}", self.length([whole[1], whole[2]]), self.length([m, n]));
            if let Some(lemma) = self.given_that(&self.halves(both)) {
                self.relate(&text, Law::Midline.at(&whole), &[lemma]);
            }
        }
        self.given_shapes();
        let families = Sights::new(self.diagram).shapes(false);
        families
            .iter()
            .flat_map(|own| pairs(own))
            .take(MOST_PAIRS)
            .for_each(|own| self.in_two_triangles(own));
        for ([l, m], lemma) in self.parallels.clone() {
            self.between_parallels([self.lines[l].clone(), self.lines[m].clone()], lemma);
        }
    }

    fn proportion(&self, all: [Pair; 4]) -> String {
        let [a, b, c, d] = all.map(|own| self.length(own));
        format!("{a} / {b} = {c} / {d}")
    }

    fn equal_angles(&self, one: Triple, other: Triple) -> String {
        format!("{} = {}", self.angle(one), self.angle(other))
    }

    /// If one of some equations holds then so do the others, for the reason beside each.
    fn together(&mut self, all: &[(String, Citation)], lemmas: &[LemmaId]) {
        for [(known, _), (text, law)] in arranged(&Vec::from_iter(all)) {
            if let Some(lemma) = self.given_that(std::slice::from_ref(known)) {
                self.relate(text, law.clone(), &[lemmas, &[lemma]].concat());
            }
        }
    }

    fn in_a_triangle(&mut self, [a, b, c]: Triple) {
        let name = [a, b, c];
        if self.diagram.holds(&Fact::equal([a, b], [a, c])) {
            self.in_an_isosceles_triangle(name);
        }
        let ([bc, ca, ab], corners) =
            ([[b, c], [c, a], [a, b]].map(|own| self.length(own)), self.corners(&[a, b, c]));
        if self.is_right([b, a, c]) || self.is_right([a, b, c]) || self.is_right([a, c, b]) {
            return;
        }
        let text = format!("{bc}^2 = {ab}^2 + {ca}^2 - 2 * {ab} * {ca} * cos({})", corners[0]);
        self.relate(&text, Law::Cosines.at(&name), &[]).map(Relation::advanced);
        let text = format!("{ca} / sin({}) = {ab} / sin({})", corners[1], corners[2]);
        self.relate(&text, Law::Sines.at(&name), &[]).map(Relation::advanced);
    }

    fn in_an_isosceles_triangle(&mut self, name @ [a, b, c]: Triple) {
        let (legs, angles) = (self.equal([a, b], [a, c]), self.equal_angles([a, b, c], [a, c, b]));
        self.together(
            &[(legs.clone(), Law::Legs.at(&name)), (angles, Law::BaseAngles.at(&name))],
            &[],
        );
        let (corners, lemma) = (self.corners(&name), self.given_that(std::slice::from_ref(&legs)));
        for (base, lemma) in corners[1..].iter().filter_map(|own| Some((own, lemma?))) {
            self.relate(
                &format!("{} + 2 * {base} = 180°", corners[0]),
                Law::Apex.at(&name),
                &[lemma],
            );
        }
        for side in [[a, b], [a, c]] {
            if let Some(lemma) = self.given_that(&[legs.clone(), self.equal(side, [b, c])]) {
                for corner in &corners {
                    self.relate(&format!("{corner} = 60°"), Law::Equilateral.at(&name), &[lemma]);
                }
            }
        }
    }

    /// Each triangle with the one that a midline cuts off at its first corner.
    pub(super) fn midlines(&self) -> Vec<[Triple; 2]> {
        let middle = |a, b| {
            let is_middle = |&m: &Point| self.diagram.holds(&Fact::equal([a, m], [m, b]));
            self.diagram.points().filter(is_middle).find(|&m| self.is_between([a, m, b]))
        };
        let all =
            self.triangles().into_iter().flat_map(|own| [0, 1, 2].map(|start| turned(own, start)));
        all.filter_map(|[a, b, c]| Some([[a, b, c], [a, middle(a, b)?, middle(a, c)?]])).collect()
    }

    pub(super) fn halves(&self, [[a, b, c], [_, m, n]]: [Triple; 2]) -> [String; 2] {
        [self.equal([a, m], [m, b]), self.equal([a, n], [n, c])]
    }

    fn in_a_right_triangle(&mut self, [c, a, b]: Triple) {
        let Some(right) = self.right_angle([a, c, b]) else { return };
        let ([ab, ca, cb], name) =
            ([[a, b], [c, a], [c, b]].map(|own| self.length(own)), [a, c, b]);
        let acute = format!("{} + {} = 90°", self.angle([c, a, b]), self.angle([c, b, a]));
        self.relate(&acute, Law::AcuteAngles.at(&name), &[right]);
        let squares = format!("{ab}^2 = {ca}^2 + {cb}^2");
        self.relate(&squares, Law::Pythagoras.at(&name), &[right]);
        if let Some(lemma) = self.given_that(&[squares]) {
            self.relate(
                &format!("{} = 90°", self.angle([a, c, b])),
                Law::RightAngle.at(&name),
                &[lemma],
            );
        }
        for (corner, near, far) in [([c, a, b], &ca, &cb), ([c, b, a], &cb, &ca)] {
            let (angle, size) = (self.angle(corner), self.diagram.degrees(0, corner));
            let is_plain = self.is_stated(corner) || (size - size.round()).abs() < 1e-7;
            for (function, above, below) in
                [("sin", far, &ab), ("cos", near, &ab), ("tan", far, near)]
            {
                let text = format!("{function}({angle}) = {above} / {below}");
                match self.relate(&text, Law::Trigonometry.at(&name), &[right]) {
                    Some(relation) if !is_plain => relation.advanced(),
                    Some(relation) => relation.cost += 0.3,
                    None => {}
                }
            }
        }
    }

    fn at_a_cevian(&mut self, [a, b, c]: Triple, d: Point) {
        if !self.is_between([b, d, c]) {
            return;
        }
        let (halves, bisects) =
            (self.equal([b, d], [d, c]), self.equal_angles([b, a, d], [d, a, c]));
        let name = [a, b, c];
        if let Some(lemma) = self.given_that(&[self.equal([a, b], [a, c])]) {
            let all = [halves.clone(), bisects.clone(), format!("{} = 90°", self.angle([a, d, b]))];
            self.together(&all.map(|own| (own, Law::Axis.at(&name))), &[lemma]);
            let needs = [halves.clone(), format!("{} = 90°", self.angle([a, d, b]))];
            if let Some(lemma) = self.given_that(&needs) {
                self.relate(
                    &self.equal([a, b], [a, c]),
                    Law::PerpendicularBisector.at(&[a, d, b, c]),
                    &[lemma],
                );
            }
        } else if let Some(lemma) = self.given_that(&[bisects]) {
            let text = self.proportion([[b, d], [d, c], [a, b], [a, c]]);
            self.relate(&text, Law::Bisector.at(&name), &[lemma]);
        }
        if let (Some(right), Some(upright)) =
            (self.right_angle([b, a, c]), self.right_angle([a, d, b]))
        {
            for [mean, p, q] in
                [[[a, d], [b, d], [d, c]], [[a, b], [b, d], [b, c]], [[a, c], [d, c], [b, c]]]
            {
                let [mean, p, q] = [mean, p, q].map(|own| self.length(own));
                self.relate(
                    &format!("{mean}^2 = {p} * {q}"),
                    Law::Altitude.at(&name),
                    &[right, upright],
                );
            }
        }
        if let (Some(right), Some(middle)) =
            (self.right_angle([b, a, c]), self.given_that(&[halves]))
        {
            self.relate(&self.equal([a, d], [b, d]), Law::Hypotenuse, &[right, middle]);
        }
    }

    /// What follows if two polygons are similar or congruent.
    fn alike(&mut self, [t, u]: [&[Point]; 2], is_congruent: bool, lemma: LemmaId) {
        let matched = Vec::from_iter(sides(t).zip(sides(u)));
        for (one, other) in self.corners(t).into_iter().zip(self.corners(u)) {
            self.relate(&format!("{one} = {other}"), Law::MatchingAngles, &[lemma]);
        }
        if is_congruent {
            matched.iter().for_each(|&(p, q)| {
                _ = self.relate(&self.equal(p, q), Law::MatchingSides, &[lemma])
            });
        } else {
            for [(p, q), (r, s)] in pairs(&matched) {
                self.relate(&self.proportion([p, q, r, s]), Law::Proportion, &[lemma]);
            }
        }
        let has_areas =
            self.quantities.keys().take(self.stated).any(|own| matches!(own, Quantity::Area(_)));
        for &(p, q) in matched.iter().filter(|_| has_areas) {
            let text = format!(
                "{} / {} = ({} / {})^2",
                self.area(t),
                self.area(u),
                self.length(p),
                self.length(q)
            );
            self.relate(&text, Law::SimilarAreas, &[lemma]);
        }
    }

    fn given_shapes(&mut self) {
        for (name, points) in self.predicates.clone() {
            if ["similar", "congruent"].contains(&&*name)
                && points.len() >= 6
                && points.len() % 2 == 0
            {
                let (t, u) = points.split_at(points.len() / 2);
                let claim = format!("{name}({}, {})", self.names.joined(t), self.names.joined(u));
                let lemma = self.lemma(Some(claim), &[("given".into(), Vec::new())]);
                self.alike([t, u], name == "congruent", lemma);
            }
        }
    }

    fn in_two_triangles(&mut self, [t, u]: [Triple; 2]) {
        let diagram = self.diagram;
        if t.iter().all(|own| u.contains(own)) || !diagram.is_proper(t) || !diagram.is_proper(u) {
            return;
        }
        let (mut similar, mut congruent) = (Vec::new(), Vec::new());
        for ([a, b, c], [d, e, f]) in (0..3).map(|start| (turned(t, start), turned(u, start))) {
            let [at_b, at_c] =
                [self.equal_angles([a, b, c], [d, e, f]), self.equal_angles([b, c, a], [e, f, d])];
            let [ab, bc, ca] = [([a, b], [d, e]), ([b, c], [e, f]), ([c, a], [f, d])]
                .map(|own| self.equal(own.0, own.1));
            let [first, second] = [[[b, c], [e, f]], [[c, a], [f, d]]]
                .map(|[p, q]| self.proportion([[a, b], [d, e], p, q]));
            similar.push((Law::TwoAngles, vec![at_b.clone(), at_c.clone()]));
            similar.push((Law::TwoSides, vec![first.clone(), at_b.clone()]));
            similar.push((Law::ThreeSides, vec![first, second]));
            congruent.push((Law::Sas, vec![ab.clone(), at_b.clone(), bc.clone()]));
            congruent.push((Law::Asa, vec![at_b.clone(), bc.clone(), at_c.clone()]));
            for side in [&ab, &ca] {
                congruent.push((Law::Aas, vec![at_b.clone(), at_c.clone(), side.clone()]));
            }
            for leg in [&ab, &bc].into_iter().filter(|_| self.is_right([a, b, c])) {
                let [one, other] =
                    [[a, b, c], [d, e, f]].map(|own| format!("{} = 90°", self.angle(own)));
                congruent.push((Law::Rhs, vec![one, other, ca.clone(), leg.clone()]));
            }
            congruent.push((Law::Sss, vec![ab, bc, ca]));
        }
        let is_congruent = diagram.holds(&Fact::equal([t[0], t[1]], [u[0], u[1]]));
        similar.retain(|own| !is_congruent || own.0 == Law::TwoAngles);
        // With a side in common, their congruence is shown as easily.
        let is_joined = sides(&t).zip(sides(&u)).any(|(p, [r, s])| p == [r, s] || p == [s, r]);
        for (word, ways) in [("congruent", congruent), ("similar", similar)]
            .into_iter()
            .take(2 - usize::from(is_joined))
            .skip((!is_congruent).into())
        {
            let claim = format!("{word}({}, {})", self.names.joined(&t), self.names.joined(&u));
            let worded = |(law, needs): (Law, _)| (law.at(&[]).words(self.names), needs);
            let lemma = self.lemma(Some(claim), &Vec::from_iter(ways.into_iter().map(worded)));
            self.alike([&t, &u], word == "congruent", lemma);
        }
    }

    fn between_parallels(&mut self, [l, m]: [Vec<Point>; 2], lemma: LemmaId) {
        for ([a, b], [d, c]) in
            pairs(&l).flat_map(|own| arranged(&m).map(move |other| (own, other)))
        {
            let name = [a, b, c, d];
            let apex = self.diagram.points().find(|&p| {
                [[a, d], [b, c]].iter().all(|&own| {
                    self.line(own)
                        .is_some_and(|line| self.lines[line].contains(&p) && !own.contains(&p))
                })
            });
            if let Some(p) = apex {
                for all in [
                    [[p, a], [a, d], [p, b], [b, c]],
                    [[p, d], [a, d], [p, c], [b, c]],
                    [[p, a], [p, d], [p, b], [p, c]],
                    [[p, a], [p, d], [a, b], [d, c]],
                    [[p, b], [p, c], [a, b], [d, c]],
                ] {
                    self.relate(&self.proportion(all), Law::Intercept, &[lemma]);
                }
            }
            if let Some(other) = self.parallel([a, d], [b, c]) {
                self.relate(
                    &self.equal([a, b], [d, c]),
                    Law::OppositeSides.at(&name),
                    &[lemma, other],
                );
                if let Some(right) = self.right_angle([d, a, b]) {
                    let law = Law::RectangleDiagonals.at(&name);
                    self.relate(&self.equal([a, c], [b, d]), law, &[lemma, other, right]);
                }
                let text = self.equal_angles([d, a, b], [b, c, d]);
                self.relate(&text, Law::OppositeAngles.at(&name), &[lemma, other]);
                for p in Vec::from_iter(
                    self.diagram
                        .points()
                        .filter(|&p| self.is_between([a, p, c]) && self.is_between([b, p, d])),
                ) {
                    for [x, y] in [[a, c], [b, d]] {
                        self.relate(
                            &self.equal([x, p], [p, y]),
                            Law::Diagonals.at(&name),
                            &[lemma, other],
                        );
                    }
                }
            }
            for [e, f] in arranged(&Vec::from_iter(self.diagram.points())) {
                if self.is_between([a, e, d]) && self.is_between([b, f, c]) {
                    self.across_a_trapezoid([a, b, c, d], [e, f], lemma);
                }
            }
        }
    }

    /// AB is parallel to DC, with E on AD and F on BC.
    fn across_a_trapezoid(&mut self, [a, b, c, d]: [Point; 4], [e, f]: Pair, lemma: LemmaId) {
        for other in [[a, b], [d, c]].map(|base| self.parallel(base, [e, f])).into_iter().flatten()
        {
            for all in [[[a, e], [e, d], [b, f], [f, c]], [[a, e], [a, d], [b, f], [b, c]]] {
                self.relate(&self.proportion(all), Law::Parallels, &[lemma, other]);
            }
        }
        if let Some(middles) =
            self.given_that(&[self.equal([a, e], [e, d]), self.equal([b, f], [f, c])])
        {
            let [ef, ab, dc] = [[e, f], [a, b], [d, c]].map(|own| self.length(own));
            let is_convex = dot(self.diagram.step(0, [a, b]), self.diagram.step(0, [d, c])) > 0.0;
            is_convex.then(|| {
                self.relate(
                    &format!("{ef} = ({ab} + {dc}) / 2"),
                    Law::TrapezoidMidline,
                    &[lemma, middles],
                )
                .map(drop)
            });
        }
    }
}
