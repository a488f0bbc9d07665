//! GeoGebra's relations and `Are…` commands as formulas.

use super::angle::Angle;
use super::object::{Circle, Formula, Line, Object, Point, list};
use super::{Figure, Translated, constant};

use Object::{Point as P, Segment};

impl Figure<'_> {
    /// The formula for a command, or `None` if it is no statement about such arguments.
    pub(super) fn statement(
        &mut self,
        name: &str,
        arguments: &[Object],
    ) -> Option<Translated<Formula>> {
        let of = |predicate: &str, text: fn(&Object) -> Option<String>| {
            let texts: Option<Vec<_>> = arguments.iter().map(text).collect();
            Some(format!("{predicate}({})", texts?.join(", ")))
        };
        let line = |object: &Object| object.line().map(|line| line.text);
        let text = match (name, arguments) {
            ("AreCollinear", [P(a), P(b), P(c)]) => format!("collinear({a}, {b}, {c})"),
            ("AreConcyclic", [P(a), P(b), P(c), P(d)]) => {
                return Some(self.concyclic([a, b, c, d]));
            }
            ("AreConcurrent", [l, m, n]) => {
                let lines = [l.line()?, m.line()?, n.line()?];
                self.note_extended(arguments);
                return Some(Ok(self.concurrent(lines)));
            }
            ("AreParallel" | "parallel", [_, _]) => of("parallel", line)?,
            ("ArePerpendicular" | "perpendicular", [_, _]) => of("perpendicular", line)?,
            ("IsTangent", [first, Object::Circle(_) | Object::Conic(_)])
                if first.line().is_some()
                    || arguments.iter().all(|a| matches!(a, Object::Circle(_))) =>
            {
                self.note_extended(arguments);
                of("tangent", Object::curve)?
            }
            ("AreCongruent", [Object::Circle(a), Object::Circle(b)])
                if a.ends.is_some() == b.ends.is_some() =>
            {
                format!("radius({}) = radius({})", a.text, b.text)
            }
            // Unlike `≟`, which compares their lengths.
            ("AreEqual", [Segment(a, b), Segment(c, d)]) => {
                self.note("equal segments have the same ends");
                format!("{a} = {c} and {b} = {d} or {a} = {d} and {b} = {c}")
            }
            ("AreCongruent", [a @ Segment(..), b @ Segment(..)])
            | (
                "AreCongruent" | "AreEqual",
                [
                    a @ (Object::Angle(_) | Object::Number(_)),
                    b @ (Object::Angle(_) | Object::Number(_)),
                ],
            )
            | (
                "AreEqual",
                [a @ (P(_) | Object::Line(_) | Object::Circle(_) | Object::Vector(_)), b],
            ) => {
                return Some(self.compare(a, "=", b).map(Formula::new));
            }
            ("on", [P(a), curve]) => {
                let on = format!("on({a}, {})", curve.curve()?);
                curve.bound(a).map_or(on.clone(), |bound| format!("{on} and {bound}"))
            }
            _ => return None,
        };
        Some(Ok(Formula::new(text)))
    }

    fn note_extended(&mut self, curves: &[Object]) {
        for part in curves.iter().filter(|curve| curve.bound(&Point::at(0, 0)).is_some()) {
            let whole = if part.line().is_some() { "line" } else { "circle" };
            self.note(&format!("in the claim a {} counts as its whole {whole}", part.kind()));
        }
    }

    /// `concyclic` needs a circle through its first three points.
    fn concyclic(&self, mut points: [&Point; 4]) -> Translated<Formula> {
        for _ in 0..4 {
            if !self
                .drags
                .by_construction(&format!("collinear({})", list(points[..3].iter().copied())))
            {
                let [a, b, c, d] = points;
                return Ok(Formula::new(format!("concyclic({a}, {b}, {c}, {d})")));
            }
            points.rotate_left(1);
        }
        Err("these four points are always on one line, so they give no circle".to_owned())
    }

    /// In GeoGebra three parallel lines meet at infinity.
    fn concurrent(&mut self, mut lines: [Line; 3]) -> Formula {
        let parallel = |l: &Line, m: &Line| format!("parallel({}, {})", l.text, m.text);
        let crossing = (0..3)
            .find(|&i| !self.drags.by_construction(&parallel(&lines[i], &lines[(i + 1) % 3])));
        lines.rotate_left(crossing.unwrap_or(0));
        let [l, m, n] = &lines;
        let meeting = format!("concurrent({}, {}, {})", l.text, m.text, n.text);
        let (first, second) = (parallel(l, m), parallel(l, n));
        let text = format!("{meeting} or {first} and ({second} or on({}, {}))", l.base, m.text);
        if crossing.is_some() {
            return Formula { text, claim: meeting };
        }
        self.note("parallel lines are concurrent");
        Formula { text, claim: format!("{first} and {second}") }
    }

    /// The formula `a sign b`, where `sign` is `=` or an order.
    pub(super) fn compare(&mut self, a: &Object, sign: &str, b: &Object) -> Translated<String> {
        let as_angle = |object: &Object| match object {
            Object::Angle(angle) => Some(angle.clone()),
            Object::Number(text) if constant(text) == Some(0.0) => Some(Angle::constant(0.0)),
            _ => None,
        };
        let is_angle = |object: &Object| matches!(object, Object::Angle(_));
        if let Some((a, b)) = as_angle(a).zip(as_angle(b)).filter(|_| is_angle(a) || is_angle(b)) {
            if a.is_oriented() || b.is_oriented() {
                self.note("angles run anticlockwise from 0° to 360°");
            }
            return a.compare(sign, &b);
        }
        Ok(match (a, sign, b) {
            (Segment(a, b), "=", Segment(c, d)) => {
                format!("congruent({}, {})", list([a, b]), list([c, d]))
            }
            (P(Point(a)), "=", P(Point(b))) | (Object::Vector(a), "=", Object::Vector(b)) => {
                format!("{a} = {b}")
            }
            (Object::Line(l), "=", Object::Line(m)) => {
                format!("parallel({}, {m}) and on({}, {m})", l.text, l.base, m = m.text)
            }
            (
                Object::Circle(c @ Circle { ends: None, .. }),
                "=",
                Object::Circle(d @ Circle { ends: None, .. }),
            ) => {
                format!("{} = {} and radius({}) = radius({})", c.centre, d.centre, c.text, d.text)
            }
            _ => match a.number().zip(b.number()) {
                Some((a, b)) => format!("{a} {sign} {b}"),
                None => {
                    return Err(format!("a {} cannot be compared with a {}", a.kind(), b.kind()));
                }
            },
        })
    }
}
