//! The two sides of a claim, as quantities that can be read off a figure.

use std::f64::consts::PI;

use super::conventions::{circumcenter, foot, meet};
use crate::arith::Real;
use crate::compile::sketch::{Act, Object, Place};
use crate::compile::{Query, Scalar, Setting, Values, Vector};

/// More would not be read.
const MOST_READINGS: usize = 6;

/// A quantity, in words or symbols unless it is a constant.
pub(super) struct Side {
    pub words: String,
    pub value: Object,
}

pub(super) struct Reading {
    pub sides: [Side; 2],
}

/// The value of a side in one figure.
#[derive(Clone, Copy)]
enum Amount {
    Number(f64),
    Degrees(f64),
    Point(f64, f64),
}

impl Side {
    fn amount<R: Real>(&self, values: &mut Values<'_, R>) -> Option<Amount> {
        let mut value = |term| Some(values.get(term)?.approximate());
        Some(match &self.value {
            &Object::Number(term) => Amount::Number(value(term)?),
            &Object::Point([x, y]) => Amount::Point(value(x)?, value(y)?),
            Object::Angle { parts, constant, directed } => {
                let mut sum = *constant;
                for &(multiple, [x, y]) in parts {
                    sum += multiple * value(y)?.atan2(value(x)?) / PI;
                }
                let wrapped = (sum + 1e-9).rem_euclid(1.0);
                Amount::Degrees(180.0 * if *directed { wrapped } else { sum })
            }
            _ => return None,
        })
    }
}

impl Reading {
    /// How far the sides are apart in a figure of this size, where 1 is as far as can be.
    pub(super) fn gap<R: Real>(&self, values: &mut Values<'_, R>, size: f64) -> Option<f64> {
        use Amount::*;
        let [left, right] = &self.sides;
        Some(match (left.amount(values)?, right.amount(values)?) {
            (Degrees(a), Degrees(b)) => (a - b).abs() / 90.0,
            (Point(x, y), Point(u, v)) => (x - u).hypot(y - v) / size,
            (Number(a), Number(b)) if a * b == 0.0 => (a - b).abs() / size,
            (Number(a), Number(b)) => (a - b).abs() / (a.abs() + b.abs()),
            _ => return None,
        })
    }

    /// The sides that are not constants, with their values.
    pub(super) fn words<R: Real>(&self, values: &mut Values<'_, R>) -> Option<String> {
        let digits = |value: f64| {
            let text = format!("{:.3}", if value.abs() < 5e-4 { 0.0 } else { value });
            let text = text.trim_end_matches('0').trim_end_matches('.');
            text.replace('-', "−")
        };
        let mut parts = Vec::new();
        for side in self.sides.iter().filter(|side| !side.words.is_empty()) {
            let value = match side.amount(values)? {
                Amount::Number(value) => digits(value),
                Amount::Degrees(value) => format!("{}°", digits((value * 10.0).round() / 10.0)),
                Amount::Point(x, y) => format!("({}, {})", digits(x), digits(y)),
            };
            parts.push(format!("{} = {value}", side.words));
        }
        Some(parts.join(",  "))
    }
}

pub(super) fn readings(query: &Query) -> Vec<Reading> {
    let mut reader = Reader { setting: &query.setting, found: Vec::new() };
    let sketch = query.setting.sketch.iter();
    for mention in sketch.filter(|mention| mention.source == query.source) {
        match (&mention.act, &*mention.given) {
            (Act::Compare(_, texts), [left, right]) => {
                let sides = [(left, &texts[0]), (right, &texts[1])];
                reader.found.push(Reading {
                    sides: sides.map(|(value, text)| reader.written(value, text)),
                });
            }
            (Act::Call(name), given) if mention.made.is_empty() => reader.predicate(name, given),
            _ => {}
        }
    }
    reader.found.truncate(MOST_READINGS);
    reader.found
}

struct Reader<'q> {
    setting: &'q Setting,
    found: Vec<Reading>,
}

fn number(words: impl Into<String>, value: Scalar<'_>) -> Side {
    Side { words: words.into(), value: Object::Number(value.term) }
}

impl<'q> Reader<'q> {
    fn written(&self, value: &Object, text: &str) -> Side {
        let is_constant = match value {
            Object::Number(term) => self.setting.terms.as_constant(*term).is_some(),
            Object::Angle { parts, .. } => parts.is_empty(),
            _ => false,
        };
        Side { words: if is_constant { "" } else { text }.to_owned(), value: value.clone() }
    }

    fn name(&self, point: Vector<'_>) -> &str {
        let place: Place = point.terms();
        let mut points = self.setting.points.iter();
        let known = points.find(|(_, location)| location.at == place);
        known.map_or("the point", |(label, _)| label)
    }

    fn length(&self, a: Vector<'q>, b: Vector<'q>) -> (String, Scalar<'q>) {
        let names = [a, b].map(|point| self.name(point));
        let is_long = names.iter().any(|name| name.contains([' ', '(']));
        let words = format!("|{}|", names.join(if is_long { ", " } else { "" }));
        (words, (b - a).norm().root())
    }

