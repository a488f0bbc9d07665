//! Points, lines and circles, and what each construction says of them.

use num_rational::Rational64;

use super::{Arm, Circle, CircleId, Curve, Line, LineId, Reading, Said, Thing, Turns};
use crate::explain::fact::{Atom, Domain, Equation, Fact, Pair, Point, Triple, turned};
use crate::explain::names::split;
use crate::explain::notation::{book, builtin, geo, in_words};
use crate::syntax::ast::{Expr, ExprKind};

fn point(point: Point) -> Thing {
    Thing::Points(vec![point])
}

fn line(arm: Arm) -> Thing {
    Thing::Curve(Curve::Line(arm))
}

fn unordered(name: &str, points: &[Point]) -> String {
    let mut points = points.to_vec();
    points.sort_unstable();
    format!("{name}{points:?}")
}

impl Thing {
    pub(super) fn curve(&self) -> Option<Curve> {
        match self {
            Self::Curve(curve) => Some(*curve),
            Self::Points(points) => Some(Curve::Line(Arm::Pair(points[..].try_into().ok()?))),
            _ => None,
        }
    }

    pub(super) fn arm(&self) -> Option<Arm> {
        if let Curve::Line(arm) = self.curve()? { Some(arm) } else { None }
    }

    pub(super) fn circle(&self) -> Option<CircleId> {
        if let Curve::Circle(circle) = self.curve()? { Some(circle) } else { None }
    }

    pub(super) fn point(&self) -> Option<Point> {
        if let [only] = all_points(std::slice::from_ref(self))?[..] { Some(only) } else { None }
    }
}

pub(super) fn all_points(things: &[Thing]) -> Option<Vec<Point>> {
    let lists =
        things.iter().map(|own| if let Thing::Points(own) = own { Some(own) } else { None });
    Some(lists.collect::<Option<Vec<_>>>()?.into_iter().flatten().copied().collect())
}

impl Reading {
    pub(super) fn listed(&self, name: &str) -> Option<Vec<Point>> {
        split(name, self.scope.iter().filter_map(|(name, own)| Some((&**name, own.point()?))))
    }

    pub(super) fn things(&mut self, exprs: &[Expr]) -> Option<Vec<Thing>> {
        exprs.iter().map(|own| self.thing(own)).collect()
    }

    pub(super) fn curve(&mut self, expr: &Expr) -> Option<Curve> {
        self.thing(expr)?.curve()
    }

    /// The value of an expression, unless it is a number or is not understood.
    pub(super) fn thing(&mut self, expr: &Expr) -> Option<Thing> {
        crate::budget::spend(16);
        match &expr.kind {
            ExprKind::Name(name) => match self.scope.get(name) {
                Some(Thing::Formula(_)) => None,
                Some(thing) => Some(thing.clone()),
                None => self.listed(name).map(Thing::Points),
            },
            ExprKind::Call(name, arguments) => {
                let outer = self.origin;
                let thing = self.call(&builtin(&name.text), arguments, expr);
                self.origin = outer;
                thing
            }
            ExprKind::Pair(..) => Some(point(self.make(geo(expr), geo(expr), |_, _| {}))),
            ExprKind::Sum(_) | ExprKind::Product(_) => {
                let weights = self.weights(expr)?;
                Some(point(self.combination(&weights, geo(expr))))
            }
            _ => None,
        }
    }

    pub(super) fn text(&self, point: Point) -> &str {
        &self.spots[point.index()].text
    }

    fn texts(&self, points: &[Point]) -> String {
        let texts = Vec::from_iter(points.iter().map(|&own| self.text(own)));
        texts.join(", ")
    }

    fn arm_text(&self, arm: Arm) -> String {
        match arm {
            Arm::Pair(pair) => format!("line({})", self.texts(&pair)),
            Arm::Line(line) => self.lines[line.0].text.clone(),
        }
    }

    /// The point of a construction, which is made and described the first time only.
    fn make(&mut self, key: String, text: String, say: impl FnOnce(&mut Self, Point)) -> Point {
        if let Some(&known) = self.made.get(&key) {
            return self.spots[known.index()].alias.unwrap_or(known);
        }
        let (outer, words) = (self.origin, in_words(&text));
        let new = self.spot(text, false);
        self.made.insert(key, new);
        self.begin(Some(new), words);
        say(self, new);
        self.origin = outer;
        new
    }

    pub(super) fn new_line(&mut self, text: String, points: &[Point]) -> Arm {
        let members = points.iter().map(|&own| (own, self.origin)).collect();
        self.lines.push(Line { text, members, ..Line::default() });
        Arm::Line(LineId(self.lines.len() - 1))
    }

