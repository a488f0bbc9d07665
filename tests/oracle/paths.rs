//! Rays and arcs, the images of figures, and the measures of them all.

use crate::builtins::{Call, between, positives, zeros};
use crate::model::{NONNEGATIVE, NONZERO, Test, Value};
use crate::plane::{Circle, Line, Point, area};
use crate::tape::Real;

/// A part of a circle, by its ends and its midpoint.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    circle: Circle,
    ends: [Point; 2],
    middle: Point,
}

impl Arc {
    /// The arc between two points of a circle that is on the side of a third point.
    fn towards(circle: Circle, ends @ [a, b]: [Point; 2], side: Point) -> Self {
        let height = area(a, b, side);
        let middle = circle.0 + (b - a).left().unit() * (circle.1 * height / height.abs());
        Self { circle, ends, middle }
    }

    fn size(self) -> Real {
        (self.ends[0] - self.circle.0).angle_to(self.middle - self.circle.0).abs() * 2
    }
}

/// That a point is on a segment, a ray or an arc.
pub fn on_path(point: Point, path: &Value) -> Option<Vec<Test>> {
    Some(match *path {
        Value::Segment(a, b) => between(a, point, b),
        Value::Ray(a, b) => {
            [zeros([area(a, b, point)]), positives([(point - a).dot(b - a)])].concat()
        }
        Value::Arc(Arc { circle, ends: [a, b], middle }) => {
            [zeros([circle.power(point)]), positives([area(a, b, point) * area(a, b, middle)])]
                .concat()
        }
        _ => return None,
    })
}

impl Call<'_, '_> {
    fn arc(&mut self) -> Option<Arc> {
        if let Value::Arc(arc) = *self.rest.front()? {
            return self.rest.pop_front().map(|_| arc);
        }
        let [a, b, c] = self.triangle()?;
        Some(Arc::towards(Circle::through([a, b, c]), [a, c], b))
    }

    /// The first argument of a map, which takes `others` more.
    fn figure(&mut self, others: usize) -> Option<Value> {
        match self.rest.make_contiguous() {
            [Value::Point(_), Value::Point(_), rest @ ..] if rest.len() >= others => {
                self.line().map(Value::Line)
            }
            _ => self.rest.pop_front(),
        }
    }

    pub fn path(&mut self, name: &str) -> Option<Value> {
        let is_arc = matches!(self.rest.front()?, Value::Arc(_));
        Some(match name {
            "segment" | "ray" => {
                let (a, b) = (self.point()?, self.point()?);
                self.step(a, b);
                if name == "ray" { Value::Ray(a, b) } else { Value::Segment(a, b) }
            }
            "arc" => Value::Arc(self.arc()?),
            "minor_arc" | "major_arc" => {
                let (circle, a, b) = (self.circle()?, self.point()?, self.point()?);
                self.step(a, b);
                let side = if name == "major_arc" { circle.0 } else { a + b - circle.0 };
                Value::Arc(Arc::towards(circle, [a, b], side))
            }
            "arc_midpoint" => Value::Point(self.arc()?.middle),
            "angle" if is_arc => Value::Angle { size: self.arc()?.size(), directed: false },
            "length" if is_arc => Value::Number(self.arc().map(|arc| arc.size() * arc.circle.1)?),
            "sector_area" => {
                Value::Number(self.arc().map(|arc| arc.size() * arc.circle.1 * arc.circle.1 / 2)?)
            }
            _ => return None,
        })
    }

    pub fn image(&mut self, name: &str) -> Option<Value> {
        let is_point = |value: &Value| matches!(value, Value::Point(_));
        let others = match name {
            "reflect" if self.rest.len() == 3 && self.rest.iter().all(is_point) => 2,
            "reflect" | "invert" => 1,
            "rotate" | "translate" | "dilate" => 2,
            _ => return None,
        };
        let figure = self.figure(others)?;
        let map: Box<dyn Fn(Point) -> Point> = match name {
            "reflect" if self.rest.len() == 1 && is_point(&self.rest[0]) => {
                self.point().map(|center| Box::new(move |p| center * 2 - p))?
            }
            "reflect" => self.line().map(|line| Box::new(move |p| line.mirror(p)))?,
            "rotate" => {
                let (center, angle) = (self.point()?, self.real()?);
                Box::new(move |p| center + (p - center).turned(angle))
            }
            "translate" => {
                let (from, to) = (self.point()?, self.point()?);
                Box::new(move |p| p + to - from)
            }
            "dilate" => {
                let (center, factor) = (self.point()?, self.real()?);
                if !is_point(&figure) {
                    self.require(factor, NONZERO);
                }
                Box::new(move |p| center + (p - center) * factor)
            }
            _ => return self.circle().and_then(|circle| self.inverted(figure, circle)),
        };
        Some(match figure {
            Value::Point(point) => Value::Point(map(point)),
            Value::Segment(a, b) => Value::Segment(map(a), map(b)),
            Value::Ray(a, b) => Value::Ray(map(a), map(b)),
            Value::Line(Line(a, step)) => {
                Value::Line(Line(map(a), (map(a + step) - map(a)).unit()))
            }
            Value::Circle(Circle(center, radius)) => {
                let rim = center + Point(radius, 0.into());
                Value::Circle(Circle(map(center), (map(rim) - map(center)).length()))
            }
            _ => return None,
        })
    }

