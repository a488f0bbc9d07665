//! Points, lines and circles, each made once however it is spelt, and what lies on them.

use num_rational::Rational64;

use super::{Arm, Circle, CircleId, Curve, Line, LineId, Reading, Said, Thing};
use crate::explain::fact::{Equation, Fact, Pair, Point, Triple, turned};
use crate::explain::names::split;
use crate::explain::notation::{builtin, geo, in_words};
use crate::syntax::ast::{Expr, ExprKind};

pub(super) fn point(point: Point) -> Thing {
    Thing::Points(vec![point])
}

pub(super) fn unordered(name: &str, points: &[Point]) -> String {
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
                let named = thing.as_ref().and_then(Thing::point).map(|own| (geo(expr), own));
                let new = named.filter(|own| !self.synonyms.contains(own));
                self.synonyms.extend(new);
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
    pub(super) fn make(
        &mut self,
        key: String,
        text: String,
        say: impl FnOnce(&mut Self, Point),
    ) -> Point {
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

    pub(super) fn circle_about(
        &mut self,
        center: Point,
        rim: Option<Point>,
        text: String,
    ) -> CircleId {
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
                self.said.push((Said::Fact(Fact::Collinear([a, b, m])), self.origin));
                self.put(m, Curve::Line(Arm::Pair([a, b])));
            }
            _ => self.said.push((said, self.origin)),
        }
    }

    pub(super) fn say(&mut self, fact: Fact) {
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

    pub(super) fn midpoint(&mut self, [a, b]: Pair) -> Point {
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
    pub(super) fn tritangent(&mut self, name: &str, corners: Triple) -> Point {
        let first = if name == "incenter" { String::new() } else { format!("{:?}", corners[0]) };
        let text = format!("{name}({})", self.texts(&corners));
        self.make(unordered(name, &corners) + &first, text, |own, i| {
            for [a, b, c] in (0..3).map(|start| turned(corners, start)) {
                own.say(Fact::Linear(Equation::equal_angles([b, a, i], [i, a, c])));
            }
        })
    }

    pub(super) fn turned_line(
        &mut self,
        text: String,
        through: &[Point],
        base: Arm,
        degrees: i64,
    ) -> Arm {
        let new = self.new_line(text, through);
        let line = self.line_of(new);
        self.lines[line.0].along = Some((base, degrees));
        self.grant(Said::turn(new, base, degrees));
        new
    }

    pub(super) fn mirror(&mut self, arm: Arm, images: Pair) {
        let line = self.line_of(arm);
        self.lines[line.0].mirrored.push((images, self.origin));
    }

    pub(super) fn touch(&mut self, arm: Arm, circle: CircleId) {
        let line = self.line_of(arm);
        self.lines[line.0].touches.push((circle, self.origin));
    }

    /// A sum of multiples of points.
    pub(super) fn combination(&mut self, weights: &[(Point, Rational64)], text: String) -> Point {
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