    pub(super) fn new_circle(&mut self, text: String, points: &[Point]) -> CircleId {
        let members = points.iter().map(|&own| (own, super::Origin(0))).collect();
        self.circles.push(Circle { text, members, ..Circle::default() });
        CircleId(self.circles.len() - 1)
    }

    pub(super) fn line_of(&mut self, arm: Arm) -> LineId {
        match arm {
            Arm::Line(line) => line,
            Arm::Pair(pair) => {
                let has = |line: &Line| pair.iter().all(|p| line.members.iter().any(|m| m.0 == *p));
                self.lines.iter().position(has).map(LineId).unwrap_or_else(|| {
                    let new = self.new_line(self.arm_text(arm), &pair);
                    self.line_of(new)
                })
            }
        }
    }

    pub(super) fn circle_through(&mut self, corners: Triple) -> CircleId {
        let has = |own: &Circle| corners.iter().all(|p| own.members.iter().any(|m| m.0 == *p));
        let known = self.circles.iter().position(has).map(CircleId);
        known.unwrap_or_else(|| {
            self.new_circle(format!("circle({})", self.texts(&corners)), &corners)
        })
    }

    fn circle_about(&mut self, center: Point, rim: Option<Point>, text: String) -> CircleId {
        let has = |own: &Circle| {
            own.center.is_some_and(|own| own.0 == center)
                && (own.text == text || own.members.iter().any(|own| Some(own.0) == rim))
        };
        self.circles.iter().position(has).map(CircleId).unwrap_or_else(|| {
            let circle = self.new_circle(text, rim.as_slice());
            self.circles[circle.0].center = Some((center, super::Origin(0)));
            circle
        })
    }

    pub(super) fn put(&mut self, point: Point, curve: Curve) {
        let origin = self.origin;
        let members = match curve {
            Curve::Line(arm) => {
                let line = self.line_of(arm);
                &mut self.lines[line.0].members
            }
            Curve::Circle(circle) => &mut self.circles[circle.0].members,
        };
        if members.iter().all(|own| own.0 != point) {
            members.push((point, origin));
        }
    }

    pub(super) fn grant(&mut self, said: Said) {
        match said {
            Said::On(point, curve) => self.put(point, curve),
            Said::Fact(Fact::Midpoint([m, a, b])) => {
                self.made.entry(unordered("midpoint", &[a, b])).or_insert(m);
                self.said.push((said, self.origin));
                self.put(m, Curve::Line(Arm::Pair([a, b])));
            }
            _ => self.said.push((said, self.origin)),
        }
    }

    fn say(&mut self, fact: Fact) {
        self.grant(Said::Fact(fact));
    }

    pub(super) fn center(&mut self, circle: CircleId) -> Point {
        let Circle { center, diameter, text, .. } = &self.circles[circle.0];
        let center = match (*center, *diameter) {
            (Some((center, _)), _) => return self.spots[center.index()].alias.unwrap_or(center),
            (_, Some(ends)) => self.midpoint(ends),
            _ => self.make(format!("{circle:?}"), format!("center({text})"), |_, _| {}),
        };
        let own = self.reasons.iter().position(|own| own.0 == Some(center));
        self.circles[circle.0].center = Some((center, own.map_or(self.origin, super::Origin)));
        center
    }

    fn midpoint(&mut self, [a, b]: Pair) -> Point {
        let text = format!("midpoint({})", self.texts(&[a, b]));
        self.make(unordered("midpoint", &[a, b]), text, |own, m| own.say(Fact::Midpoint([m, a, b])))
    }

    pub(super) fn foot(&mut self, from: Point, arm: Arm) -> Point {
        let text = format!("foot({}, {})", self.text(from), self.arm_text(arm));
        let key = format!("foot{from:?}{:?}", self.line_of(arm));
        self.make(key, text, |own, foot| {
            own.put(foot, Curve::Line(arm));
            own.grant(Said::turn(Arm::Pair([from, foot]), arm, 90));
        })
    }

    pub(super) fn meeting(&mut self, curves: [Curve; 2], text: String) -> Point {
        self.make(text.clone(), text, |own, new| curves.into_iter().for_each(|c| own.put(new, c)))
    }

    /// The incentre or an excentre, since directed angles do not tell them apart.
    fn tritangent(&mut self, name: &str, corners: Triple) -> Point {
        let first = if name == "incenter" { String::new() } else { format!("{:?}", corners[0]) };
        let text = format!("{name}({})", self.texts(&corners));
        self.make(unordered(name, &corners) + &first, text, |own, i| {
            for [a, b, c] in (0..3).map(|start| turned(corners, start)) {
                own.say(Fact::Linear(Equation::equal_angles([b, a, i], [i, a, c])));
            }
        })
    }