    /// The image of a line or circle is a circle on the images of the nearest and furthest points.
    /// Whether it is a line instead is taken from how the figure was built, as in the language.
    fn inverted(&mut self, figure: Value, circle: Circle) -> Option<Value> {
        let on = |a: Point, b: Point| Value::Circle(Circle((a + b) / 2, (a - b).length() / 2));
        Some(match figure {
            Value::Point(point) => {
                self.step(circle.0, point);
                Value::Point(circle.inverse(point))
            }
            Value::Line(line) if line.offset(circle.0).is_always_zero() => figure,
            Value::Line(line) => {
                self.require(line.offset(circle.0), NONZERO);
                on(circle.0, circle.inverse(line.foot(circle.0)))
            }
            Value::Circle(other) => {
                let axis = (other.0 - circle.0).unit();
                let [near, far] =
                    [-1, 1].map(|side| circle.inverse(other.0 + axis * (other.1 * side)));
                if other.power(circle.0).is_always_zero() {
                    self.step(circle.0, other.0);
                    return Some(Value::Line(Line(far, axis.left())));
                }
                self.require(other.power(circle.0), NONZERO);
                on(near, far)
            }
            _ => return None,
        })
    }

    fn distance(&mut self) -> Option<Real> {
        if self.rest.len() == 4 || matches!(self.rest.front()?, Value::Line(_)) {
            let line = self.line()?;
            let point = if let [Value::Point(_)] = self.rest.make_contiguous() {
                self.point()?
            } else {
                self.line()?.0
            };
            return Some(line.offset(point).abs());
        }
        let point = self.point()?;
        let beyond = |gap: Real| (gap + gap.abs()) / 2;
        let (a, b, is_ray) = match *self.rest.make_contiguous() {
            [Value::Point(_)] => return Some((self.point()? - point).length()),
            [Value::Circle(_)] => {
                return self.circle().map(|w| ((point - w.0).length() - w.1).abs());
            }
            [Value::Segment(a, b)] => (a, b, false),
            [Value::Ray(a, b)] => (a, b, true),
            _ => return Some(self.line()?.offset(point).abs()),
        };
        let line = self.line()?;
        let past = beyond(line.1.dot(point - b)) * i32::from(!is_ray);
        Some(Point(line.offset(point), beyond(line.1.dot(a - point)) + past).length())
    }

    pub fn measure(&mut self, name: &str) -> Option<Value> {
        let is_circle = matches!(self.rest.front()?, Value::Circle(_));
        let angle = |size| Some(Value::Angle { size, directed: false });
        Some(Value::Number(match name {
            "distance" => self.distance()?,
            "length" => match self.rest.pop_front()? {
                Value::Segment(a, b) => (a - b).length(),
                Value::Point(a) => (a - self.point()?).length(),
                _ => return None,
            },
            "perimeter" if is_circle => self.circle()?.1 * Real::pi() * 2,
            "perimeter" => {
                let points = self.points();
                let side = |k: usize| (points[k] - points[(k + 1) % points.len()]).length();
                (0..points.len()).map(side).reduce(|a, b| a + b)?
            }
            "area" if is_circle => self.circle().map(|w| w.1 * w.1 * Real::pi())?,
            "diameter" => self.circle()?.1 * 2,
            "circumradius" => Circle::through(self.triangle()?).1,
            "inradius" => Circle::touching(self.triangle()?, false).1,
            "cot" => self.real().map(|x| x.cos() / self.require(x.sin(), NONZERO))?,
            "atan" => return angle(self.real()?.atan2(1.into())),
            "acos" | "asin" => {
                let x = self.real()?;
                let y = self.require(-x * x + 1, NONNEGATIVE).sqrt();
                return angle(if name == "acos" { y.atan2(x) } else { x.atan2(y) });
            }
            _ => return None,
        }))
    }
}
