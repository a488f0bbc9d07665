//! The built-ins that translations use, in floating point.
//!
//! The gaps of a predicate are polynomials in the coordinates of its points.

use super::{Angle, Circle, Conic, Formula, Line, Number, Value, ZERO, school_angle};
use crate::import::plane::Vector;

use Value::Point as P;

/// The value of a built-in in a figure of the given size.
pub(super) fn apply(name: &str, values: &[Value], size: f64) -> Option<Value> {
    let arguments = || Arguments { values, size };
    if let Some(place) = values.iter().position(|value| matches!(value, Value::Conic(_))) {
        return arguments().with_conic(name, &values[place]);
    }
    (arguments().predicate(name).map(Value::Formula))
        .or_else(|| arguments().make_point(name).map(P))
        .or_else(|| arguments().make_line(name).map(Value::Line))
        .or_else(|| arguments().make_circle(name).map(Value::Circle))
        .or_else(|| arguments().make_conic(name).map(Value::Conic))
        .or_else(|| arguments().measure(name))
}

/// The arguments that have not been taken yet.
struct Arguments<'v> {
    values: &'v [Value],
    size: f64,
}

impl Arguments<'_> {
    fn take<T>(&mut self, convert: impl Fn(&Value) -> Option<T>) -> Option<T> {
        let (first, rest) = self.values.split_first()?;
        convert(first).inspect(|_| self.values = rest)
    }

    fn point(&mut self) -> Option<Vector> {
        self.take(|value| if let P(point) = value { Some(*point) } else { None })
    }

    fn points(&mut self) -> Vec<Vector> {
        std::iter::from_fn(|| self.point()).collect()
    }

    fn line(&mut self) -> Option<Line> {
        self.take(|value| if let Value::Line(line) = value { Some(*line) } else { None }).or_else(
            || {
                let (a, b) = (self.point()?, self.point()?);
                self.along(a, b - a)
            },
        )
    }

    fn circle(&mut self) -> Option<Circle> {
        self.take(|value| if let Value::Circle(circle) = value { Some(*circle) } else { None })
    }

    fn number(&mut self) -> Option<Number> {
        self.take(|value| if let Value::Number(number) = value { Some(*number) } else { None })
    }

    fn radians(&mut self) -> Option<f64> {
        self.take(|value| if let Value::Angle(angle) = value { Some(angle.radians) } else { None })
    }

    fn triangle(&mut self) -> Option<[Vector; 3]> {
        let [a, b, c] = [self.point()?, self.point()?, self.point()?];
        (self.cross(b - a, c - a).is_zero() != Some(true)).then_some([a, b, c])
    }

    /// The arms of the angle at the middle of three points.
    fn arms(&mut self) -> Option<[Vector; 2]> {
        let [a, b, c] = [self.point()?, self.point()?, self.point()?];
        Some([self.along(b, a - b)?.direction, self.along(b, c - b)?.direction])
    }

    fn along(&self, base: Vector, direction: Vector) -> Option<Line> {
        (direction.length() > ZERO * self.size).then_some(Line { base, direction })
    }

    fn length(&self, value: f64) -> Number {
        Number { value, scale: value.abs().max(self.size) }
    }

    fn cross(&self, u: Vector, v: Vector) -> Number {
        Number { value: u.cross(v), scale: u.length().max(self.size) * v.length().max(self.size) }
    }

    /// The difference of the squares.
    fn excess(&self, a: f64, b: f64) -> Number {
        Number { value: a * a - b * b, scale: a.max(b).max(self.size).powi(2) }
    }

    fn side(&self, point: Vector, line: Line) -> Number {
        self.cross(line.direction, point - line.base)
    }

    fn power(&self, point: Vector, circle: Circle) -> Number {
        self.excess((point - circle.centre).length(), circle.radius)
    }

    fn meet(&mut self) -> Option<Vector> {
        let (l, m) = (self.line()?, self.line()?);
        let sine = m.direction.cross(l.direction);
        let is_parallel = sine.abs() <= ZERO * l.direction.length() * m.direction.length();
        (!is_parallel).then(|| l.base - l.direction * (self.side(l.base, m).value / sine))
    }

    fn inverse(&self, point: Vector, Circle { centre, radius }: Circle) -> Option<Vector> {
        let ray = self.along(centre, point - centre)?.direction;
        Some(centre + ray * (radius * radius / ray.dot(ray)))
    }

    fn predicate(mut self, name: &str) -> Option<Formula> {
        let gaps = match name {
            "collinear" => {
                let points = self.points();
                let a = *points.first()?;
                let b = *points.iter().find(|&&b| self.along(a, b - a).is_some()).unwrap_or(&a);
                points.iter().map(|&c| self.cross(b - a, c - a)).collect()
            }
            "congruent" => match self.points()[..] {
                [a, b, c, d] => vec![self.excess((b - a).length(), (d - c).length())],
                [a, b, c, d, e, f] => {
                    let pairs = sides([a, b, c]).into_iter().zip(sides([d, e, f]));
                    pairs.map(|(p, q)| self.excess(p, q)).collect()
                }
                _ => return None,
            },
            "similar" => {
                let (p, q) = (sides(self.triangle()?), sides(self.triangle()?));
                let gap = |i: usize| self.excess(p[i] * q[0] / self.size, p[0] * q[i] / self.size);
                vec![gap(1), gap(2)]
            }
            "parallel" | "perpendicular" => {
                let (u, v) = (self.line()?.direction, self.line()?.direction);
                let value = if name == "parallel" { u.cross(v) } else { u.dot(v) };
                vec![Number { value, scale: u.length() * v.length() }]
            }
            "concyclic" => {
                let [a, b, c] = self.triangle()?;
                let (circle, area) = (circumcircle([a, b, c]), (b - a).cross(c - a));
                let powers = self.points().into_iter().map(|point| self.power(point, circle));
                powers
                    .map(|p| Number { value: p.value * area, scale: p.scale * area.abs() })
                    .collect()
            }
            "concurrent" => {
                let (point, line) = (self.meet()?, self.line()?);
                vec![self.side(point, line)]
            }
            "on" => match (self.point()?, self.circle()) {
                (point, Some(circle)) => vec![self.power(point, circle)],
                (point, None) => vec![self.line().map(|line| self.side(point, line))?],
            },
            "tangent" => vec![self.contact()?],
            "midpoint" if self.values.len() == 3 => {
                let gap = self.point()? * 2.0 - self.point()? - self.point()?;
                vec![self.length(gap.x), self.length(gap.y)]
            }
            "distinct" => {
                let points = self.points();
                let is_new = |(i, &a): (usize, &Vector)| {
                    points[..i].iter().all(|&b| self.along(a, b - a).is_some())
                };
                return Some(Formula::truth(Some(points.iter().enumerate().all(is_new))));
            }
            "same_side" | "opposite_sides" => {
                let (p, q, line) = (self.point()?, self.point()?, self.line()?);
                let (p, q) = (self.side(p, line), self.side(q, line));
                let is_as_said = (p.value * q.value > 0.0) == (name == "same_side");
                return Some(Formula::truth(Some(!p.is_zero()? && !q.is_zero()? && is_as_said)));
            }
            _ => return None,
        };
        Some(Formula::equations(gaps))
    }

    fn contact(&mut self) -> Option<Number> {
        let Some(first) = self.circle() else {
            let (line, Circle { centre, radius }) = (self.line()?, self.circle()?);
            let distance = (centre - centre.foot(line.base, line.direction)).length();
            return Some(self.excess(distance, radius));
        };
        let second = self.circle()?;
        let distance = self.along(first.centre, second.centre - first.centre)?.direction.length();
        let gaps = [first.radius + second.radius, (first.radius - second.radius).abs()];
        let gaps = gaps.into_iter().map(|reach| self.excess(distance, reach));
        gaps.min_by(|a, b| a.value.abs().total_cmp(&b.value.abs()))
    }

    fn make_point(mut self, name: &str) -> Option<Vector> {
        Some(match name {
            "midpoint" | "centroid" => {
                let points = self.points();
                points.iter().copied().reduce(|a, b| a + b)? * (1.0 / points.len() as f64)
            }
            "intersection" => self.meet()?,
            "foot" | "reflect" => {
                let point = self.point()?;
                let foot = match self.values {
                    [P(centre)] => *centre,
                    _ => self.line().map(|line| point.foot(line.base, line.direction))?,
                };
                if name == "foot" { foot } else { foot * 2.0 - point }
            }
            "rotate" => {
                let (point, centre) = (self.point()?, self.point()?);
                centre + (point - centre).times(Vector::unit(self.radians()?))
            }
            "invert" => {
                let (point, circle) = (self.point()?, self.circle()?);
                self.inverse(point, circle)?
            }
            "circumcenter" => circumcircle(self.triangle()?).centre,
            "incenter" => incircle(self.triangle()?).centre,
            "orthocenter" => {
                let [a, b, c] = self.triangle()?;
                a + b + c - circumcircle([a, b, c]).centre * 2.0
            }
            _ => return None,
        })
    }

    fn make_line(mut self, name: &str) -> Option<Line> {
        let (base, direction) = match name {
            "line" => return self.line(),
            "parallel_line" => (self.point()?, self.line()?.direction),
            "perpendicular_line" => (self.point()?, self.line()?.direction.turned()),
            "perpendicular_bisector" => {
                let Line { base, direction } = self.line()?;
                (base + direction * 0.5, direction.turned())
            }
            "bisector" => {
                let corners = self.triangle()?;
                (corners[1], incircle(corners).centre - corners[1])
            }
            "polar" | "tangent_line" => {
                let (point, circle) = (self.point()?, self.circle()?);
                (self.inverse(point, circle)?, (point - circle.centre).turned())
            }
            "radical_axis" => {
                let (first, second) = (self.circle()?, self.circle()?);
                let axis = second.centre - first.centre;
                let share =
                    0.5 + self.excess(first.radius, second.radius).value / axis.dot(axis) / 2.0;
                (first.centre + axis * share, axis.turned())
            }
            _ => return None,
        };
        self.along(base, direction)
    }

    fn make_circle(mut self, name: &str) -> Option<Circle> {
        let circle = match (name, self.values) {
            ("circle", &[P(centre), P(rim)]) => Circle { centre, radius: (rim - centre).length() },
            ("circle", &[P(centre), Value::Number(r)]) => Circle { centre, radius: r.value },
            ("circle", _) => circumcircle(self.triangle()?),
            ("incircle", _) => incircle(self.triangle()?),
            ("diameter_circle", &[P(a), P(b)]) => {
                Circle { centre: (a + b) * 0.5, radius: (b - a).length() / 2.0 }
            }
            _ => return None,
        };
        (circle.radius > ZERO * self.size).then_some(circle)
    }

    fn make_conic(mut self, name: &str) -> Option<Conic> {
        let conic = match (name, self.values) {
            ("ellipse" | "hyperbola", &[P(f), P(g), P(point)]) => {
                let sign = if name == "ellipse" { 1.0 } else { -1.0 };
                Conic::central([f, g], ((point - f).length() + sign * (point - g).length()) / 2.0)
            }
            ("ellipse" | "hyperbola", &[P(f), P(g), Value::Number(half_axis)]) => {
                let is_long = 2.0 * half_axis.value > (g - f).length();
                let fits = half_axis.value > 0.0 && is_long == (name == "ellipse");
                fits.then(|| Conic::central([f, g], half_axis.value))?
            }
            ("parabola", _) => Conic::parabola(self.point()?, self.line()?),
            ("conic", _) => Conic::through(self.points().try_into().ok()?),
            _ => return None,
        };
        conic.is_proper().then_some(conic)
    }

    /// The built-ins that take a conic, and `first_cut` and `second_cut` along a line.
    fn with_conic(mut self, name: &str, conic: &Value) -> Option<Value> {
        let Value::Conic(conic) = conic else {
            return None;
        };
        Some(match name {
            "on" => Value::Formula(Formula::equations([conic.value(self.point()?)])),
            "tangent" => Value::Formula(Formula::equations([conic.discriminant(self.line()?)])),
            "center" => P(conic.centre()?),
            "polar" | "tangent_line" => {
                let (base, direction) = conic.polar(self.point()?);
                Value::Line(self.along(base, direction * (self.size / direction.length()))?)
            }
            "first_cut" => P(conic.cut(self.line()?)?[0]),
            "second_cut" => P(conic.cut(self.line()?)?[1]),
            "second_intersection" => {
                let [p, q] = conic.cut(self.line()?)?;
                self.values = self.values.get(1..)?;
                P(p + q - self.point()?)
            }
            _ => return None,
        })
    }

    fn measure(mut self, name: &str) -> Option<Value> {
        let ratio = |value: f64| Number { value, scale: value.abs().max(1.0) };
        Some(Value::Number(match (name, self.values) {
            ("angle", _) => return self.arms().map(|[u, v]| school_angle(u.angle_to(v).abs())),
            ("directed_angle", values) => {
                let [u, v] = match values {
                    [P(_), P(_), P(_)] => self.arms()?,
                    _ => [self.line()?.direction, self.line()?.direction],
                };
                let weight = Some(u.length() * v.length());
                return Some(Value::Angle(Angle { radians: u.angle_to(v), weight }));
            }
            ("abs", &[P(a), P(b)]) => self.length((b - a).length()),
            ("abs", _) => self.number().map(|n| Number { value: n.value.abs(), ..n })?,
            ("sqrt", _) => {
                let square = self.number()?;
                let value = if square.is_zero() == Some(true) { 0.0 } else { square.value.sqrt() };
                Number { value, scale: square.scale.sqrt() }
            }
            ("x", &[P(point)]) => self.length(point.x),
            ("y", &[P(point)]) => self.length(point.y),
            ("area" | "signed_area", _) => {
                let points = self.points();
                let first = *points.first()?;
                let parts =
                    points.windows(2).map(|pair| self.cross(pair[0] - first, pair[1] - first));
                let (twice, scale) = parts.fold((0.0, 0.0), |(a, s), n| (a + n.value, s + n.scale));
                Number { value: if name == "area" { twice.abs() } else { twice } / 2.0, scale }
            }
            ("radius", [Value::Circle(circle)]) => self.length(circle.radius),
            ("power", &[P(point), Value::Circle(circle)]) => self.power(point, circle),
            ("sin", _) => ratio(self.radians()?.sin()),
            ("cos", _) => ratio(self.radians()?.cos()),
            ("tan", _) => ratio(self.radians()?.tan()),
            _ => return None,
        }))
    }
}

/// The lengths of the sides, each opposite the corner in its place.
fn sides([a, b, c]: [Vector; 3]) -> [f64; 3] {
    [c - b, a - c, b - a].map(Vector::length)
}

fn circumcircle([a, b, c]: [Vector; 3]) -> Circle {
    let cotangent = (a - c).dot(b - c) / (b - a).cross(c - a);
    let centre = (a + b + (b - a).turned() * cotangent) * 0.5;
    Circle { centre, radius: (a - centre).length() }
}

fn incircle([a, b, c]: [Vector; 3]) -> Circle {
    let [p, q, r] = sides([a, b, c]);
    let radius = (b - a).cross(c - a).abs() / (p + q + r);
    Circle { centre: (a * p + b * q + c * r) * (1.0 / (p + q + r)), radius }
}