    fn turned_line(&mut self, text: String, through: &[Point], base: Arm, degrees: i64) -> Arm {
        let new = self.new_line(text, through);
        let line = self.line_of(new);
        self.lines[line.0].along = Some((base, degrees));
        self.grant(Said::turn(new, base, degrees));
        new
    }

    fn mirror(&mut self, arm: Arm, images: Pair) {
        let line = self.line_of(arm);
        self.lines[line.0].mirrored.push((images, self.origin));
    }

    pub(super) fn touch(&mut self, arm: Arm, circle: CircleId) {
        let line = self.line_of(arm);
        self.lines[line.0].touches.push((circle, self.origin));
    }

    /// A sum of multiples of points.
    fn combination(&mut self, weights: &[(Point, Rational64)], text: String) -> Point {
        self.make(text.clone(), text, |own, x| match *weights {
            [(a, s), (b, t)] if s == t => own.say(Fact::Midpoint([x, a, b])),
            [(a, s), (b, t)] => {
                own.put(x, Curve::Line(Arm::Pair([a, b])));
                for (end, share) in [(a, t), (b, s)] {
                    let share = num_traits::Signed::abs(&share);
                    own.say(Fact::Linear(Equation::lengths([end, x], [a, b], share)));
                }
            }
            [_, _, _] => {
                let with = |sign: i64| weights.iter().filter(move |own| own.1 == sign.into());
                if let ([a, c], [b]) = (&Vec::from_iter(with(1))[..], &Vec::from_iter(with(-1))[..])
                {
                    let (a, b, c) = (a.0, b.0, c.0);
                    let corners = own.texts(&[a, b, c]);
                    own.reasons[own.origin.0].1 =
                        format!("the fourth corner of the parallelogram on {corners}");
                    for [one, other] in [[[a, b], [x, c]], [[b, c], [a, x]]] {
                        own.say(Fact::parallel(one, other));
                        own.say(Fact::equal(one, other));
                    }
                }
            }
            _ => {}
        })
    }

    fn call(&mut self, name: &str, arguments: &[Expr], expr: &Expr) -> Option<Thing> {
        let text = geo(expr);
        let is_curve =
            name.contains("line") || name.contains("bisector") || name.contains("tangents");
        if let Some(known) = self.scope.get(&text) {
            return Some(known.clone());
        } else if is_curve && self.origin.0 == 0 {
            self.begin(None, book(expr));
        }
        let thing = match self.things(arguments) {
            Some(things) => match all_points(&things) {
                Some(points) => self.of_points(name, &points, &text),
                None => None,
            }
            .or_else(|| self.of_curves(name, &things, &text)),
            None => self.with_number(name, arguments, &text),
        }?;
        if let Thing::Curve(Curve::Line(Arm::Line(_))) = thing {
            self.scope.insert(text, thing.clone());
        }
        Some(thing)
    }

