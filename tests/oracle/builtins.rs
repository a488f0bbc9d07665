//! The built-ins of the language, each with what it needs in order to exist.

use std::collections::VecDeque;

use crate::model::{HINT, NONNEGATIVE, NONZERO, POSITIVE, Test, Value, ZERO};
use crate::paths::on_path;
use crate::plane::{Circle, Line, Point, area};
use crate::read::Reader;
use crate::tape::Real;

pub struct Call<'r, 't> {
    pub reader: &'r mut Reader<'t>,
    pub rest: VecDeque<Value>,
}

impl Reader<'_> {
    pub fn call(&mut self, name: &str, arguments: Vec<Value>) -> Option<Value> {
        let mut call = Call { reader: self, rest: arguments.into() };
        if name == "exists" {
            return Some(Value::Tests(Vec::new()));
        }
        // Each of these looks at the name before it takes an argument.
        let value = (call.of_a_conic(name))
            .or_else(|| call.polygon(name).or_else(|| call.predicate(name)).map(Value::Tests))
            .or_else(|| call.new_conic(name).map(Value::Conic))
            .or_else(|| call.path(name).or_else(|| call.image(name)).or_else(|| call.measure(name)))
            .or_else(|| call.new_point(name).map(Value::Point))
            .or_else(|| call.new_line(name).map(Value::Line))
            .or_else(|| call.number(name).map(Value::Number))
            .or_else(|| call.other(name));
        value.filter(|_| call.rest.is_empty())
    }
}

pub fn zeros(reals: impl IntoIterator<Item = Real>) -> Vec<Test> {
    reals.into_iter().map(|real| Test(real, ZERO)).collect()
}

pub fn positives(reals: impl IntoIterator<Item = Real>) -> Vec<Test> {
    reals.into_iter().map(|real| Test(real, POSITIVE)).collect()
}

pub fn between(a: Point, p: Point, b: Point) -> Vec<Test> {
    vec![Test(area(a, p, b), ZERO), Test((a - p).dot(p - b), POSITIVE)]
}

fn pairs(points: &[Point]) -> impl Iterator<Item = (usize, Point, Point)> {
    (0..points.len()).flat_map(move |j| (0..j).map(move |i| (j, points[i], points[j])))
}

fn sides([a, b, c]: [Point; 3]) -> [Real; 3] {
    [b - a, c - b, a - c].map(Point::squared)
}

impl Call<'_, '_> {
    pub fn require(&mut self, real: Real, signs: &'static [std::cmp::Ordering]) -> Real {
        self.reader.conditions.push(Test(real, signs));
        real
    }

    pub fn step(&mut self, from: Point, to: Point) -> Point {
        self.require((to - from).squared(), NONZERO);
        to - from
    }

    pub fn point(&mut self) -> Option<Point> {
        let &Value::Point(point) = self.rest.front()? else {
            return None;
        };
        self.rest.pop_front().map(|_| point)
    }

    pub fn circle(&mut self) -> Option<Circle> {
        let &Value::Circle(circle) = self.rest.front()? else {
            return None;
        };
        self.rest.pop_front().map(|_| circle)
    }

    pub fn real(&mut self) -> Option<Real> {
        let &(Value::Number(real) | Value::Angle { size: real, .. }) = self.rest.front()? else {
            return None;
        };
        self.rest.pop_front().map(|_| real)
    }

    pub fn line(&mut self) -> Option<Line> {
        if let &Value::Line(line) = self.rest.front()? {
            return self.rest.pop_front().map(|_| line);
        }
        let (a, b) = match *self.rest.front()? {
            Value::Segment(a, b) | Value::Ray(a, b) => self.rest.pop_front().map(|_| (a, b))?,
            _ => (self.point()?, self.point()?),
        };
        Some(Line(a, self.step(a, b).unit()))
    }

    /// A new unknown that is 1 or −1.
    pub fn either_sign(&mut self) -> Real {
        let [choice] = self.reader.new_unknown(None, false);
        choice / choice.abs()
    }

    /// The lines that touch two circles, or pass through the second if its radius is zero.
    fn common_tangents(&mut self, first: Circle, second: Circle) -> Value {
        let axis = self.step(first.0, second.0);
        let cosine = (first.1 - second.1) / axis.length();
        let sine = self.require(-cosine * cosine + 1, NONNEGATIVE).sqrt() * self.either_sign();
        let normals = [sine, -sine].map(|sine| axis.unit() * cosine + axis.unit().left() * sine);
        Value::List(normals.map(|n| Value::Line(Line(first.0 + n * first.1, n.left()))).into())
    }

    pub fn points(&mut self) -> Vec<Point> {
        std::iter::from_fn(|| self.point()).collect()
    }

    fn three(&mut self) -> Option<[Point; 3]> {
        Some([self.point()?, self.point()?, self.point()?])
    }

    pub fn triangle(&mut self) -> Option<[Point; 3]> {
        let [a, b, c] = self.three()?;
        self.require(area(a, b, c), NONZERO);
        Some([a, b, c])
    }

