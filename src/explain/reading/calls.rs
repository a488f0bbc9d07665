//! What each built-in construction says of the point, line or circle that it makes.

use num_rational::Rational64;

use super::objects::{all_points, point, unordered};
use super::{Arm, CircleId, Curve, Reading, Said, Thing, Turns};
use crate::explain::fact::{Atom, Domain, Equation, Fact, Point, turned};
use crate::explain::notation::{book, geo, in_words};
use crate::syntax::ast::Expr;

fn line(arm: Arm) -> Thing {
    Thing::Curve(Curve::Line(arm))
}

impl Reading {
    pub(super) fn call(&mut self, name: &str, arguments: &[Expr], expr: &Expr) -> Option<Thing> {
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
            ("reflect", [l, m]) if l.arm().is_some() => {
                let (l, m) = (l.arm()?, m.arm()?);
                let [one, other] =
                    [l, m].map(|own| self.line_of(own)).map(|own| &self.lines[own.0].members);
                let common =
                    one.iter().map(|own| own.0).find(|p| other.iter().any(|own| own.0 == *p));
                let new = self.new_line(text, common.as_slice());
                self.grant(Said::Angles([[l, m], [m, new]].map(Turns::of)));
                line(new)
            }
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
}