    fn of_points(&mut self, name: &str, points: &[Point], text: &str) -> Option<Thing> {
        let (key, text) = (unordered(name, points), text.to_owned());
        let round = |circle| Thing::Curve(Curve::Circle(circle));
        Some(match (name, points) {
            ("line" | "segment" | "ray", &[a, b]) => line(Arm::Pair([a, b])),
            ("midpoint", &[a, b]) => point(self.midpoint([a, b])),
            ("reflect", &[p, m]) => {
                point(self.make(text.clone(), text, |own, x| own.say(Fact::Midpoint([m, p, x]))))
            }
            ("translate", &[p, a, b]) => {
                point(self.combination(&[(p, 1.into()), (b, 1.into()), (a, (-1).into())], text))
            }
            ("circumcenter", &[a, b, c]) => {
                let circle = self.circle_through([a, b, c]);
                if self.circles[circle.0].center.is_none()
                    && self.circles[circle.0].diameter.is_none()
                {
                    self.make(format!("{circle:?}"), text, |_, _| {});
                }
                point(self.center(circle))
            }
            ("orthocenter", &[a, b, c]) => point(self.make(key, text, |own, h| {
                for [a, b, c] in (0..3).map(|start| turned([a, b, c], start)) {
                    own.say(Fact::perpendicular([a, h], [b, c]));
                }
            })),
            ("centroid", &[a, b, c]) => {
                let medians = [0, 1, 2].map(|start| turned([a, b, c], start));
                let medians = medians.map(|[a, b, c]| Arm::Pair([a, self.midpoint([b, c])]));
                let on_medians = |own: &mut Self, g| {
                    medians.into_iter().for_each(|arm| own.put(g, Curve::Line(arm)))
                };
                point(self.make(key, text, on_medians))
            }
            ("incenter" | "excenter", &[a, b, c]) => point(self.tritangent(name, [a, b, c])),
            ("arc_midpoint", &[a, b, c]) => {
                let circle = Curve::Circle(self.circle_through([a, b, c]));
                point(self.make(text.clone(), text, |own, m| {
                    own.put(m, circle);
                    own.say(Fact::equal([m, a], [m, c]));
                }))
            }
            ("perpendicular_bisector", &[a, b]) => {
                let known = self.made.get(&unordered("midpoint", points)).copied();
                let new = self.turned_line(text, known.as_slice(), Arm::Pair([a, b]), 90);
                self.mirror(new, [a, b]);
                line(new)
            }
            ("bisector" | "external_bisector", &[a, b, c]) => {
                let new = self.new_line(text, &[b]);
                self.lines.last_mut()?.aside = Some(a);
                let halves = [[Arm::Pair([b, a]), new], [new, Arm::Pair([b, c])]];
                self.grant(Said::Angles(halves.map(Turns::of)));
                line(new)
            }
            ("trisectors", &[a, b, c]) => {
                let [l, m] = [0, 1].map(|_| self.new_line(String::new(), &[b]));
                for last in [[l, m], [m, Arm::Pair([b, c])]] {
                    self.grant(Said::Angles([[Arm::Pair([b, a]), l], last].map(Turns::of)));
                }
                Thing::Two([l, m].map(|own| Box::new(line(own))))
            }
            ("circle", &[o, a]) => round(self.circle_about(o, Some(a), text)),
            ("circle" | "circumcircle" | "arc", &[a, b, c]) => {
                round(self.circle_through([a, b, c]))
            }
            ("diameter_circle", &[a, b]) => {
                let known = self.circles.iter().position(|own| own.diameter == Some([a, b]));
                let circle = known.map_or_else(|| self.new_circle(text, &[a, b]), CircleId);
                self.circles[circle.0].diameter = Some([a, b]);
                round(circle)
            }
            ("incircle" | "excircle", &[a, b, c]) => {
                let center = self.tritangent(&name.replace("circle", "center"), [a, b, c]);
                let circle = self.circle_about(center, None, text);
                self.begin(
                    None,
                    format!("{} touches the sides", in_words(&self.circles[circle.0].text)),
                );
                [[b, c], [c, a], [a, b]]
                    .into_iter()
                    .for_each(|own| self.touch(Arm::Pair(own), circle));
                round(circle)
            }
            _ => return None,
        })
    }

    fn of_curves(&mut self, name: &str, things: &[Thing], text: &str) -> Option<Thing> {
        let text = text.to_owned();
        Some(match (name, things) {
            ("intersection" | "second_intersection", [a, b, rest @ ..]) => {
                let curves = [a.curve()?, b.curve()?];
                for known in all_points(rest)? {
                    curves.into_iter().for_each(|curve| self.put(known, curve));
                }
                point(self.meeting(curves, text))
            }
            ("intersections", [a, b]) => {
                let (curves, words) = ([a.curve()?, b.curve()?], in_words(&text));
                Thing::Two([0, 1].map(|_| {
                    let new = self.spot(text.clone(), false);
                    self.begin(Some(new), words.clone());
                    curves.into_iter().for_each(|curve| self.put(new, curve));
                    Box::new(point(new))
                }))
            }
            ("foot", [p, l]) => point(self.foot(p.point()?, l.arm()?)),
            ("reflect", [p, l]) => {
                let (p, l) = (p.point()?, l.arm()?);
                point(self.make(text.clone(), text, |own, x| {
                    own.mirror(l, [p, x]);
                    own.grant(Said::turn(Arm::Pair([p, x]), l, 90));
                }))
            }
            ("center", [circle]) => point(self.center(circle.circle()?)),
            ("touch_point", [curve, circle]) => {
                let (curve, circle) = (curve.curve()?, circle.circle()?);
                point(self.contact(curve, circle, text))
            }
            ("invert", [p, circle]) => {
                let (p, circle) = (p.point()?, circle.circle()?);
                let (o, rim) =
                    (self.center(circle), self.circles[circle.0].members.first().copied());
                point(self.make(text.clone(), text, |own, x| {
                    own.put(x, Curve::Line(Arm::Pair([o, p])));
                    if let Some((a, _)) = rim {
                        let [p, x, a] = [p, x, a].map(|end| Atom::Length([o, end]));
                        own.say(Fact::Linear(Equation::new(
                            Domain::Ratios,
                            &[(p, 1), (x, 1)],
                            &[(a, 2)],
                            1,
                        )));
                    }
                }))
            }
            ("parallel_line", [p, l]) => line(self.turned_line(text, &[p.point()?], l.arm()?, 0)),
            ("perpendicular_line", [p, l]) => {
                line(self.turned_line(text, &[p.point()?], l.arm()?, 90))
            }
            ("tangent_line", [p, circle]) => {
                let (p, circle) = (p.point()?, circle.circle()?);
                self.put(p, Curve::Circle(circle));
                let radius = Arm::Pair([self.center(circle), p]);
                line(self.turned_line(text, &[p], radius, 90))
            }
            ("tangents" | "outer_tangents" | "inner_tangents", [_, _]) => {
                Thing::Two([0, 1].map(|_| {
                    let new = self.new_line(String::new(), things[0].point().as_slice());
                    things
                        .iter()
                        .filter_map(Thing::circle)
                        .for_each(|circle| self.touch(new, circle));
                    Box::new(line(new))
                }))
            }
            ("polar", [p, circle]) => {
                let (p, circle) = (p.point()?, circle.circle()?);
                let radius = Arm::Pair([self.center(circle), p]);
                let new = self.turned_line(text, &[], radius, 90);
                self.lines.last_mut()?.pole = Some((p, circle));
                line(new)
            }
            ("minor_arc" | "major_arc", [circle, ..]) => {
                Thing::Curve(Curve::Circle(circle.circle()?))
            }
            _ => return None,
        })
    }