    fn meet(&mut self) -> Option<Point> {
        let paths = self.rest.clone();
        let (l, m) = (self.line()?, self.line()?);
        self.require(l.1.cross(m.1), NONZERO);
        let within = paths.iter().filter_map(|path| on_path(l.meet(m), path)).flatten();
        self.reader.conditions.extend(within.filter(|test| test.1 != ZERO));
        Some(l.meet(m))
    }

    /// A circle, and the line on which another curve meets it.
    fn chord(&mut self) -> Option<(Line, Circle)> {
        let Some(first) = self.circle() else {
            return Some((self.line()?, self.circle()?));
        };
        let Some(second) = self.circle() else {
            return Some((self.line()?, first));
        };
        self.step(first.0, second.0);
        Some((first.radical_axis(second), second))
    }

    fn inverse(&mut self) -> Option<(Point, Point)> {
        let (point, circle) = (self.point()?, self.circle()?);
        Some((circle.inverse(point), self.step(circle.0, point)))
    }

    fn rays(&mut self) -> Option<[Point; 2]> {
        let [a, b, c] = self.three()?;
        Some([self.step(b, a), self.step(b, c)])
    }

    fn predicate(&mut self, name: &str) -> Option<Vec<Test>> {
        Some(match (name, self.rest.len()) {
            ("collinear", _) => {
                let points = self.points();
                let later =
                    |(j, a, b): (usize, _, _)| points[j + 1..].iter().map(move |&c| area(a, b, c));
                zeros(pairs(&points).flat_map(later))
            }
            ("distinct", _) => positives(pairs(&self.points()).map(|(_, a, b)| (a - b).squared())),
            ("midpoint", 3) => {
                let [m, a, b] = self.three()?;
                let gap = (a + b) / 2 - m;
                zeros([gap.0, gap.1])
            }
            ("congruent", 4) => {
                let (u, v) = (self.point()? - self.point()?, self.point()? - self.point()?);
                zeros([u.squared() - v.squared()])
            }
            ("congruent" | "similar", 6) => {
                let (p, q) = (sides(self.three()?), sides(self.three()?));
                if name == "congruent" {
                    return Some(zeros((0..3).map(|i| p[i] - q[i])));
                }
                let scale = self.require(p[0], NONZERO) / self.require(q[0], NONZERO);
                zeros((1..3).map(|i| p[i] - q[i] * scale))
            }
            ("perpendicular", _) => zeros([self.line()?.1.dot(self.line()?.1)]),
            ("parallel", _) => zeros([self.line()?.1.cross(self.line()?.1)]),
            ("concyclic", _) => {
                let circle = Circle::through(self.triangle()?);
                zeros(self.points().into_iter().map(|point| circle.power(point)))
            }
            ("concurrent", _) => {
                let lines: Vec<Line> = std::iter::from_fn(|| self.line()).collect();
                let (&first, others) = lines.split_first()?;
                // The point that is nearest to them all, in the least squares along the first.
                let slopes = || others.iter().map(|line| line.1.cross(first.1));
                let spread = slopes().map(|slope| slope * slope).reduce(|a, b| a + b)?;
                let moments = others
                    .iter()
                    .zip(slopes())
                    .map(|(line, slope)| line.1.cross(line.0 - first.0) * slope);
                let point = first.0
                    + first.1 * (moments.reduce(|a, b| a + b)? / self.require(spread, NONZERO));
                zeros(others.iter().map(|line| line.offset(point)))
            }
            ("on", _) => match (self.point()?, self.rest.front()?) {
                (point, Value::Segment(..) | Value::Ray(..) | Value::Arc(_)) => {
                    on_path(point, &self.rest.pop_front()?)?
                }
                (point, Value::Circle(_)) => zeros([self.circle()?.power(point)]),
                (point, _) => zeros([self.line()?.offset(point)]),
            },
            ("tangent", _) => {
                if let [Value::Circle(k), Value::Circle(w)] = self.rest.make_contiguous() {
                    self.reader.contacts.push((k.0 - w.0).squared() + (k.1 - w.1) * (k.1 - w.1));
                }
                let (line, Circle(center, radius)) = self.chord()?;
                let Line(base, direction) = line;
                let distance = Test(line.offset(center).abs() - radius, ZERO);
                vec![distance, Test(direction.dot(center - base), HINT)]
            }
            ("tangent_inside" | "tangent_outside", _) => {
                let (k, w) = (self.circle()?, self.circle()?);
                let apart = if name == "tangent_inside" { (k.1 - w.1).abs() } else { k.1 + w.1 };
                zeros([self.step(k.0, w.0).length() - apart])
            }
            ("between", _) => between(self.point()?, self.point()?, self.point()?),
            ("same_side" | "opposite_sides", _) => {
                let (p, q, line) = (self.point()?, self.point()?, self.line()?);
                let sign = if name == "same_side" { 1 } else { -1 };
                positives([line.offset(p) * line.offset(q) * sign])
            }
            _ => return None,
        })
    }

