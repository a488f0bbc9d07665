//! How textbooks draw particular built-ins: the lines that explain them, and their marks.

use super::compose::{Composer, sorted};
use super::scene::{Ink, Mark, Presence, Reach, Spot, Stroke, Wedge};
use crate::compile::Vector;
use crate::compile::sketch::{Object, is_of_a_polygon};

/// The point on two lines, each given by two points.
pub(super) fn meet<'t>([a, b]: [Vector<'t>; 2], [c, d]: [Vector<'t>; 2]) -> Vector<'t> {
    a + (b - a) * ((c - a).cross(d - c) / (b - a).cross(d - c))
}

pub(super) fn foot<'t>(point: Vector<'t>, [a, b]: [Vector<'t>; 2]) -> Vector<'t> {
    a + (b - a) * ((point - a).dot(b - a) / (b - a).norm())
}

pub(super) fn circumcenter<'t>([a, b, c]: [Vector<'t>; 3]) -> Vector<'t> {
    let axis = |p: Vector<'t>, q: Vector<'t>| [(p + q) / 2, (p + q) / 2 + (q - p).perp()];
    meet(axis(a, b), axis(a, c))
}

impl Composer<'_> {
    pub(super) fn convention(&mut self, name: &str, given: &[Object], made: &[Object]) {
        let points = self.points(given);
        let curves: Vec<[Spot; 2]> = given.iter().filter_map(|o| self.pair(o)).collect();
        let results: Vec<[Spot; 2]> = made.iter().filter_map(|o| self.pair(o)).collect();
        match (made, &self.points(made)[..]) {
            ([], _) => self.predicate(name, given, &points, &curves),
            (_, &[result]) => self.point(name, &points, &curves, result),
            ([Object::Line { .. }, ..], _) => self.lines(name, &points, &curves, &results),
            ([Object::Circle { .. }], _) => self.circle(name, &points, results[0]),
            ([value], _) => self.measure(name, &points, &curves, value),
            _ => {}
        }
    }

    fn predicate(&mut self, name: &str, given: &[Object], points: &[Spot], curves: &[[Spot; 2]]) {
        let ink = self.ink;
        let curves_given = given.iter().filter(|o| !matches!(o, Object::Point(_)));
        curves_given.for_each(|object| self.show(object, ink));
        if ink == Ink::Claim && matches!(name, "collinear" | "concyclic" | "on" | "midpoint") {
            self.scene.stressed.extend(points);
        }
        match (name, points, curves) {
            ("collinear" | "between", ..) => {
                let line = Stroke::Straight(points.to_vec(), Reach::Own);
                self.scene.stroke(line, ink);
            }
            ("midpoint", &[m, a, b], _) => self.halve([a, b], m),
            ("congruent", &[a, b, c, d], _) => self.equate([[a, b], [c, d]]),
            ("perpendicular", _, &[l, m]) => self.right_angle(l, m, ink),
            ("parallel", _, &[l, m]) => self.scene.mark(Mark::Parallel([l, m]), ink),
            ("concyclic", &[a, b, c, ..], _) => {
                let center = circumcenter([a, b, c].map(|spot| self.vector(spot)));
                let center = self.add(center, Presence::Helper);
                self.scene.stroke(Stroke::Circle([center, a]), ink);
            }
            ("concurrent", _, &[l, m, ..]) => {
                let common = self.crossing(l, m, Presence::Dot);
                for &[a, b] in curves {
                    self.reach([a, b], common, ink);
                }
                self.scene.stressed.extend((ink == Ink::Claim).then_some(common));
            }
            ("on", &[point], &[line]) if matches!(given[1], Object::Line { .. }) => {
                self.reach(line, point, ink);
            }
            ("tangent", _, &[first, second]) => match given {
                [Object::Line { .. }, _] => self.touch(first, second),
                [_, Object::Line { .. }] => self.touch(second, first),
                _ => {}
            },
            ("inside" | "outside", [_, corners @ ..], _) => self.polygon(corners, ink),
            ("congruent" | "similar", corners, _) => {
                corners.chunks(corners.len().div_ceil(2).max(1)).for_each(|own| self.region(own));
            }
            (name, corners, _) if is_of_a_polygon(name) => self.polygon(corners, ink),
            _ => {}
        }
    }

    fn point(&mut self, name: &str, points: &[Spot], curves: &[[Spot; 2]], result: Spot) {
        let claim = std::mem::replace(&mut self.ink, Ink::Plain);
        match (name, points, curves) {
            ("midpoint", &[a, b], _) => self.halve([a, b], result),
            ("foot", &[from], &[line]) => {
                self.scene.straight([from, result], Reach::Own, Ink::Plain);
                let mark = Mark::Right(result, [line, [from, result]]);
                self.scene.mark(mark, Ink::Plain);
            }
            ("reflect", &[from], &[mirror]) => {
                self.scene.straight([from, result], Reach::Own, Ink::Faint);
                let middle = (self.vector(from) + self.vector(result)) / 2;
                let middle = self.add(middle, Presence::Corner);
                let mark = Mark::Right(middle, [mirror, [from, result]]);
                self.scene.mark(mark, Ink::Faint);
            }
            ("reflect", &[from, center], _) => self.halve([from, result], center),
            ("rotate", &[from, center], _) => {
                self.polygon(&[from, center, result], Ink::Plain);
                self.right_angle([center, from], [center, result], Ink::Plain);
            }
            ("invert", &[from], &[[center, _]]) => {
                self.add(self.vector(center), Presence::Dot);
                let ray = Stroke::Straight(vec![center, from, result], Reach::Own);
                self.scene.stroke(ray, Ink::Faint);
            }
            ("translate", &[from, a, b], _) => self.polygon(&[a, b, result, from], Ink::Faint),
            ("dilate", &[from, center], _) => {
                let ray = Stroke::Straight(vec![center, from, result], Reach::Own);
                self.scene.stroke(ray, Ink::Faint);
            }
            ("arc_midpoint", &[a, b, c], _) => {
                self.show(&Object::Arc([a, b, c].map(|spot| self.scene.place(spot))), Ink::Plain);
            }
            (_, &[a, b, c], _) => self.center(name, [a, b, c], result),
            _ => {}
        }
        self.ink = claim;
    }

    fn center(&mut self, name: &str, corners @ [a, b, c]: [Spot; 3], center: Spot) {
        if name == "circumcenter" {
            // An unnamed centre is one of many, as a rule, and their circles would bury the figure.
            if self.scene.spots[center.0] == Presence::Named {
                self.scene.stroke(Stroke::Circle([center, a]), Ink::Faint);
            }
            self.radii.push([center, a]);
            return self.equal.join(corners.map(|corner| sorted([center, corner])));
        }
        self.polygon(&corners, Ink::Plain);
        if name == "incenter" {
            let contact = foot(self.vector(center), [b, c].map(|spot| self.vector(spot)));
            let contact = self.add(contact, Presence::Helper);
            return self.scene.stroke(Stroke::Circle([center, contact]), Ink::Faint);
        }
        if !self.explains {
            return;
        }
        for [from, p, q] in [[a, b, c], [b, c, a], [c, a, b]] {
            let mut cevian = vec![from, center];
            let side = [p, q].map(|spot| self.vector(spot));
            if name == "centroid" {
                cevian.push(self.add((side[0] + side[1]) / 2, Presence::Corner));
            } else if name == "orthocenter" {
                let end = self.add(foot(self.vector(from), side), Presence::Corner);
                cevian.insert(1, end);
                self.reach([p, q], end, Ink::Faint);
                let mark = Mark::Right(end, [[p, q], [from, end]]);
                self.scene.mark(mark, Ink::Faint);
            }
            let cevian = Stroke::Straight(cevian, Reach::Own);
            self.scene.stroke(cevian, Ink::Faint);
        }
    }

    fn lines(&mut self, name: &str, points: &[Spot], curves: &[[Spot; 2]], made: &[[Spot; 2]]) {
        let line @ [base, ahead] = made[0];
        let angles = |composer: &mut Self, vertex, arms: &[Spot]| {
            for arm in [arms[0], arms[arms.len() - 1]] {
                composer.scene.straight([vertex, arm], Reach::Own, Ink::Plain);
            }
            composer.angles.join(arms.windows(2).map(|arms| Wedge {
                vertex,
                arms: [arms[0], arms[1]],
                directed: false,
            }));
        };
        match (name, points, curves) {
            ("parallel_line", _, &[other]) => {
                self.scene.mark(Mark::Parallel([other, line]), Ink::Plain);
            }
            ("perpendicular_line", _, &[other]) => self.right_angle(other, line, Ink::Plain),
            ("perpendicular_bisector", &[a, b], _) => {
                self.add(self.vector(base), Presence::Corner);
                self.scene.straight([a, b], Reach::Own, Ink::Plain);
                self.scene.mark(Mark::Right(base, [[a, b], line]), Ink::Plain);
            }
            ("bisector", &[a, b, c], _) => angles(self, b, &[a, ahead, c]),
            ("trisectors", &[a, b, c], _) => angles(self, b, &[a, ahead, made[1][1], c]),
            ("external_bisector", &[a, b, c], _) => {
                for arm in [a, c] {
                    self.scene.straight([b, arm], Reach::Own, Ink::Plain);
                }
            }
            ("tangents" | "outer_tangents" | "inner_tangents", ..) => {
                for (&line, &circle) in made.iter().flat_map(|l| curves.iter().map(move |c| (l, c)))
                {
                    self.touch(line, circle);
                }
            }
            _ => _ = self.add(self.vector(base), Presence::Corner),
        }
    }

    fn circle(&mut self, name: &str, points: &[Spot], [center, _]: [Spot; 2]) {
        match (name, points) {
            ("circle", &[center, rim]) => {
                self.radii.push([center, rim]);
                self.equal.join([sorted([center, rim])]);
            }
            ("diameter_circle", &[a, b]) => self.scene.straight([a, b], Reach::Own, Ink::Plain),
            ("incircle" | "excircle", &[a, b, c]) => {
                for side in [[a, b], [b, c], [c, a]] {
                    self.scene.straight(side, Reach::All, Ink::Plain);
                    if name == "excircle" {
                        self.touch(side, [center, center]);
                    }
                }
            }
            _ => {}
        }
    }

    fn measure(&mut self, name: &str, points: &[Spot], curves: &[[Spot; 2]], value: &Object) {
        let ink = self.ink;
        let (vertex, arms) = match (name, points, curves) {
            ("area" | "signed_area", ..) => return self.region(points),
            ("perimeter" | "circumradius" | "inradius", ..) => return self.polygon(points, ink),
            ("distance" | "length", &[a, b], []) => return self.length([a, b], value),
            ("ratio", &[a, b, c, d], _) => {
                let segments = [[a, b], [c, d]].into_iter();
                return segments.for_each(|ends| self.scene.straight(ends, Reach::Own, ink));
            }
            ("angle" | "directed_angle", &[a, b, c], _) => (b, [a, c]),
            ("directed_angle", _, &[l, m]) => {
                let vertex = self.crossing(l, m, Presence::Corner);
                (vertex, [l, m].map(|[a, b]| if a == vertex { b } else { a }))
            }
            _ => return,
        };
        let Object::Angle { parts, directed, .. } = value else {
            return;
        };
        let wedge = Wedge { vertex, arms, directed: *directed };
        for arm in arms {
            if self.scene.spots[arm.0] > Presence::Helper {
                self.scene.straight([vertex, arm], Reach::Own, ink);
            }
        }
        self.twin = parts.first().and_then(|part| self.wedges.insert(part.1, wedge));
        self.scene.mark(Mark::Angles(vec![wedge]), ink);
    }

    pub(super) fn length(&mut self, ends: [Spot; 2], value: &Object) {
        if let &Object::Number(term) = value {
            self.lengths.insert(term, sorted(ends));
            self.scene.straight(ends, Reach::Own, self.ink);
        }
    }

    /// The perpendicular from a point to a line, which is as long as `value`.
    pub(super) fn height(&mut self, from: Spot, line: &Object, value: &Object) {
        let Some(line) = self.pair(line) else { return };
        let end = foot(self.vector(from), line.map(|spot| self.vector(spot)));
        let end = self.add(end, Presence::Corner);
        self.scene.mark(Mark::Right(end, [line, [from, end]]), Ink::Plain);
        self.length([from, end], value);
    }

    fn halve(&mut self, [a, b]: [Spot; 2], middle: Spot) {
        self.scene.stroke(Stroke::Straight(vec![a, b, middle], Reach::Own), self.ink);
        self.equate([[a, middle], [middle, b]]);
    }

    fn region(&mut self, corners: &[Spot]) {
        self.polygon(corners, self.ink);
        self.scene.stroke(Stroke::Region(corners.to_vec()), self.ink);
    }

    /// Prolongs a line of two points as far as a third.
    fn reach(&mut self, [a, b]: [Spot; 2], point: Spot, ink: Ink) {
        if self.scene.spots[b.0] > Presence::Helper {
            let line = Stroke::Straight(vec![a, b, point], Reach::Own);
            self.scene.stroke(line, ink);
        }
    }

    fn crossing(&mut self, l: [Spot; 2], m: [Spot; 2], presence: Presence) -> Spot {
        let shared = l.into_iter().find(|spot| m.contains(spot));
        let [l, m] = [l, m].map(|line| line.map(|spot| self.vector(spot)));
        self.add(shared.map_or_else(|| meet(l, m), |s| self.vector(s)), presence)
    }

    fn right_angle(&mut self, l: [Spot; 2], m: [Spot; 2], ink: Ink) {
        let vertex = self.crossing(l, m, Presence::Corner);
        self.scene.mark(Mark::Right(vertex, [l, m]), ink);
    }

    /// Makes a tangent reach its point of contact.
    fn touch(&mut self, line: [Spot; 2], [center, _]: [Spot; 2]) {
        let contact = foot(self.vector(center), line.map(|spot| self.vector(spot)));
        self.add(contact, Presence::Corner);
    }
}