    /// The point where a curve touches a circle.
    pub(super) fn contact(&mut self, curve: Curve, circle: CircleId, text: String) -> Point {
        let center = self.center(circle);
        match curve {
            Curve::Line(arm) => {
                self.touch(arm, circle);
                self.foot(center, arm)
            }
            Curve::Circle(other) => {
                let centers = Curve::Line(Arm::Pair([center, self.center(other)]));
                self.make(text.clone(), text, |own, new| {
                    [curve, Curve::Circle(circle), centers]
                        .into_iter()
                        .for_each(|c| own.put(new, c));
                })
            }
        }
    }

    /// Constructions whose last argument is a number or an angle.
    fn with_number(&mut self, name: &str, arguments: &[Expr], text: &str) -> Option<Thing> {
        let ((last, others), text) = (arguments.split_last()?, text.to_owned());
        Some(match (name, &self.things(others)?[..]) {
            ("circle", [o]) => {
                let circle = self.circle_about(o.point()?, None, text);
                self.circles[circle.0].radius = self.segment(last);
                Thing::Curve(Curve::Circle(circle))
            }
            ("angle_line", [p, l]) => {
                let (base, new) = (l.arm()?, self.new_line(text, &[p.point()?]));
                if let Some(angle) = self.turns(last) {
                    self.grant(Said::Angles([Turns::of([base, new]), angle]));
                }
                line(new)
            }
            ("rotate", [p, o]) => {
                let (p, o, angle) = (p.point()?, o.point()?, self.turns(last));
                point(self.make(text.clone(), text, |own, x| {
                    own.say(Fact::equal([o, p], [o, x]));
                    let Some(angle) = angle else { return };
                    if angle.terms.is_empty()
                        && [60, -60].map(Rational64::from).contains(&angle.degrees)
                    {
                        own.say(Fact::equal([o, p], [p, x]));
                    }
                    own.grant(Said::Angles([Turns::of([[o, p], [o, x]].map(Arm::Pair)), angle]));
                }))
            }
            ("dilate", [p, o]) => {
                let factor = super::formulas::constant(last)?;
                point(self.combination(&[(p.point()?, factor), (o.point()?, -factor + 1)], text))
            }
            _ => return None,
        })
    }

    /// Adds the points of contact, and a second point to each line that has no other direction.
    pub(super) fn complete(&mut self) {
        for place in 0..self.lines.len() {
            let arm = Arm::Line(LineId(place));
            for (circle, origin) in self.lines[place].touches.clone() {
                let center = self.center(circle);
                let on_circle =
                    |p: &Point| self.circles[circle.0].members.iter().any(|m| m.0 == *p);
                let common = self.lines[place].members.iter().map(|own| own.0).find(on_circle);
                let contact = common.unwrap_or_else(|| self.foot(center, arm));
                self.origin = origin;
                self.put(contact, Curve::Circle(circle));
                self.grant(Said::turn(Arm::Pair([center, contact]), arm, 90));
            }
            if let Line { aside: Some(aside), members, .. } = &self.lines[place]
                && members.len() < 2
            {
                self.foot(*aside, arm);
            }
        }
    }
}