    fn new_point(&mut self, name: &str) -> Option<Point> {
        Some(match name {
            "midpoint" | "centroid" => {
                let points = self.points();
                points.iter().copied().reduce(|a, b| a + b)? / points.len() as i32
            }
            "intersection" => self.meet()?,
            "second_intersection" => {
                let (line, circle) = self.chord()?;
                line.perpendicular(circle.0).mirror(self.point()?)
            }
            "foot" => self.point().zip(self.line()).map(|(point, line)| line.foot(point))?,
            "touch_point" => self.chord().map(|(line, circle)| line.foot(circle.0))?,
            "circumcenter" => Circle::through(self.triangle()?).0,
            "orthocenter" => {
                let [a, b, c] = self.triangle()?;
                Line(a, (b - c).left().unit()).meet(Line(b, (c - a).left().unit()))
            }
            "incenter" | "excenter" => Circle::touching(self.triangle()?, name == "excenter").0,
            "center" => self.circle()?.0,
            _ => return None,
        })
    }

    fn new_line(&mut self, name: &str) -> Option<Line> {
        Some(match name {
            "line" => self.line()?,
            "parallel_line" => Line(self.point()?, self.line()?.1),
            "perpendicular_line" => Line(self.point()?, self.line()?.1.left()),
            "angle_line" => Line(self.point()?, self.line()?.1.turned(self.real()?)),
            "perpendicular_bisector" => {
                let (a, b) = (self.point()?, self.point()?);
                self.step(a, b);
                Line::halfway(a, b)
            }
            "bisector" | "external_bisector" => {
                let [a, b, c] = self.triangle()?;
                let inner = Line::bisector(a, b, c);
                if name == "bisector" { inner } else { inner.perpendicular(b) }
            }
            "tangent_line" | "polar" => {
                self.inverse().map(|(base, ray)| Line(base, ray.left().unit()))?
            }
            "radical_axis" => self.chord()?.0,
            _ => return None,
        })
    }

    fn number(&mut self, name: &str) -> Option<Real> {
        Some(match name {
            "area" | "signed_area" => {
                let points = self.points();
                let edges =
                    (0..points.len()).map(|i| points[i].cross(points[(i + 1) % points.len()]));
                let signed = edges.reduce(|a, b| a + b)? / 2;
                if name == "area" { signed.abs() } else { signed }
            }
            "ratio" => {
                let (a, [b, c, d]) = (self.point()?, self.three()?);
                (b - a).dot(self.step(c, d)) / (d - c).squared()
            }
            "radius" => self.circle()?.1,
            "power" => {
                self.point().zip(self.circle()).map(|(point, circle)| circle.power(point))?
            }
            "sqrt" => self.real().map(|radicand| self.require(radicand, NONNEGATIVE).sqrt())?,
            "abs" => self.real()?.abs(),
            "sin" => self.real()?.sin(),
            "cos" => self.real()?.cos(),
            "tan" => self.real().map(|angle| angle.sin() / self.require(angle.cos(), NONZERO))?,
            _ => return None,
        })
    }

    fn other(&mut self, name: &str) -> Option<Value> {
        Some(match (name, self.rest.len()) {
            ("circle" | "circumcircle", 3) => Value::Circle(Circle::through(self.triangle()?)),
            ("circle", _) => {
                let center = self.point()?;
                let radius = self.real().or_else(|| Some((self.point()? - center).length()))?;
                Value::Circle(Circle(center, self.require(radius, POSITIVE)))
            }
            ("incircle" | "excircle", _) => {
                Value::Circle(Circle::touching(self.triangle()?, name == "excircle"))
            }
            ("diameter_circle", _) => {
                let (a, b) = (self.point()?, self.point()?);
                Value::Circle(Circle((a + b) / 2, self.step(a, b).length() / 2))
            }
            ("angle", _) => {
                let [u, v] = self.rays()?;
                Value::Angle { size: u.angle_to(v).abs(), directed: false }
            }
            ("directed_angle", count) => {
                let [u, v] = match self.rest.make_contiguous() {
                    [Value::Point(_), _, Value::Point(_)] if count == 3 => self.rays()?,
                    _ => [self.line()?.1, self.line()?.1],
                };
                Value::Angle { size: u.angle_to(v), directed: true }
            }
            ("trisectors", _) => {
                let [a, b, c] = self.triangle()?;
                let third = (a - b).angle_to(c - b) / 3;
                Value::List(
                    [1, 2].map(|k| Value::Line(Line(b, (a - b).unit().turned(third * k)))).into(),
                )
            }
            ("intersections", _) => {
                let (line, circle) = self.chord()?;
                let first = self.reader.new_point(self.reader.defining);
                self.reader.conditions.extend(zeros([line.offset(first), circle.power(first)]));
                let second = line.perpendicular(circle.0).mirror(first);
                Value::List(vec![Value::Point(first), Value::Point(second)])
            }
            ("outer_tangents" | "inner_tangents", _) => {
                let (first, Circle(center, radius)) = (self.circle()?, self.circle()?);
                let radius = if name == "inner_tangents" { -radius } else { radius };
                self.common_tangents(first, Circle(center, radius))
            }
            ("tangents", _) => {
                let (point, circle) = (self.point()?, self.circle()?);
                self.common_tangents(circle, Circle(point, 0.into()))
            }
            _ => return None,
        })
    }
}
