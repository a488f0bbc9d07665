//! The theorems about lengths: on a line, in one triangle, in two, and between parallels.

use super::sheet::{LemmaId, Quantity, Relation, Sheet, sides};
use crate::explain::deduce::{Sights, arranged, pairs};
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
                        let reason = format!(
                            "{} lies between {} and {}",
                            self.word(&[b]),
                            self.word(&[a]),
                            self.word(&[c])
                        );
                        self.relate(&format!("{whole} = {first} + {second}"), &reason, &[]);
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

    fn equal(&self, one: Pair, other: Pair) -> String {
        format!("{} = {}", self.length(one), self.length(other))
    }

    fn proportion(&self, all: [Pair; 4]) -> String {
        let [a, b, c, d] = all.map(|own| self.length(own));
        format!("{a} / {b} = {c} / {d}")
    }

    fn equal_angles(&self, one: Triple, other: Triple) -> String {
        format!("{} = {}", self.angle(one), self.angle(other))
    }

    /// If one of some equations holds then so do the others, for the reason beside each.
    fn together(&mut self, all: &[(String, &str)], lemmas: &[LemmaId]) {
        for [(known, _), (text, reason)] in arranged(&Vec::from_iter(all)) {
            if let Some(lemma) = self.given_that(std::slice::from_ref(known)) {
                self.relate(text, reason, &[lemmas, &[lemma]].concat());
            }
        }
    }

    fn in_a_triangle(&mut self, [a, b, c]: Triple) {
        let name = self.word(&[a, b, c]);
        if self.diagram.holds(&Fact::equal([a, b], [a, c])) {
            let angles = format!("base angles of the isosceles triangle {name}");
            let legs = format!("sides opposite equal angles in triangle {name}");
            self.together(
                &[
                    (self.equal([a, b], [a, c]), &legs),
                    (self.equal_angles([a, b, c], [a, c, b]), &angles),
                ],
                &[],
            );
        }
        let ([bc, ca, ab], corners) =
            ([[b, c], [c, a], [a, b]].map(|own| self.length(own)), self.corners(&[a, b, c]));
        if self.is_right([b, a, c]) || self.is_right([a, b, c]) || self.is_right([a, c, b]) {
            return;
        }
        let text = format!("{bc}^2 = {ab}^2 + {ca}^2 - 2 * {ab} * {ca} * cos({})", corners[0]);
        self.relate(&text, &format!("law of cosines in triangle {name}"), &[])
            .map(Relation::advanced);
        let text = format!("{ca} / sin({}) = {ab} / sin({})", corners[1], corners[2]);
        self.relate(&text, &format!("law of sines in triangle {name}"), &[])
            .map(Relation::advanced);
    }

    fn in_a_right_triangle(&mut self, [c, a, b]: Triple) {
        let Some(right) = self.right_angle([a, c, b]) else { return };
        let ([ab, ca, cb], name) =
            ([[a, b], [c, a], [c, b]].map(|own| self.length(own)), self.word(&[a, c, b]));
        let theorem = format!("Pythagoras' theorem in triangle {name}");
        let squares = format!("{ab}^2 = {ca}^2 + {cb}^2");
        self.relate(&squares, &theorem, &[right]);
        if let Some(lemma) = self.given_that(&[squares]) {
            self.relate(
                &format!("{} = 90°", self.angle([a, c, b])),
                &format!("converse of {theorem}"),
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
                match self.relate(&text, &format!("in the right triangle {name}"), &[right]) {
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
        let name = self.word(&[a, b, c]);
        if let Some(lemma) = self.given_that(&[self.equal([a, b], [a, c])]) {
            let reason = format!(
                "in the isosceles triangle {name}, median, altitude and bisector are one line"
            );
            let all = [halves.clone(), bisects.clone(), format!("{} = 90°", self.angle([a, d, b]))];
            self.together(&all.map(|own| (own, &*reason)), &[lemma]);
            let needs = [halves.clone(), format!("{} = 90°", self.angle([a, d, b]))];
            if let Some(lemma) = self.given_that(&needs) {
                let reason = format!(
                    "{} is the perpendicular bisector of {}",
                    self.word(&[a, d]),
                    self.word(&[b, c])
                );
                self.relate(&self.equal([a, b], [a, c]), &reason, &[lemma]);
            }
        } else if let Some(lemma) = self.given_that(&[bisects]) {
            let text = self.proportion([[b, d], [d, c], [a, b], [a, c]]);
            self.relate(&text, &format!("angle bisector theorem in triangle {name}"), &[lemma]);
        }
        if let (Some(right), Some(middle)) =
            (self.right_angle([b, a, c]), self.given_that(&[halves]))
        {
            self.relate(
                &self.equal([a, d], [b, d]),
                "the median to the hypotenuse is half of it",
                &[right, middle],
            );
        }
    }

    /// What follows if two polygons are similar or congruent.
    fn alike(&mut self, [t, u]: [&[Point]; 2], is_congruent: bool, lemma: LemmaId) {
        let matched = Vec::from_iter(sides(t).zip(sides(u)));
        for (one, other) in self.corners(t).into_iter().zip(self.corners(u)) {
            self.relate(&format!("{one} = {other}"), "matching angles", &[lemma]);
        }
        if is_congruent {
            matched
                .iter()
                .for_each(|&(p, q)| _ = self.relate(&self.equal(p, q), "matching sides", &[lemma]));
        } else {
            for [(p, q), (r, s)] in pairs(&matched) {
                self.relate(
                    &self.proportion([p, q, r, s]),
                    "matching sides are in proportion",
                    &[lemma],
                );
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
            self.relate(&text, "similar areas are as the squares of matching sides", &[lemma]);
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
                let lemma = self.lemma(Some(claim), &[("given", Vec::new())]);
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
            similar.push(("two equal angles", vec![at_b.clone(), at_c.clone()]));
            similar.push((
                "two sides in proportion, and the angle between them",
                vec![first.clone(), at_b.clone()],
            ));
            similar.push(("three sides in proportion", vec![first, second]));
            congruent.push(("SAS", vec![ab.clone(), at_b.clone(), bc.clone()]));
            congruent.push(("ASA", vec![at_b.clone(), bc.clone(), at_c.clone()]));
            for side in [&ab, &ca] {
                congruent.push(("AAS", vec![at_b.clone(), at_c.clone(), side.clone()]));
            }
            for leg in [&ab, &bc].into_iter().filter(|_| self.is_right([a, b, c])) {
                let [one, other] =
                    [[a, b, c], [d, e, f]].map(|own| format!("{} = 90°", self.angle(own)));
                congruent.push(("RHS", vec![one, other, ca.clone(), leg.clone()]));
            }
            congruent.push(("SSS", vec![ab, bc, ca]));
        }
        let is_congruent = diagram.holds(&Fact::equal([t[0], t[1]], [u[0], u[1]]));
        similar.retain(|own| !is_congruent || !own.0.contains("proportion"));
        for (word, ways) in [("congruent", congruent), ("similar", similar)]
            .into_iter()
            .skip((!is_congruent).into())
        {
            let claim = format!("{word}({}, {})", self.names.joined(&t), self.names.joined(&u));
            let lemma = self.lemma(Some(claim), &ways);
            self.alike([&t, &u], word == "congruent", lemma);
        }
    }

    fn between_parallels(&mut self, [l, m]: [Vec<Point>; 2], lemma: LemmaId) {
        for ([a, b], [d, c]) in
            pairs(&l).flat_map(|own| arranged(&m).map(move |other| (own, other)))
        {
            let name = self.word(&[a, b, c, d]);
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
                    self.relate(&self.proportion(all), "intercept theorem", &[lemma]);
                }
            }
            if let Some(other) = self.parallel([a, d], [b, c]) {
                self.relate(
                    &self.equal([a, b], [d, c]),
                    &format!("opposite sides of the parallelogram {name}"),
                    &[lemma, other],
                );
                let text = self.equal_angles([d, a, b], [b, c, d]);
                self.relate(
                    &text,
                    &format!("opposite angles of the parallelogram {name}"),
                    &[lemma, other],
                );
                for p in Vec::from_iter(
                    self.diagram
                        .points()
                        .filter(|&p| self.is_between([a, p, c]) && self.is_between([b, p, d])),
                ) {
                    for [x, y] in [[a, c], [b, d]] {
                        let reason =
                            format!("the diagonals of the parallelogram {name} bisect each other");
                        self.relate(&self.equal([x, p], [p, y]), &reason, &[lemma, other]);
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
                self.relate(
                    &self.proportion(all),
                    "parallels cut two lines in proportion",
                    &[lemma, other],
                );
            }
        }
        if let Some(middles) =
            self.given_that(&[self.equal([a, e], [e, d]), self.equal([b, f], [f, c])])
        {
            let [ef, ab, dc] = [[e, f], [a, b], [d, c]].map(|own| self.length(own));
            let is_convex = crate::explain::diagram::dot(
                self.diagram.step(0, [a, b]),
                self.diagram.step(0, [d, c]),
            ) > 0.0;
            is_convex.then(|| {
                self.relate(
                    &format!("{ef} = ({ab} + {dc}) / 2"),
                    "midline of a trapezoid",
                    &[lemma, middles],
                )
                .map(drop)
            });
        }
    }
}
