//! Conics as symmetric matrices in homogeneous coordinates, and the built-ins that take one.

use crate::builtins::{Call, zeros};
use crate::model::{NONNEGATIVE, NONZERO, POSITIVE, Test, Value};
use crate::plane::{Circle, Line, Point, area};
use crate::tape::Real;

type Triple = [Real; 3];

#[derive(Clone, Copy, Debug)]
pub struct Conic([Triple; 3]);

fn finite(Point(x, y): Point) -> Triple {
    [x, y, 1.into()]
}

fn infinite(Point(x, y): Point) -> Triple {
    [x, y, 0.into()]
}

impl Conic {
    /// The zeros of a polynomial of degree two, which six of its values fix.
    pub fn of(mut value: impl FnMut(Point) -> Option<Real>) -> Option<Self> {
        let mut at = |x: i32, y: i32| value(Point(x.into(), y.into()));
        let [f, east, west, north, south] =
            [at(0, 0)?, at(1, 0)?, at(-1, 0)?, at(0, 1)?, at(0, -1)?];
        let (a, c) = ((east + west) / 2 - f, (north + south) / 2 - f);
        let (d, e) = ((east - west) / 4, (north - south) / 4);
        let b = (at(1, 1)? - a - c - f) / 2 - d - e;
        Some(Self([[a, b, d], [b, c, e], [d, e, f]]))
    }

    /// The line, circle or conic that has this equation.
    pub fn read_as(self, kind: &str) -> Value {
        let [[a, _, d], [.., e], [.., f]] = self.0;
        let half = Point(d, e);
        match kind {
            "line" => Value::Line(Line(half * (-f / half.squared() / 2), half.left().unit())),
            "circle" => Value::Circle(Circle(half / -a, (-self.value(half / -a) / a).sqrt())),
            _ => Value::Conic(self),
        }
    }

    fn times(self, v: Triple) -> Triple {
        self.0.map(|row| row[0] * v[0] + row[1] * v[1] + row[2] * v[2])
    }

    fn form(self, u: Triple, v: Triple) -> Real {
        let w = self.times(v);
        u[0] * w[0] + u[1] * w[1] + u[2] * w[2]
    }

    fn value(self, point: Point) -> Real {
        self.form(finite(point), finite(point))
    }

    /// The a, b and c of the equation at² + 2bt + c = 0 along a line.
    fn along(self, Line(base, direction): Line) -> Triple {
        let (p, d) = (finite(base), infinite(direction));
        [self.form(d, d), self.form(p, d), self.form(p, p)]
    }
}

impl Call<'_, '_> {
    fn conic(&mut self) -> Option<Conic> {
        let place = self.rest.iter().position(|value| matches!(value, Value::Conic(_)))?;
        let Value::Conic(conic) = self.rest.remove(place)? else { return None };
        Some(conic)
    }

    fn polar(&mut self, point: Point, conic: Conic) -> Line {
        let [a, b, c] = conic.times(finite(point));
        let normal = Point(a, b);
        Line(normal * (-c / self.require(normal.squared(), NONZERO)), normal.left().unit())
    }

    /// The common points, of which the first is an unknown that is called `name`.
    fn common(&mut self, line: Line, conic: Conic, name: Option<&str>) -> [Point; 2] {
        let [a, b, c] = conic.along(line);
        self.require(a, NONZERO);
        let at = |t| line.0 + line.1 * t;
        let Some(name) = name else {
            let root = self.require(b * b - a * c, NONNEGATIVE).sqrt() * self.either_sign();
            return [root, -root].map(|root| at((root - b) / a));
        };
        let first = self.reader.new_point(name);
        self.reader.conditions.extend(zeros([line.offset(first), conic.value(first)]));
        [first, at(-b / a) * 2 - first]
    }