    fn equal(&mut self, left: Side, right: Side) {
        self.found.push(Reading { sides: [left, right] });
    }

    fn equal_lengths(&mut self, [a, b, c, d]: [Vector<'q>; 4]) {
        let (left, right) = (self.length(a, b), self.length(c, d));
        self.equal(number(left.0, left.1), number(right.0, right.1));
    }

    fn on_line(&mut self, name: &str, point: Vector<'q>, line: [Vector<'q>; 2]) {
        let distance = (foot(point, line) - point).norm().root();
        let words = format!("distance of {name} from the line");
        self.equal(number(words, distance), number("", distance.terms.number(0)));
    }

    fn on_circle(&mut self, name: &str, point: Vector<'q>, circle: (Vector<'q>, Scalar<'q>)) {
        let words = format!("distance of {name} from the centre");
        let distance = (point - circle.0).norm().root();
        self.equal(number(words, distance), number("radius", circle.1));
    }

    fn angle(&mut self, [a, b]: [Vector<'q>; 2], [c, d]: [Vector<'q>; 2], half_turns: f64) {
        let (u, v) = (b - a, d - c);
        let side = |words: &str, parts, constant| Side {
            words: words.to_owned(),
            value: Object::Angle { parts, constant, directed: false },
        };
        let acute = [u.dot(v), u.cross(v)].map(|part| part.abs().term);
        let between = side("angle between the lines", vec![(1.0, acute)], 0.0);
        self.equal(between, side("", Vec::new(), half_turns));
    }

    fn predicate(&mut self, name: &str, given: &[Object]) {
        let terms = &self.setting.terms;
        let (mut points, mut lines, mut circles) = (Vec::new(), Vec::new(), Vec::new());
        for object in given.iter().take(2 * MOST_READINGS) {
            match *object {
                Object::Point(place) => points.push(terms.vector(place)),
                Object::Line { base, direction, .. } => {
                    lines.push([terms.vector(base), terms.vector(base) + terms.vector(direction)])
                }
                Object::Circle { center, radius } => {
                    circles.push((terms.vector(center), terms.scalar(radius)));
                }
                _ => {}
            }
        }
        let names: Vec<String> = points.iter().map(|&p| self.name(p).to_owned()).collect();
        let named = names.iter().zip(points.iter().copied());
        match (name, &points[..], &lines[..], &circles[..]) {
            ("congruent", &[a, b, c, d], ..) => self.equal_lengths([a, b, c, d]),
            ("congruent", &[a, b, c, d, e, f], ..) => {
                let sides = [[a, b, d, e], [b, c, e, f], [c, a, f, d]];
                sides.into_iter().for_each(|ends| self.equal_lengths(ends));
            }
            ("similar", &[a, b, c, d, e, f], ..) => {
                for ends in [[b, c, e, f], [c, a, f, d]] {
                    let [left, right] = [[a, b, d, e], ends].map(|[p, q, r, s]| {
                        let (over, under) = (self.length(p, q), self.length(r, s));
                        number(format!("{} / {}", over.0, under.0), over.1 / under.1)
                    });
                    self.equal(left, right);
                }
            }
            ("midpoint", &[m, a, b], ..) => {
                self.equal_lengths([a, m, m, b]);
                self.on_line(&names[0], m, [a, b]);
            }
            ("between", &[a, p, b], ..) => self.on_line(&names[1], p, [a, b]),
            ("collinear", &[a, b, ..], ..) => {
                named.skip(2).for_each(|(name, p)| self.on_line(name, p, [a, b]));
            }
            ("concyclic", &[a, b, c, ..], ..) => {
                let center = circumcenter([a, b, c]);
                let circle = (center, (a - center).norm().root());
                named.skip(3).for_each(|(name, p)| self.on_circle(name, p, circle));
            }
            ("on", &[point], &[line], _) => self.on_line(&names[0], point, line),
            ("on", &[point], _, &[circle]) => self.on_circle(&names[0], point, circle),
            ("perpendicular", _, &[l, m], _) => self.angle(l, m, 0.5),
            ("parallel", _, &[l, m], _) => self.angle(l, m, 0.0),
            ("concurrent", _, &[l, m, ref others @ ..], _) => {
                let common = meet(l, m);
                others.iter().for_each(|&n| self.on_line("the crossing", common, n));
            }
            ("tangent", _, &[line], &[circle]) => {
                self.on_circle("the line", foot(circle.0, line), circle);
            }
            ("tangent", .., &[(p, r), (q, s)]) => {
                // The distance of the centres is r + s or |r - s|.
                let excess = ((q - p).norm() - r.square() - s.square()).abs();
                self.equal(number("|d² − r² − s²|", excess), number("2rs", r * s * 2));
            }
            _ => {}
        }
    }
}
