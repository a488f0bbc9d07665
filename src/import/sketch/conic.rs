//! Conics in floating point, by their equations.

use super::{Line, Number, ZERO};
use crate::import::plane::Vector;

/// The points `origin + p` with `p·Mp + 2 linear·p + constant = 0`, where M has the two `rows`.
#[derive(Clone, Copy, Debug)]
pub(in crate::import) struct Conic {
    origin: Vector,
    rows: [Vector; 2],
    linear: Vector,
    constant: f64,
}

impl Conic {
    /// The points p from the focus with `scale·|p| = ±(axis·p + offset)`.
    fn focal(focus: Vector, scale: f64, axis: Vector, offset: f64) -> Self {
        let (x, y) = (Vector { x: scale * scale, y: 0.0 }, Vector { x: 0.0, y: scale * scale });
        let rows = [x - axis * axis.x, y - axis * axis.y];
        Self { origin: focus, rows, linear: axis * -offset, constant: -offset * offset }
    }

    /// An ellipse or a hyperbola, by its foci and half its major axis.
    pub(super) fn central([f, g]: [Vector; 2], half_axis: f64) -> Self {
        let axis = (g - f) * 0.5;
        Self::focal(f, half_axis, axis, half_axis * half_axis - axis.dot(axis))
    }

    pub(super) fn parabola(focus: Vector, Line { base, direction }: Line) -> Self {
        let normal = direction.turned() * (1.0 / direction.length());
        Self::focal(focus, 1.0, normal, normal.dot(focus - base))
    }

    /// The member through `e` of the pencil of the pairs of lines AB, CD and AC, BD.
    pub(super) fn through([a, b, c, d, e]: [Vector; 5]) -> Self {
        let line = |p: Vector, q: Vector| ((q - p).turned(), (p - e).cross(q - e));
        let pair = |(m, r): (Vector, f64), (n, s): (Vector, f64)| {
            ([m * n.x + n * m.x, m * n.y + n * m.y], m * s + n * r, r * s)
        };
        let (first, second) = (pair(line(a, b), line(c, d)), pair(line(a, c), line(b, d)));
        let mixed = |u: Vector, v: Vector| u * second.2 - v * first.2;
        let rows = [0, 1].map(|row| mixed(first.0[row], second.0[row]));
        Self { origin: e, rows, linear: mixed(first.1, second.1), constant: 0.0 }
    }

    /// From GeoGebra's coefficients of x², y², 1, 2xy, 2x and 2y.
    pub(in crate::import) fn from_matrix([xx, yy, constant, xy, x, y]: [f64; 6]) -> Self {
        let rows = [Vector { x: xx, y: xy }, Vector { x: xy, y: yy }];
        Self { origin: Vector { x: 0.0, y: 0.0 }, rows, linear: Vector { x, y }, constant }
    }

    fn times(&self, p: Vector) -> Vector {
        Vector { x: self.rows[0].dot(p), y: self.rows[1].dot(p) }
    }

    fn norm(&self) -> f64 {
        self.rows[0].length().hypot(self.rows[1].length())
    }

    /// Half the gradient.
    fn normal(&self, point: Vector) -> Vector {
        self.times(point - self.origin) + self.linear
    }

    /// Zero on the conic.
    pub(super) fn value(&self, point: Vector) -> Number {
        let p = point - self.origin;
        Number {
            value: p.dot(self.normal(point) + self.linear) + self.constant,
            scale: (self.norm() * p.length() + self.linear.length()) * p.length()
                + self.constant.abs()
                + self.linear.dot(self.linear) / self.norm(),
        }
    }

    pub(super) fn centre(&self) -> Option<Vector> {
        let [u, v] = self.rows;
        let step = (v.turned() * self.linear.x - u.turned() * self.linear.y) * (1.0 / u.cross(v));
        (u.cross(v).abs() > ZERO * self.norm().powi(2)).then(|| self.origin + step)
    }

    /// A point of the polar, and its direction.
    pub(super) fn polar(&self, pole: Vector) -> (Vector, Vector) {
        let normal = self.normal(pole);
        (pole - normal * (self.value(pole).value / normal.dot(normal)), normal.turned())
    }

    /// The coefficients of t², 2t and 1 at `base + t·direction`.
    fn along(&self, Line { base, direction }: Line) -> [Number; 3] {
        let (normal, step) = (self.normal(base), direction.length());
        let leading = direction.dot(self.times(direction));
        [
            Number { value: leading, scale: self.norm() * step * step },
            Number { value: direction.dot(normal), scale: normal.length() * step },
            self.value(base),
        ]
    }

    /// Zero if the line touches the conic.
    pub(super) fn discriminant(&self, line: Line) -> Number {
        let [a, b, c] = self.along(line);
        let scale = b.scale * b.scale + a.scale * c.scale;
        Number { value: b.value * b.value - a.value * c.value, scale }
    }

    /// Where a line meets the conic, in order along it. A single point is given twice.
    pub(super) fn cut(&self, line: Line) -> Option<[Vector; 2]> {
        let ([a, b, c], discriminant) = (self.along(line), self.discriminant(line));
        let steps = if a.is_zero()? {
            [-c.value / b.value / 2.0; 2]
        } else {
            let root = if discriminant.is_zero()? { 0.0 } else { discriminant.value.sqrt() };
            [-root, root].map(|root| -b.value / a.value + root / a.value.abs())
        };
        steps[0].is_finite().then(|| steps.map(|step| line.base + line.direction * step))
    }

    /// A point of the conic that is close to `point`, if that is close to the conic.
    pub(in crate::import) fn near(&self, point: Vector) -> Option<Vector> {
        let ends = self.cut(Line { base: point, direction: self.normal(point) })?;
        ends.into_iter().min_by(|p, q| (*p - point).length().total_cmp(&(*q - point).length()))
    }

    /// Whether it is neither empty, nor a point, nor made of lines.
    pub(in crate::import) fn is_proper(&self) -> bool {
        let [u, v] = self.rows;
        let across = self.linear.turned();
        let parts = [u.cross(v) * self.constant, across.dot(self.times(across))];
        let determinant = parts[0] - parts[1];
        determinant.abs() > ZERO * (parts[0].abs() + parts[1].abs())
            && (u.cross(v) <= 0.0 || determinant * u.x < 0.0)
    }
}