    pub fn new_conic(&mut self, name: &str) -> Option<Conic> {
        match name {
            "parabola" => {
                let (focus, line) = (self.point()?, self.line()?);
                self.require(line.offset(focus), NONZERO);
                Conic::of(|p| Some((p - focus).squared() - line.offset(p) * line.offset(p)))
            }
            "ellipse" | "hyperbola" => {
                let (f, g, sign) =
                    (self.point()?, self.point()?, if name == "ellipse" { 1 } else { -1 });
                let through = |p: Point| ((p - f).length() + (p - g).length() * sign).abs();
                let axis =
                    self.real().map(|half| half * 2).or_else(|| self.point().map(through))?;
                self.require(axis, POSITIVE);
                self.require((axis - (f - g).length()) * sign, POSITIVE);
                // Twice squaring |PF| ± |PG| = axis.
                Conic::of(|p| {
                    let [u, v] = [f, g].map(|focus| (p - focus).squared());
                    Some((u - v) * (u - v) / (axis * axis) - (u + v) * 2 + axis * axis)
                })
            }
            "conic" => {
                let points @ [a, b, c, d, e] = <[Point; 5]>::try_from(self.points()).ok()?;
                for (i, j, k) in (0..125).map(|n| (n / 25, n / 5 % 5, n % 5)) {
                    if i < j && j < k {
                        self.require(area(points[i], points[j], points[k]), NONZERO);
                    }
                }
                // Chasles: A, B, C, D have the same cross ratio from every point of the conic.
                let over = |p| area(p, a, c) * area(p, b, d);
                let under = |p| area(p, a, d) * area(p, b, c);
                Conic::of(|p| Some(over(p) * under(e) - under(p) * over(e)))
            }
            _ => None,
        }
    }

    /// By the principal axes, which are the eigenvectors of the quadratic part.
    fn focal(&self, name: &str, conic: Conic) -> Value {
        let [[a, b, d], [_, c, e], _] = conic.0;
        let first = Point(1.into(), 0.into()).turned((b * 2).atan2(a - c) / 2);
        let mut axes =
            [first, first.left()].map(|own| (own, conic.form(infinite(own), infinite(own))));
        if axes[1].1.is_always_zero() {
            axes.reverse();
        }
        let [(u, p), (v, q)] = axes;
        if p.is_always_zero() {
            let base = v * (-Point(d, e).dot(v) / q);
            let vertex = base - u * (conic.value(base) / Point(d, e).dot(u) / 2);
            let step = u * (-Point(d, e).dot(u) / q / 2);
            return match name {
                "focus" => Value::Point(vertex + step),
                "vertex" => Value::Point(vertex),
                "directrix" => Value::Line(Line(vertex - step, v)),
                _ => Value::Number(1.into()),
            };
        }
        let center = u * (-Point(d, e).dot(u) / p) + v * (-Point(d, e).dot(v) / q);
        let squares = [p, q].map(|own| -conic.value(center) / own);
        let (excess, size) = (squares[0] - squares[1], (squares[0] - squares[1]).abs());
        if name == "eccentricity" {
            return Value::Number((size * 2 / (squares[0] + squares[1] + size)).sqrt());
        }
        let step = (u * (size + excess) + v * (size - excess)) / size.sqrt() / 2;
        let forward = step.dot(Point(1000.into(), 1.into()));
        let step = step * (forward / forward.abs());
        Value::List([center - step, center + step].map(Value::Point).into())
    }

    /// A built-in that has a conic among its arguments.
    pub fn of_a_conic(&mut self, name: &str) -> Option<Value> {
        let conic = self.conic()?;
        let discriminant = |[a, b, c]: Triple| b * b - a * c;
        Some(match name {
            "on" => Value::Tests(zeros([conic.value(self.point()?)])),
            "meets" => {
                Value::Tests(vec![Test(discriminant(conic.along(self.line()?)), NONNEGATIVE)])
            }
            "asymptotic" => Value::Tests(zeros([conic.along(self.line()?)[0]])),
            "tangent" => {
                let equation = conic.along(self.line()?);
                self.require(equation[0], NONZERO);
                Value::Tests(zeros([discriminant(equation)]))
            }
            "tangent_line" | "polar" => Value::Line(self.point().map(|p| self.polar(p, conic))?),
            "tangents" => {
                let point = self.point()?;
                self.require(conic.value(point), NONZERO);
                let polar = self.polar(point, conic);
                let to = |contact: Point| Value::Line(Line(point, (contact - point).unit()));
                Value::List(self.common(polar, conic, None).map(to).into())
            }
            "intersections" => {
                let (line, name) = (self.line()?, self.reader.defining);
                Value::List(self.common(line, conic, Some(name)).map(Value::Point).into())
            }
            "touch_point" | "second_intersection" => {
                let line = self.line()?;
                let [a, b, _] = conic.along(line);
                let middle = line.0 - line.1 * (b / self.require(a, NONZERO));
                Value::Point(self.point().map_or(middle, |known| middle * 2 - known))
            }
            "foci" | "eccentricity" | "focus" | "vertex" | "directrix" => self.focal(name, conic),
            "center" => {
                let [[a, b, d], [_, c, e], _] = conic.0;
                Value::Point(
                    Point(b * e - c * d, b * d - a * e) / self.require(a * c - b * b, NONZERO),
                )
            }
            _ => return None,
        })
    }
}
